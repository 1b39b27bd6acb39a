#include "methods/shooting/shooting.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "numerics/analysis/denominators.hpp"
#include "numerics/failure.hpp"
#include "numerics/ode/taylor_stepper.hpp"

namespace quasibound {
namespace {

/// The order of the zero of a in a y'' + b y' + c y = 0, if the point is regular singular.
std::optional<int> regular_singular_order(Evaluator<BigComplex>& coefficients,
                                          const BigComplex& position) {
  constexpr int highest_order = 24;
  coefficients.expand(position, 1);
  coefficients.extend(highest_order);
  const auto order_of = [&](int output) {
    const Series<BigComplex>& series = coefficients.series(output);
    if (!isfinite(series.back())) return -highest_order;
    // A coefficient that vanishes in exact arithmetic is rounding noise beside the next ones.
    const double noise_bits = WorkingPrecision::bits() / 2.0;
    for (int k = 0; k < length(series); ++k) {
      double next = -HUGE_VAL;
      for (int j = k; j < length(series); ++j) next = std::max(next, log2_abs(series[j]));
      if (log2_abs(series[k]) > next - noise_bits) return k;
    }
    return highest_order;
  };
  const int order = order_of(0);
  if (order < 0 || order == highest_order || order_of(1) < order - 1 || order_of(2) < order - 2) {
    return std::nullopt;
  }
  return order;
}

/// Fujiwara's bound on the zeros of the leading coefficient. An equation without any, such as that
/// of a polynomial V, has turning points that decide the path instead.
std::optional<double> singular_radius(Evaluator<Complex<double>> coefficients) {
  coefficients.expand(0, 1);
  coefficients.extend(any_degree);
  Series<Complex<double>> a = coefficients.series(0);
  while (length(a) > 1 && a.back() == 0) a.pop_back();
  if (length(a) == 1) return std::nullopt;
  double radius = 0;
  for (int k = 1; k < length(a); ++k) {
    radius = std::max(radius, 2 * std::pow(abs(a[length(a) - 1 - k]) / abs(a.back()), 1.0 / k));
  }
  return radius;
}

}  // namespace

/// One integration in one arithmetic.
template <class Real>
class Shooting::Flight {
 public:
  Flight(Shooting& shooting, const BigComplex& energy, const Accuracy& accuracy)
      : shooting_(shooting),
        problem_(shooting.problem_),
        accuracy_(accuracy),
        symbols_(SymbolBinder<Number>(problem_).at_energy(convert_complex<Real>(energy))) {}

  Wave run(const Source& source, const std::optional<FarPath>& far, const Place& target) {
    const int inward = -outward(source.side);
    enter(source.wave ? source.wave->place.piece : outer_piece(problem_, source.side));
    const auto stop = [&] {
      return piece_ == target.piece ? exact(target) : junction(inward > 0 ? piece_ : piece_ - 1);
    };
    if (source.wave) {
      point_.power = source.wave->power;
      set_wave(exact(source.wave->place), convert_complex<Real>(source.wave->value),
               convert_complex<Real>(source.wave->slope));
    } else if (far) {
      start_far(source.side, *far);
    } else {
      start_singular(source.side, stop());
    }
    for (;;) {
      const Number r = stop();
      travel(r, inward);
      frame_->at(r);
      const Number value = frame_->value(1) * point_.value;
      const Number slope = frame_->value(2) * point_.value + frame_->value(3) * point_.slope;
      shooting_.terms_ = std::max(shooting_.terms_, stepper_->terms());
      if (piece_ == target.piece) {
        return {target, convert_complex<BigFloat>(value), convert_complex<BigFloat>(slope),
                point_.power, point_.nodes};
      }
      enter(piece_ + inward);
      set_wave(r, value, slope);
    }
  }

 private:
  using Number = Complex<Real>;

  Evaluator<Number> bound(const std::shared_ptr<const Tape>& tape) const {
    return bound_evaluator(tape, symbols_);
  }

  const Prepared& prepared() const { return shooting_.pieces_[piece_]; }
  Number junction(int index) const { return constant_value<Real>(problem_.junctions[index]); }

  /// r at a place. A double can only be near a junction, so that one is replaced.
  Number exact(const Place& place) const {
    if (place.r == shooting_.landscape_.lower_end(place.piece)) return junction(place.piece - 1);
    if (place.r == shooting_.landscape_.upper_end(place.piece)) return junction(place.piece);
    return place.r;
  }

  void enter(int piece) {
    piece_ = piece;
    // The cost of a step grows as the fourth power of the digits, and is minutes at this limit.
    constexpr int most_bits_unless_rational = 1200;
    if (!prepared().polynomial &&
        std::max(accuracy_.bits, accuracy_.relative_bits) > most_bits_unless_rational) {
      throw Failure(
          "the equation is not rational, and cannot be integrated to so many digits at a sane "
          "cost");
    }
    frame_.emplace(bound(prepared().frame));
    stepper_.emplace(bound(prepared().regular), prepared().polynomial, accuracy_.bits);
  }

  void set_wave(const Number& r, const Number& value, const Number& slope) {
    point_.position = frame_->at(r);
    point_.value = value / frame_->value(1);
    point_.slope = (slope - frame_->value(2) * point_.value) / frame_->value(3);
  }

  void start_singular(Side side, const Number& towards) {
    const SingularEnd& end = shooting_.singular_end(side);
    const Evaluator<Number> data = bound(end.data);
    const bool horizon = end_of(problem_, side).kind == EndKind::horizon;
    point_ = TaylorStepper<Real>(bound(prepared().singular), prepared().polynomial, accuracy_.bits)
                 .leave_singular_point(data.value(0), end.order,
                                       horizon ? std::optional(data.value(1)) : std::nullopt,
                                       frame_->at(towards));
  }

  void start_far(Side side, const FarPath& path) {
    const Number start = convert_complex<Real>(path.start);
    Number kappa = sqrt(bound(prepared().field).at(start) - energy());
    if ((to_double(kappa) * conj(path.kappa)).re < 0) kappa = -kappa;
    set_wave(start, 1, kappa * -outward(side));
    stepper_->advance(point_, frame_->at(path.foot));
  }

  /// Along the real axis, by way of every extremum, so that no step can pass over a narrow one.
  void travel(const Number& r, int inward) {
    const Number target = frame_->at(r);
    std::vector<Landmark> marks;
    if (!prepared().polynomial) marks = shooting_.landscape_.landmarks();
    if (inward < 0) std::reverse(marks.begin(), marks.end());
    for (const Landmark& mark : marks) {
      const bool extremum =
          mark.kind == LandmarkKind::minimum || mark.kind == LandmarkKind::maximum;
      if (!extremum || mark.place.piece != piece_) continue;
      const Number s = frame_->at(mark.place.r);
      if (to_double((s - point_.position).re) * inward > 0 &&
          to_double((target - s).re) * inward > 0) {
        stepper_->advance(point_, s);
      }
    }
    stepper_->advance(point_, target);
  }

  const Number& energy() const { return symbols_[1]; }

  Shooting& shooting_;
  const RadialProblem& problem_;
  Accuracy accuracy_;
  SymbolValues<Number> symbols_;
  int piece_ = 0;
  std::optional<Evaluator<Number>> frame_;
  std::optional<TaylorStepper<Real>> stepper_;
  SolutionPoint<Real> point_;
};

Shooting::Shooting(RadialProblem problem, double energy)
    : problem_(std::move(problem)), landscape_(problem_, energy) {
  for (const Piece& piece : problem_.pieces) {
    const auto [second, first, zeroth, s, weight] = piece.equation();
    const Cleared cleared = clear_denominators({second, first, zeroth});
    const auto singular = problem_tape(cleared.terms);
    pieces_.push_back(
        {cleared.polynomial ? singular : problem_tape({second, first, zeroth}), singular,
         problem_tape(
             {s, weight, piece.dr_dx * derivative(weight), piece.dr_dx * weight * derivative(s)}),
         landscape_.field_tape(static_cast<int>(pieces_.size())), cleared.polynomial});
  }
}

void Shooting::set_mass(const Decimal& mass, double energy) {
  problem_.mass = mass;
  landscape_.survey(energy, mass.to_double());
}

std::optional<double> Shooting::threshold(Side side) const {
  const End& end = end_of(problem_, side);
  if (!end.at_infinity() || !end.threshold) return std::nullopt;
  return threshold_of(end, problem_.mass.to_double());
}

const Shooting::SingularEnd& Shooting::singular_end(Side side) {
  std::optional<SingularEnd>& known = side == Side::left ? left_end_ : right_end_;
  if (known) return *known;
  const End& end = end_of(problem_, side);
  const int index = outer_piece(problem_, side);
  const Piece& piece = problem_.pieces[index];
  std::vector data{at_coordinate(piece.equation().variable, end.position)};
  if (end.kind == EndKind::horizon) {
    // |x| = -log|r - r_h| / |g'| near a simple zero of g = dr/dx.
    const Expression steepness = at_coordinate(derivative(piece.dr_dx), end.position);
    data.push_back(outward(side) * imaginary_unit() * end.wavenumber / steepness);
    data.push_back(-outward(side) * steepness);
  }

  constexpr int probing_bits = 319;
  constexpr double generic_energy = 0.7310585786;  // at which nothing vanishes by accident
  const WorkingPrecision precision(probing_bits);
  Evaluator<BigComplex> coefficients(pieces_[index].singular);
  coefficients.bind(SymbolBinder<BigComplex>(problem_).at_energy(generic_energy));
  const auto order = regular_singular_order(coefficients, constant_value<BigFloat>(data[0]));
  if (!order) {
    throw Failure(fmt::format("the equation has no power series at its end r = {:.6g}",
                              constant_value<double>(end.position)));
  }
  return known.emplace(SingularEnd{problem_tape(data), *order});
}

HorizonNumber Shooting::horizon_number(Side side, const Complex<double>& energy) {
  Evaluator<Complex<double>> data(singular_end(side).data);
  data.bind(SymbolValues<Complex<double>>{sqrt(energy)});
  const int order = end_of(problem_, side).redshift_order;
  return {times_i(data.value(1)) / order, data.value(2).re * order / 2};
}

// A damped wave goes as (r - r_h)^rho with Re rho < 0, so the other solution gains on it outwards:
// by about 5^(-2 Re rho) after the first step. The series also revives at the term -2 Re rho.
int Shooting::horizon_bits(const Source& source, const BigComplex& energy) {
  if (source.wave || end_of(problem_, source.side).kind != EndKind::horizon || energy.im == 0)
    return 0;
  constexpr double most_bits = 20'000;
  const double damping = -horizon_number(source.side, to_double(energy)).sigma.im *
                         end_of(problem_, source.side).redshift_order;
  return static_cast<int>(std::clamp(2 * damping * std::log2(5), 0.0, most_bits));
}

std::optional<FarPath> Shooting::far_path(const Source& source, const Place& target,
                                          const BigComplex& exact_energy,
                                          const Accuracy& accuracy) {
  const Complex<double> energy = to_double(exact_energy);
  const bool at_infinity = end_of(problem_, source.side).at_infinity();
  // The wave has to be free on its way to the horizon, and the ray has to save something.
  const bool distant_horizon = source.side == Side::right &&
                               horizon_bits(source, exact_energy) > 16 &&
                               square(problem_.mass.to_double()) < abs(energy) / 4;
  if (source.wave || !(at_infinity || distant_horizon)) return std::nullopt;

  const int piece = outer_piece(problem_, source.side);
  const auto symbols = SymbolBinder<Complex<double>>(problem_).at_energy(energy);
  const double junction =
      source.side == Side::left ? landscape_.upper_end(piece) : landscape_.lower_end(piece);
  FarRequest request{.side = source.side,
                     .radiates = source.radiates || distant_horizon,
                     .inner = target.piece == piece ? target.r : junction,
                     .energy = energy,
                     .threshold = distant_horizon ? 0 : threshold(source.side),
                     .accuracy = accuracy};
  const std::optional<Equation>& simpler = problem_.pieces[piece].simpler;
  request.single_valued = pieces_[piece].polynomial &&
                          (!simpler || simpler->variable.node().operation == Operation::coordinate);
  // Euler's variable bounds r on the right, but tends to zero on the left.
  const bool bounded =
      request.single_valued || (pieces_[piece].polynomial && source.side == Side::right);
  if (distant_horizon) {
    request.horizon = landscape_.upper_end(piece);
  } else if (bounded) {
    request.singular_radius = singular_radius(bound_evaluator(pieces_[piece].regular, symbols));
  }
  auto field = bound_evaluator(pieces_[piece].field, symbols);
  const std::optional<FarPath> path = plan_far_path(request, field, landscape_);
  if (path || distant_horizon) return path;
  throw Failure("the potential does not settle on any path to infinity that was tried");
}

Wave Shooting::shoot(const Source& source, const Place& target, const BigComplex& energy,
                     Accuracy accuracy) {
  const std::optional<FarPath> far = far_path(source, target, energy, accuracy);
  const int lost_bits = far ? 0 : horizon_bits(source, energy);
  constexpr int most_lost_in_search = 200;  // beyond it, a search takes many minutes
  if (source.side == Side::right && accuracy.route == Route::search &&
      lost_bits > most_lost_in_search) {
    throw Failure("the outer horizon is too distant for so damped and so massive a wave");
  }
  accuracy.bits += lost_bits;
  return with_precision(stepping_precision(accuracy.bits), accuracy.mpfr_only,
                        [&]<class Real>(std::type_identity<Real>) {
                          return Flight<Real>(*this, energy, accuracy).run(source, far, target);
                        });
}

Condition matching_condition(Shooting& shooting, const Matching& matching, double spacing) {
  struct Direction {
    BigComplex value;
    BigComplex slope;
  };
  return [&shooting, matching, spacing, directions = std::vector<Direction>(), k_squared = 0.0](
             const BigComplex& energy, const Accuracy& accuracy) mutable {
    const Wave left = shooting.shoot(matching.left, matching.place, energy, accuracy);
    const Wave right = shooting.shoot(matching.right, matching.place, energy, accuracy);
    if (directions.empty()) {
      // A slope is weighed against a value by the local wavenumber.
      k_squared = abs(to_double(energy) - shooting.landscape().potential(matching.place)) + spacing;
      for (const Wave* wave : {&left, &right}) {
        const BigFloat size = sqrt(norm(wave->value) + norm(wave->slope) / k_squared);
        directions.push_back({conj(wave->value) / size, conj(wave->slope) / size / k_squared});
      }
    }
    const auto projection = [](const Wave& wave, const Direction& direction) {
      return wave.value * direction.value + wave.slope * direction.slope;
    };
    return (left.slope * right.value - left.value * right.slope) /
           (projection(left, directions[0]) * projection(right, directions[1]) * sqrt(k_squared));
  };
}

}  // namespace quasibound
