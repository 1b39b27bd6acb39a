#include "methods/shooting/jost.hpp"

#include <fmt/core.h>

namespace quasibound {
namespace {

/// The logarithm is accepted with the first number of good bits, and the next aims at the second.
constexpr double least_good_bits = 5;
constexpr double wanted_good_bits = 12;
/// What a path leaves out has to be below this.
constexpr int path_bits = 12;
/// Added where the value is all noise, and so cannot tell how many are lacking.
constexpr int blind_bits = 24;
/// A wave whose fall along a ray is this share of its wavenumber needs a ray 40 times as long.
constexpr double slowest_fall = 0.026;

/// From the Wronskian of the waves without their factors.
template <class Real>
Point jost_logarithm(const Complex<Real>& plain, const std::array<Wave<Real>, 2>& waves) {
  Point sum = rough_log(plain);
  for (const Wave<Real>& wave : waves) {
    sum += wave.psi.log_factor() + wave.log_scale;
  }
  return sum;
}

/// The angle of the ray on which a wave with this kappa falls fastest. That of an outgoing wave
/// passes pi on the negative imaginary axis.
double steepest_angle(const Point& kappa) {
  constexpr double lowest = -0.6 * std::numbers::pi;
  const double angle = -arg(kappa);
  return angle < lowest ? angle + 2 * std::numbers::pi : angle;
}

bool lies_beyond(const Place& place, const Place& other, Side side) {
  return outward(side) *
             (place.piece == other.piece ? place.r - other.r : place.piece - other.piece) >
         0;
}

}  // namespace

JostFunction::JostFunction(Shooting& shooting, const Matching& matching,
                           const std::vector<Point>& outline, int fewest_bits)
    : shooting_(shooting),
      place_(matching.place),
      places_{place_},
      arms_{planned(matching.left, outline), planned(matching.right, outline)},
      fewest_bits_(fewest_bits),
      bits_(fewest_bits) {
  for (Arm& arm : arms_) measure(arm);
  for (Arm& arm : arms_) drop_false_poles(arm, outline);
  const Landscape& landscape = shooting.landscape();
  for (const Well& well : landscape.wells()) {
    const Landmark& bottom = landscape.landmarks()[well.bottom];
    const std::optional<Wall>& wall = matching.left.wall;
    if (bottom.kind != LandmarkKind::end && !bottom.free_space && !bottom.ripple &&
        (!wall || lies_beyond(bottom.place, wall->place, Side::right)))
      places_.push_back(bottom.place);
  }
}

// The solution vanishes there only at the levels of what lies beyond, which are real, and higher.
Place JostFunction::unit_place(Side side, const std::vector<Point>& outline) {
  double highest = -HUGE_VAL;
  Point before = outline.back();
  for (const Point& omega : outline) {
    const Point step = omega - before;
    if (omega.im * before.im <= 0 && step.im != 0)
      highest = std::max(highest, square(before.re - step.re * before.im / step.im));
    if (omega.re * before.re <= 0 && step.re != 0)
      highest = std::max(highest, -square(before.im - step.im * before.re / step.re));
    before = omega;
  }
  Place place = place_;
  if (!isfinite(highest)) return place;
  Landscape& landscape = shooting_.landscape();
  if (shooting_.problem().frequency_dependent && highest > 0) landscape.survey(highest);
  for (const TurningPoint& point : landscape.turning_points(highest)) {
    if (lies_beyond(point.place, place, side)) place = point.place;
  }
  return place;
}

JostFunction::Arm JostFunction::planned(const BoundaryCondition& boundary,
                                        const std::vector<Point>& outline) {
  const End& end = end_of(shooting_.problem(), boundary.side);
  Arm arm{{boundary}};
  if (boundary.wall) return arm;
  if (!end.at_horizon() && !boundary.radiates) {
    arm.path = shooting_.plan(boundary, place_, {outline.front(), Unknown::omega}, {path_bits});
    if (arm.path.far) arm.unit = unit_place(boundary.side, outline);
    return arm;
  }

  // The planner takes the steepest wave that is not yet beyond the imaginary axis.
  constexpr double least_slope = 0.01;
  Point steepest = outline.front();
  std::array angles{HUGE_VAL, -HUGE_VAL};
  std::array dampings{HUGE_VAL, -HUGE_VAL};
  for (Point omega : outline) {
    // Beyond either axis the outgoing wave is the continuation of that between them.
    const Frequency<double> frequency(omega, Unknown::omega);
    Point kappa = shooting_.far_rate(boundary, frequency).value_or(-times_i(omega));
    const double threshold = shooting_.threshold(boundary.side).value_or(0);
    const bool above = omega.im > 0 && omega.re * omega.re < threshold;
    if (threshold != 0 && (above || omega.re < 0) && !(above && omega.re < 0)) kappa = -kappa;
    if (above) omega.im = -omega.im;
    dampings = {std::min(dampings[0], -kappa.re), std::max(dampings[1], -kappa.re)};
    const double angle = steepest_angle(kappa);
    if (angle > angles[1]) steepest = {std::max(omega.re, -least_slope * omega.im), omega.im};
    angles = {std::min(angles[0], angle), std::max(angles[1], angle)};
  }
  arm.path = shooting_.plan(boundary, place_, {steepest, Unknown::omega}, {path_bits},
                            std::max(dampings[1], 0.0));
  // Where V falls without bound, the wave falls on its ray at any frequency.
  const bool has_limit = end.at_horizon() || shooting_.threshold(boundary.side);
  const auto falls = [&](double angle) {
    return !has_limit || std::cos(angle - arm.path.far->angle) > slowest_fall;
  };
  if (arm.path.far && arm.path.far->angle == 0) {
    arm.unit = unit_place(boundary.side, outline);
    return arm;
  }
  // The wave on a plateau is the outgoing one only from where it was planned to the right.
  const bool leaves_plateau = arm.path.far && arm.path.far->plateau &&
                              std::ranges::min(outline, {}, &Point::re).re < steepest.re;
  // On any other ray to a cosmological horizon the mass has to be small beside every frequency.
  const auto is_slow = [&](const Point& omega) {
    return abs(omega) < 2 * shooting_.problem().mass.to_double();
  };
  const bool held_back = arm.path.far && !arm.path.far->plateau && end.kind == EndKind::horizon &&
                         boundary.side == Side::right && std::ranges::any_of(outline, is_slow);
  if (arm.path.far && (leaves_plateau || held_back || !(falls(angles[0]) && falls(angles[1])))) {
    if (end.kind != EndKind::horizon) {
      throw Failure(
          fmt::format("near omega = {} the outgoing wave dies away on no path on which V stays "
                      "bounded",
                      in_figures(steepest, 4)));
    }
    arm.path.far.reset();
  }
  arm.poles = poles_of(arm.path, dampings);
  return arm;
}

std::vector<int> JostFunction::poles_of(const Path& path, const std::array<double, 2>& dampings) {
  const std::optional<double> spacing = shooting_.pole_spacing(path);
  if (!spacing) return {};
  constexpr double most_poles = 1e4;
  if (dampings[1] > most_poles * *spacing)
    throw Failure("a horizon is too nearly extremal, or too distant, for so damped a wave");
  std::vector<int> poles;
  for (int k = static_cast<int>(std::max(dampings[0] / *spacing - 1, 1.0));
       k <= dampings[1] / *spacing + 2; ++k) {
    if (k % 2 == 1 || !end_of(shooting_.problem(), path.boundary.side).odd_poles_only)
      poles.push_back(k);
  }
  return poles;
}

// A reflectionless tail lacks some of its poles, and so does the Wronskian where a bound state has
// the same omega^2. The factor for such a pole would make a root that is no mode.
void JostFunction::drop_false_poles(Arm& arm, const std::vector<Point>& outline) {
  if (!arm.path.on_axis || std::ranges::min(outline, {}, &Point::re).re > 0) return;
  const auto [lowest, highest] = std::ranges::minmax(outline, {}, &Point::im);
  for (const int pole : std::vector(arm.poles)) {
    const double damping = pole * *shooting_.pole_spacing(arm.path);
    const double limit = *shooting_.threshold(arm.path.boundary.side);
    // Under a threshold the first poles lie on the cut, where no contour passes them.
    constexpr double clear_of_cut = 1.01;
    if (square(damping) < clear_of_cut * limit) continue;
    const double im = -sqrt(square(damping) - limit);
    if (im < lowest.im || im > highest.im) continue;
    const auto vanishes = [&]<class Real>(std::type_identity<Real>) {
      return vanishes_at<Real>(arm, damping, pole);
    };
    // The second test tells a root on the pole from one that is 1e-36 away.
    constexpr int wide_bits = 640;
    if (with_precision(precision_bits<DoubleDouble>(), false, vanishes) &&
        with_precision(wide_bits, false, vanishes))
      std::erase(arm.poles, pole);
  }
}

template <class Real>
bool JostFunction::vanishes_at(const Arm& arm, double damping, int pole) {
  const Real limit = threshold_of(end_of(shooting_.problem(), arm.path.boundary.side), Real(0));
  const auto wave_at = [&](const Arm& side, const Real& gamma) {
    const Frequency<Real> frequency(sqrt(Complex<Real>(gamma * gamma - limit)), Unknown::damping);
    return wave(side, to_double(frequency.omega),
                shooting_.trial(frequency, {precision_bits<Real>()}));
  };
  constexpr double beside = 0.999;
  const Real near = beside * damping;
  const Real exact = near * Real(-pole) / wave_at(arm, near).gap->re;
  const auto log_size = [&](int bits) {
    const Real gamma = exact + ldexp(exact, -bits);
    const std::array waves{wave_at(arms_[0], gamma), wave_at(arms_[1], gamma)};
    return jost_logarithm(wronskian(waves[0].psi, waves[1].psi).value, waves).re;
  };
  const int step_bits = precision_bits<Real>() / 8;
  return log_size(step_bits) - log_size(2 * step_bits) > step_bits * std::numbers::ln2 / 2;
}

Place JostFunction::last_reflection(const Arm& arm) {
  const BoundaryCondition& boundary = arm.path.boundary;
  const Side side = boundary.side;
  const Landscape& landscape = shooting_.landscape();
  if (boundary.wall) return boundary.wall->place;
  if (arm.unit) return *arm.unit;
  if (end_of(shooting_.problem(), side).reflects())
    return (side == Side::left ? landscape.landmarks().front() : landscape.landmarks().back())
        .place;
  const int outer = outer_piece(shooting_.problem(), side);
  Place last = place_;
  if (last.piece != outer)
    last = {outer, side == Side::left ? landscape.upper_end(outer) : landscape.lower_end(outer)};
  const auto way = shooting_.way_on_axis(arm.path, last);
  return way.empty() ? last : way.back().first;
}

void JostFunction::measure(Arm& arm) {
  const BoundaryCondition& boundary = arm.path.boundary;
  const Side side = boundary.side;
  Landscape& landscape = shooting_.landscape();
  const Place last = last_reflection(arm);
  std::vector<std::pair<Place, double>> way;
  Place before = place_;
  for (int piece = place_.piece; piece != last.piece + outward(side); piece += outward(side)) {
    std::vector<double> grid = landscape.grid(piece);
    if (side == Side::left) std::ranges::reverse(grid);
    for (const double r : grid) {
      if (!lies_beyond({piece, r}, before, side) || lies_beyond({piece, r}, last, side)) continue;
      if (piece == before.piece)
        arm.length += abs(r - before.r) / landscape.dr_dx({piece, (r + before.r) / 2});
      way.emplace_back(before = {piece, r}, arm.length);
    }
  }
  constexpr int places_a_side = 3;
  double next = arm.length / places_a_side / 2;
  for (const auto& [place, distance] : way) {
    if (!(distance > next)) continue;
    places_.push_back(place);
    next = distance + arm.length / places_a_side;
  }
  // A series at a horizon stands for about an eighth of 1/kappa more.
  if (!boundary.wall && !arm.path.far && end_of(shooting_.problem(), side).kind == EndKind::horizon)
    arm.length += 1 / shooting_.surface_gravity(side) / 8;
}

template <class Real>
Wave<Real> JostFunction::wave(const Arm& arm, const Point& omega, const Trial<Real>& trial) {
  const Frequency<double> frequency(omega, Unknown::omega);
  if (arm.unit) {
    const Path path = shooting_.plan(arm.path.boundary, *arm.unit, frequency, trial.accuracy);
    Wave<Real> own = shooting_.shoot(path, *arm.unit, trial);
    own.psi.factor = 1 / own.psi.value;
    own.psi.power = 0;
    shooting_.carry(own, place_, trial);
    return own;
  }
  Wave<Real> own = shooting_.shoot(arm.path, place_, trial, true);
  for (const int k : arm.poles) own.log_scale += rough_log(*own.gap + k);
  // The phase of a free wave is taken out, which leaves less to follow.
  if (arm.path.boundary.radiates && !arm.path.boundary.wall)
    own.log_scale -= shooting_.far_rate(arm.path, frequency).value_or(0) * arm.length;
  return own;
}

Point JostFunction::logarithm(const Point& omega) {
  for (;;) {
    double good_bits = 0;
    const Point sum = with_precision(bits_, false, [&]<class Real>(std::type_identity<Real>) {
      const Trial<Real> trial =
          shooting_.trial<Real>({convert_complex<Real>(omega), Unknown::omega}, {.bits = bits_});
      const std::array waves{wave(arms_[0], omega, trial), wave(arms_[1], omega, trial)};
      const Residual<Real> plain = wronskian(waves[0].psi, waves[1].psi);
      good_bits = log2_abs(plain.value) - static_cast<double>(std::log2(plain.noise.whole));
      return good_bits >= least_good_bits ? jost_logarithm(plain.value, waves) : Point();
    });
    if (good_bits >= least_good_bits) {
      bits_ = std::max(fewest_bits_, bits_ + static_cast<int>(wanted_good_bits - good_bits));
      return sum;
    }
    const int widest = precision_bits<double>();
    bits_ = bits_ < widest ? std::min(bits_ + blind_bits, widest) : bits_ + blind_bits;
  }
}

}  // namespace quasibound
