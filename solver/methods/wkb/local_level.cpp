#include "methods/wkb/local_level.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "methods/wkb/local_series.hpp"
#include "numerics/algorithms/pade.hpp"
#include "numerics/algorithms/secant.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

constexpr int highest_automatic_degree = 30;
/// Up to here double-double holds the binding energy to about 1e-10.
constexpr int highest_tuned_order = 18;
constexpr int most_tuned_digits = 12;
/// What the recursion and the approximant together lose to rounding, as a rule and at most.
constexpr int usual_bits_lost_per_order = 4;
constexpr int most_bits_lost_per_order = 5;
/// Neighbouring approximants share much of their error. Their spread is widened by this, which is
/// fitted so that it covers the reference spectra.
constexpr double spread_weight = 8;

int wanted_bits(const Settings& settings) {
  constexpr int guard_digits = 4;
  return bits_for_digits(settings.digits + guard_digits);
}

int order_of(const PadeOrder& pade) { return pade.numerator + pade.denominator; }

template <class Real>
class Summation {
 public:
  Summation(const RadialProblem& problem, const LocalRequest& request, int order)
      : problem_(problem),
        request_(request),
        order_(order),
        expansion_(problem, request.extremum) {}

  LocalLevel run(std::optional<PadeOrder> asked) {
    const Real start(problem_.frequency_dependent ? square(problem_.mass.to_double()) : 0.0);
    expand(start);
    if (problem_.frequency_dependent) {
      // The approximant is chosen once, near the level, so that the equation stays continuous.
      const Real near = value({1, std::min(1, order_ - 1)}).re;
      expand(near);
      if (!asked) asked = by_cesaro_means();
      make_consistent(*asked, near);
    }
    const PadeOrder order = asked ? *asked : by_cesaro_means();
    const Rational<Real> rational = pade(series_.terms, order.numerator, order.denominator);
    const Complex<Real> energy = rational.at(series_.z);
    LocalLevel level{{order, convert_complex<BigFloat>(energy), rational.pole_term(series_.z)}};
    level.error = spread_weight * spread(order, energy) + level.chosen.pole_term;
    for (const PadeOrder& other : request_.others) {
      const Rational<Real> own = pade(series_.terms, other.numerator, other.denominator);
      level.others.push_back(
          {other, convert_complex<BigFloat>(own.at(series_.z)), own.pole_term(series_.z)});
    }

    level.work = {evaluations_, order_, precision_bits<Real>()};
    return level;
  }

  /// d omega^2 / dn at a level. The series is differentiated term by term, and then resummed.
  Real slope_at(const Approximant& level) {
    expansion_.expand(level.energy.re, order_);
    const Real step = ldexp(Real(1), -precision_bits<Real>() / 3);
    const Real k(request_.overtone + 0.5);
    auto [terms, z] = expansion_.level(k + step);
    const Series<Real> below = expansion_.level(k - step).terms;
    for (int j = 0; j < length(terms); ++j) terms[j] = (terms[j] - below[j]) / (step * 2.0);
    const int numerator = std::max(1, level.order.numerator);
    return pade(terms, numerator, order_ - numerator).at(z).re;
  }

 private:
  void expand(const Real& energy) {
    ++evaluations_;
    expansion_.expand(energy, order_);
    series_ = expansion_.level(Real(request_.overtone + 0.5));
  }

  Complex<Real> value(const PadeOrder& order) const {
    return pade(series_.terms, order.numerator, order.denominator).at(series_.z);
  }

  /// Solves for the height above the extremum, from the energy at which V has just been expanded.
  void make_consistent(const PadeOrder& order, const Real& start) {
    const Real origin = series_.terms[0];
    const auto no_solution = [&] {
      return Failure(fmt::format("omega^2 = [{}/{}](omega) has no solution near the well",
                                 order.numerator, order.denominator));
    };
    bool expanded = true;
    const auto miss = [&](const Complex<Real>& height, bool /*active*/) {
      const Real energy = origin + height.re;
      if (!std::exchange(expanded, false)) {
        if (!(energy > Real(0))) throw no_solution();
        expand(energy);
      }
      return Complex<Real>(energy - value(order).re);
    };
    // Rounding in the approximant ends the progress well above the working precision.
    const Real tolerance = ldexp(epsilon<Real>(), usual_bits_lost_per_order * order_ - 1);
    SecantRoot<Real> height{start - origin, 1};
    if (!secant_search(height, miss, tolerance, true, Convergence::modulus)) throw no_solution();
    miss(height.at, true);
  }

  /// The second largest distance to a neighbour, since any one of them may be an outlier itself.
  double spread(const PadeOrder& order, const Complex<Real>& energy) const {
    std::vector<double> distances;
    for (const auto& [up, down] : {std::pair{-1, -1}, {-1, 0}, {0, -1}, {-2, -2}}) {
      const PadeOrder other{order.numerator + up, order.denominator + down};
      if (std::min(other.numerator, other.denominator) < 0) continue;
      distances.push_back(to_double(abs(value(other) - energy)));
    }
    std::ranges::sort(distances, std::greater{});
    const double rounding = to_double(ldexp(abs(energy - series_.terms[0]) * epsilon<Real>(),
                                            usual_bits_lost_per_order * order_));
    return distances[distances.size() > 2 ? 1 : 0] + rounding;
  }

  /// The diagonal approximants of an asymptotic series scatter about the level, with outliers
  /// wherever a pole passes. So the Cesaro mean of the upper two thirds of the sequence is taken
  /// over the half of them that lie closest together, and the approximant nearest to it is chosen.
  PadeOrder by_cesaro_means() const {
    std::vector<std::pair<int, Complex<Real>>> kept;
    for (int k = highest_automatic_degree / 3; k <= highest_automatic_degree; ++k) {
      if (const Complex<Real> energy = value({k, k}); isfinite(energy))
        kept.emplace_back(k, energy);
    }
    if (kept.empty()) throw Failure("no diagonal approximant is finite");
    for (const std::size_t half = (kept.size() + 1) / 2;; kept.pop_back()) {
      Complex<Real> mean;
      for (const auto& [degree, energy] : kept)
        mean += energy / Real(static_cast<int>(kept.size()));
      std::ranges::stable_sort(kept, {},
                               [&](const auto& entry) { return log2_abs(entry.second - mean); });
      if (kept.size() == half) return {kept.front().first, kept.front().first};
    }
  }

  const RadialProblem& problem_;
  const LocalRequest& request_;
  int order_;
  LocalExpansion<Real> expansion_;
  LevelSeries<Real> series_;
  int evaluations_ = 0;
};

}  // namespace

LocalLevel local_level(const RadialProblem& problem, const LocalRequest& request,
                       const Settings& settings) {
  int order = settings.pade ? order_of(*settings.pade) : 2 * highest_automatic_degree;
  for (const PadeOrder& other : request.others) order = std::max(order, order_of(other));
  if (settings.arithmetic == Arithmetic::tuned && order <= highest_tuned_order &&
      settings.digits <= most_tuned_digits) {
    return Summation<DoubleDouble>(problem, request, order).run(settings.pade);
  }
  const auto at_precision = [&](int bits) {
    const WorkingPrecision precision(filled_limbs(bits));
    return Summation<BigFloat>(problem, request, order).run(settings.pade);
  };
  const int wanted = wanted_bits(settings);
  int bits = wanted + most_bits_lost_per_order * order;
  LocalLevel level = at_precision(bits);
  constexpr int most_raises = 4;
  for (int raises = 0; order > highest_tuned_order; ++raises) {
    if (raises == most_raises)
      throw Failure("the approximant does not settle as the precision rises");
    bits += GMP_NUMB_BITS * (1 + raises * order / 16);
    const LocalLevel before = std::exchange(level, at_precision(bits));
    const WorkingPrecision precision(bits);
    if (log2_abs(level.chosen.energy - before.chosen.energy) <
        log2_abs(level.chosen.energy) - wanted) {
      break;
    }
  }
  return level;
}

BigFloat level_slope(const RadialProblem& problem, const LocalRequest& request,
                     const Approximant& level, const Settings& settings) {
  const int order = order_of(level.order);
  // A central difference keeps two thirds of the bits.
  const WorkingPrecision precision(
      filled_limbs((wanted_bits(settings) + most_bits_lost_per_order * order) * 3 / 2));
  return Summation<BigFloat>(problem, request, order).slope_at(level);
}

}  // namespace quasibound
