#include "methods/shooting/sector.hpp"
#include "numerics/algorithms/secant.hpp"

namespace quasibound {
namespace {

/// Each arc of the cover is this much farther out than the one before, and this wide in radians.
constexpr double arc_ratio = 1.7;
constexpr double widest_arc = 0.55;
constexpr int most_arcs = 54;
/// Zeros of dr/dx are looked for within so many arcs, or 2e4 first steps.
constexpr int near_arcs = 19;
/// By how many e-folds an exponential may be larger in the sector than on the axis.
constexpr double growth_efolds = 3;
/// How often a part of the cover is halved before it counts as an obstacle. That keeps a ray a few
/// percent away from a pole, and lets one at 88 degrees pass along an exponential tail.
constexpr int pole_halvings = 7;
constexpr int most_halvings = 14;
/// Rounding splits the double zero of an extremal horizon by up to a tenth of this share of its
/// radius, so the cover ends there.
constexpr double merged_share = 1e-6;

Point phase_of(const Point& z) { return z / abs(z); }

/// For secant steps in an angle, on a function that is zero wherever it is small enough.
struct TurningRule {
  static constexpr int most_steps = 6;  // a chord that needs more is too long, and is shortened

  static bool trusts(int /*count*/, const Chord<double>& /*chord*/) { return true; }
  static Point step(int count, const Point& proposed) {
    constexpr double widest_radians = 1;  // a flat chord would send the angle round the circle
    return count == 0 ? proposed.re : std::clamp(proposed.re, -widest_radians, widest_radians);
  }
  static bool goes_on(int /*count*/, const Point& taken) { return taken.re != 0; }
};

}  // namespace

Sector::Sector(LinearEquation& equation, const Expression& speed, double anchor, double end,
               double horizon_length)
    : equation_(equation),
      speed_(std::vector{speed}),
      anchor_(anchor),
      end_(end),
      sign_(end > anchor ? 1 : -1),
      horizon_length_(horizon_length) {
  constexpr double far = 1e5;
  constexpr double steady_share = 0.2;
  const double distance = sign_ * far * local_length(anchor);
  const Point near_speed = speed_.at(anchor + distance);
  straight_ =
      !isfinite(end) && abs(speed_.at(anchor + 30 * distance) / near_speed - 1) < steady_share;
}

double Sector::local_length(double s) {
  // Without a pole the disc shrinks from far beyond any feature, and at s = 0 it has to stop too.
  constexpr double widest_lengths = 1e3;
  constexpr double least_radius = 1e-100;
  double radius = equation_.distance_to_poles(s);
  if (!isfinite(radius)) radius = equation_.is_rational() ? 1 : widest_lengths * (1 + abs(s));
  while (radius > epsilon<double>() * abs(s) + least_radius && !equation_.is_regular(s, radius))
    radius /= 2;
  return radius;
}

Point Sector::advanced(Point s, const Point& dx) {
  if (straight_) return s + dx * speed_.at(anchor_).re;
  // Midpoint steps, each halved while ds/dx changes by more than a fifth over it.
  constexpr double steady_share = 0.1;
  constexpr double shortest = 1.0 / 64;
  for (double rest = 1, share = 1; rest > 0;) {
    share = std::min(2 * share, rest);
    const Point first = speed_.at(s);
    Point middle = speed_.at(s + dx * first * (share / 2));
    while (share > shortest && !(norm(middle - first) <= square(steady_share) * norm(first)))
      middle = speed_.at(s + dx * first * ((share /= 2) / 2));
    s += dx * middle * share;
    rest -= share;
  }
  return s;
}

// The chord is turned by secant steps until its change of x, by Simpson's rule, has the angle.
Point Sector::chord_direction(const Point& from, double chord, const Point& turn) {
  constexpr double close_radians = 2e-3;
  const Point start = 1 / speed_.at(from);
  const Point tangent = turn * conj(phase_of(start));
  const auto turned = [&](const Point& angle) { return tangent * exp(times_i(angle)); };
  const auto miss = [&](const Point& angle, bool /*active*/) -> Point {
    const Point direction = turned(angle);
    const Point middle = 4 / speed_.at(from + direction * (chord / 2));
    const Point mean = start + middle + 1 / speed_.at(from + direction * chord);
    const double off = arg(mean * direction * conj(turn));
    return abs(off) > close_radians ? off : 0;
  };
  if (chord == 0) return tangent;
  // The first step goes half of the way, as turning the chord turns dx/ds too.
  SecantRoot<double> angle{0, 2};
  secant_steps(angle, miss, TurningRule(), true);
  return turned(angle.at);
}

Line Sector::ray(double foot, double angle) {
  const Point turn = exp(Point(0, angle)) * sign_;
  return {foot, [this, turn](const Point& from, double chord) {
            return straight_ ? turn : chord_direction(from, chord, turn);
          }};
}

bool Sector::is_clear(const Point& centre, double radius) {
  if (equation_.distance_to_poles(centre) <= radius) return false;
  if (equation_.is_rational()) return true;
  DiscBounds& bounds = equation_.bounds();
  if (!bounds.is_analytic(centre, radius, Branch::principal)) return false;
  for (std::size_t k = 0; k < axis_growth_.size(); ++k) {
    if (bounds.growth()[k] > axis_growth_[k] + growth_efolds) return false;
  }
  return true;
}

// A complex zero of ds/dx turns its phase once around the corners.
bool Sector::may_hold_horizon(const Quadrangle& corners) {
  constexpr double least_cosine = 0.2;  // one of the four turns would be a right angle at least
  Point before = speed_.at(corners.back());
  return std::ranges::any_of(corners, [&](const Point& corner) {
    const Point now = speed_.at(corner);
    const double turn = (phase_of(now) * conj(phase_of(std::exchange(before, now)))).re;
    return !(turn > least_cosine);
  });
}

std::optional<Point> Sector::obstacle_in(const Quadrangle& corners, bool near, int depth) {
  const auto& [a, b, c, d] = corners;
  const Point centre = (a + b + c + d) / 4;
  double radius = 0;
  for (const Point& corner : corners) radius = std::max(radius, norm(corner - centre));
  constexpr double bulge = 1.05;  // of the arcs over their chords
  radius = bulge * sqrt(radius);
  if (is_clear(centre, radius) && !(near && !equation_.is_rational() && may_hold_horizon(corners)))
    return std::nullopt;
  const bool at_pole = equation_.distance_to_poles(centre) <= radius;
  if (depth >= (at_pole ? pole_halvings : most_halvings) || !isfinite(radius)) return centre;
  if (norm(a - b) + norm(c - d) < norm(b - c) + norm(d - a))
    return obstacle_in({d, a, b, c}, near, depth);
  const Point p = (a + b) / 2;
  const Point q = (c + d) / 2;
  if (const auto found = obstacle_in({a, p, q, d}, near, depth + 1)) return found;
  return obstacle_in({p, b, c, q}, near, depth + 1);
}

bool Sector::is_plain_up_to_horizon(double s) {
  const double middle = (s + end_) / 2;
  constexpr double covering_share = 0.6;  // a little over half, so that the disc holds both ends
  const double radius = covering_share * abs(end_ - s);
  return std::ranges::none_of(
             equation_.poles(),
             [&](const Point& pole) { return pole.im != 0 && abs(pole - middle) < radius; }) &&
         (equation_.is_rational() || equation_.bounds().is_smooth(middle, radius));
}

// x is the log of the distance from the horizon, so a ray is back on the real axis when Im x is
// 2 pi lengths. One that passes a singular point on the wrong side is not, or has encircled it.
bool Sector::winds_around_horizon(double foot, double angle) {
  constexpr int most_steps = 500;
  constexpr double step_share = 0.3;      // of the distance to the nearest pole
  constexpr double arrived_share = 1e-3;  // of the distance of the foot from the horizon
  constexpr double turn = 2 * std::numbers::pi;
  const std::vector<Point>& poles = equation_.poles();
  std::vector<double> windings(poles.size());
  const auto move = [&](const Point& from, const Point& to) {
    for (std::size_t k = 0; k < poles.size(); ++k)
      windings[k] += arg((to - poles[k]) * conj(from - poles[k]));
  };
  Point s = foot;
  const auto arrived = [&] { return abs(s - end_) < arrived_share * abs(foot - end_); };
  double rest = turn * horizon_length_ / std::sin(angle);
  for (int count = 0; rest > 0 && !arrived(); ++count) {
    const double way =
        std::min(rest, step_share * equation_.distance_to_poles(s) / abs(speed_.at(s)));
    const Point next = advanced(s, exp(Point(0, angle)) * (sign_ * way));
    if (count == most_steps || !isfinite(next)) return false;
    move(std::exchange(s, next), next);
    rest -= way;
  }
  constexpr double near_axis = 0.3;  // radians
  if (!arrived() &&
      (abs(arg((s - end_) / (foot - end_))) > near_axis || abs(s - end_) > abs(foot - end_)))
    return false;
  move(s, foot);
  for (std::size_t k = 0; k < poles.size(); ++k) {
    const bool is_horizon = abs(poles[k] - end_) < arrived_share * abs(foot - end_);
    if (is_horizon ? !arrived() && abs(windings[k]) < turn / 2 : abs(windings[k]) > turn / 2)
      return false;
  }
  return true;
}

std::optional<Point> Sector::obstacle(double foot, double angle) {
  if (isfinite(horizon_length_) && !winds_around_horizon(foot, angle)) return foot;
  const int arcs = static_cast<int>(angle / widest_arc) + 1;
  std::vector<Point> front(arcs + 1, foot);
  std::vector<Point> next(arcs + 1);
  std::vector<Point> turns(arcs + 1);
  for (int k = 0; k <= arcs; ++k) turns[k] = exp(Point(0, angle * k / arcs));
  axis_growth_.assign(equation_.is_rational() ? 0 : equation_.bounds().exponentials(), 0);
  double reached = 0;
  double distance = local_length(foot) / 4 / speed_.at(straight_ ? anchor_ : foot).re;
  for (int round = 0; round < most_arcs; ++round) {
    for (int k = 0; k <= arcs; ++k)
      next[k] = advanced(front[k], turns[k] * (sign_ * (distance - reached)));
    if (!equation_.is_rational()) {
      DiscBounds& bounds = equation_.bounds();
      if (bounds.overflows(next[0])) break;
      for (std::size_t k = 0; k < axis_growth_.size(); ++k)
        axis_growth_[k] = std::max(axis_growth_[k], bounds.growth()[k]);
    }
    for (int k = 0; k < arcs; ++k) {
      const auto found =
          obstacle_in({front[k], next[k], next[k + 1], front[k + 1]}, round < near_arcs, 0);
      if (found) return found;
    }
    front = next;
    // Farther on the rays wind around the horizon, where V is a power series in exp(-2 kappa x).
    if (distance > horizon_length_)
      return is_plain_up_to_horizon(front[0].re) ? std::nullopt : std::optional(Point(end_));
    if (abs(front[0] - end_) < merged_share * std::max(abs(end_), abs(end_ - anchor_))) break;
    reached = std::exchange(distance, distance * arc_ratio);
  }
  return std::nullopt;
}

double Sector::drawn_back(double clear, double blocked, double angle) {
  constexpr int halvings = 4;
  for (int count = 0; count < halvings; ++count) {
    const double middle = (clear + blocked) / 2;
    (obstacle(middle, angle) ? blocked : clear) = middle;
  }
  return clear;
}

// In x^p exp(-x) a steep ray gains more from the power than it loses to the exponential, and V
// swells far beyond its crest on the axis. The wave would then not fall on that ray.
std::optional<double> Sector::past_swell(double foot, double angle) {
  if (!straight_ || axis_growth_.empty() || angle > pi<double>() / 2) return foot;
  constexpr double tolerated_swell = 4;
  // In local lengths. Nearer than this a ray may graze a pole, which does no harm.
  constexpr double nearest = 4;
  constexpr double farthest = 1e5;
  constexpr int most_moves = 40;
  Evaluator<Point> shapes(equation_.shapes());
  const double unit = local_length(anchor_);
  const auto largest_excess = [&](int shape, double from, double turn, double first) {
    const auto at = [&](const Point& s) {
      const Point a = shapes.at(s);
      return shapes.value(shape + 2) / a;
    };
    const Point far = at(from + sign_ * farthest * unit);
    double largest = 0;
    for (double way = first * unit; way < farthest * unit; way *= arc_ratio)
      largest = std::fmax(largest, abs(at(from + exp(Point(0, turn)) * (sign_ * way)) - far));
    return largest;
  };
  for (int shape = 0; shape < equation_.weight_count(); ++shape) {
    constexpr double first_on_axis = 0.01;
    const double crest = largest_excess(shape, anchor_, 0, first_on_axis);
    for (int move = 1;
         crest > 0 && largest_excess(shape, foot, angle, nearest) > tolerated_swell * crest;
         ++move) {
      if (move == most_moves) return std::nullopt;
      foot += sign_ * unit * move / 4;
    }
  }
  return foot;
}

std::optional<double> Sector::first_clear_foot(double angle) {
  const auto [known, fresh] = clear_feet_.try_emplace(angle);
  if (!fresh) return known->second;
  // Something that explodes in the sector blocks it from every foot.
  constexpr int most_obstacles = 24;
  constexpr double least_share = 0.1;
  // A steep curved ray may stray by this much, and end on a complex horizon.
  constexpr double stray_radians = 0.2;
  // One that is straight in s and leans back has to keep as clear of it, as x is far from straight
  // there.
  const bool rational = equation_.is_rational();
  const bool may_stray = !isfinite(horizon_length_) && (rational || !straight_) &&
                         angle > pi<double>() / (rational && !straight_ ? 4 : 2);
  const double covered = angle + (may_stray ? stray_radians : 0);
  double foot = anchor_;
  double blocked = foot;
  double step = 0;
  for (int count = 1; count <= most_obstacles; ++count) {
    const std::optional<Point> found = obstacle(foot, covered);
    if (!found) {
      const bool overshot = step > 2 * local_length(foot);
      return known->second =
                 past_swell(overshot ? drawn_back(foot, blocked, covered) : foot, angle);
    }
    const Point offset = (*found - foot) * sign_;
    const double past = offset.re + abs(offset.im) * (least_share - 1 / std::tan(angle));
    step = std::max({past, least_share * abs(offset), count * least_share * local_length(foot)});
    if (!isfinite(step) || *found == end_) break;
    step = std::min(step, abs(end_ - foot) / 2);
    blocked = foot + sign_ * std::clamp(offset.re, 0.0, step);
    foot += sign_ * step;
  }
  return std::nullopt;
}

}  // namespace quasibound
