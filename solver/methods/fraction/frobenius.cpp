#include "methods/fraction/frobenius.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <fmt/core.h>

#include "methods/fraction/fraction.hpp"
#include "methods/roots/polish.hpp"
#include "models/problem_evaluator.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// What the last, checking step of a root search takes beyond the digits asked for.
constexpr int fraction_guard_digits = 11;

template <class Real>
Fraction<Real> fraction_of(const RadialProblem& problem, const std::shared_ptr<const Tape>& tape,
                           const Frequency<Real>& frequency, Spectrum spectrum) {
  using Number = Complex<Real>;
  const Number excess = frequency.energy - threshold_of(problem.right, convert<Real>(problem.mass));
  const Number eta = far_decay_rate(excess, spectrum == Spectrum::ringdown);
  auto evaluator = bound_evaluator(
      tape, SymbolBinder<Number>(problem).at(frequency.omega, frequency.energy, eta));
  evaluator.expand(0, 1);
  evaluator.extend(3);
  Quadratics<Number> quadratics;
  for (int k = 0; k < 9; ++k)
    quadratics[k / 3][k % 3] = coefficient(evaluator.series(k / 3), k % 3);
  return Fraction<Real>(std::move(quadratics));
}

/// The index beyond which the two solutions of the recurrence part exponentially in sqrt(k):
/// where the cubic term of beta_k beta_(k+1) - 4 alpha_k gamma_(k+1) overtakes the quadratic.
double asymptotic_index(const Fraction<double>& fraction) {
  const auto row = [&](int index, double shift) {
    const auto& [c0, c1, c2] = fraction.quadratics()[index];
    return Series<Point>{(c2 * shift + c1) * shift + c0, c1 + c2 * (2 * shift), c2};
  };
  const auto term = [&](int power) {
    return product_coefficient(row(1, 0), row(1, 1), power) -
           4 * product_coefficient(row(0, 0), row(2, 1), power);
  };
  return abs(term(2) / term(3));
}

/// Chooses the truncation and the inversion from the fraction in double precision.
class FractionPlan {
 public:
  FractionPlan(const RadialProblem& problem, const Seed& seed, Spectrum spectrum)
      : problem_(problem),
        spectrum_(spectrum),
        unknown_(seed.unknown),
        tape_(tape_of(problem)),
        rough_(fraction_of(problem, tape_, seed.frequency(), spectrum)) {}

  struct Cut {
    long terms = 0;
    long inversion = 0;
    double bits = 0;  ///< by which an error in the tail shrinks before it matters
  };

  template <class Real>
  Residual<Real> value(const Cut& cut, const Frequency<Real>& frequency,
                       const Accuracy& accuracy) const {
    const auto at = [&](const auto& trial) {
      return fraction_of(problem_, tape_, trial, spectrum_).value(cut.inversion, cut.terms);
    };
    if (accuracy.route == Route::first) return at(frequency);
    return in_wider_arithmetic(frequency, unknown_, accuracy,
                               [&](const auto& wider) { return at(wider).value; });
  }

  Cut cut_at(long terms) const {
    struct Stop {
      long index;
      Complex<double> tail;
      double bits;
    };
    std::vector<Stop> stops;
    Complex<double> tail;
    double shrinking = 1;  // squared
    double bits = 0;
    constexpr double roomy = 1e100;  // the product is moved into `bits` long before it can overflow
    for (long k = terms, next = terms; k >= 0; --k) {
      if (k == next || shrinking < 1 / roomy || shrinking > roomy) {
        bits -= std::log2(std::exchange(shrinking, 1)) / 2;
      }
      if (k == next) {
        stops.push_back({k, tail, bits});
        next = k - 1 - k / 20;
      }
      if (k == 0) break;
      const Complex<double> pivot = rough_.beta(k) - tail;
      tail = rough_.down(k, tail);
      shrinking *= norm(tail) / norm(pivot);
    }
    // Below that index an error shrinks too, as a power, but no faster than the width does.
    const double asymptotic = asymptotic_index(rough_);
    double credited = 0;
    for (Stop& stop : stops) {
      if (static_cast<double>(stop.index) >= asymptotic) credited = stop.bits;
      stop.bits = std::min(stop.bits, credited);
    }
    Cut best{terms};
    double least = HUGE_VAL;
    Complex<double> head;
    long k = 0;
    std::ranges::reverse(stops);
    for (const Stop& stop : stops) {
      for (; k < stop.index; ++k) head = rough_.up(k, head);
      const double size = abs(rough_.beta(k) - stop.tail - head);
      if (size < least) best = {terms, k, stop.bits};
      least = std::min(least, size);
    }
    return best;
  }

  /// The bits grow as the square root of the length.
  std::optional<Cut> cut_for(int bits, long most_terms) {
    if (const auto known = cuts_.find(bits); known != cuts_.end()) return known->second;
    Cut cut = cuts_.upper_bound(bits) == cuts_.begin() ? cut_at(64)
                                                       : std::prev(cuts_.upper_bound(bits))->second;
    while (!(cut.bits >= bits)) {
      if (cut.terms >= most_terms) return std::nullopt;
      // That law holds once there are some bits, and a little more than it says saves another
      // round.
      constexpr double lawful_bits = 8;
      constexpr double overshoot = 1.05;
      constexpr double most_growth = 8;
      const double growth = cut.bits > lawful_bits
                                ? std::min(overshoot * square(bits / cut.bits), most_growth)
                                : most_growth / 2;
      cut = cut_at(std::min(most_terms, std::lround(static_cast<double>(cut.terms) * growth)));
    }
    return cuts_[bits] = cut;
  }

 private:
  static std::shared_ptr<const Tape> tape_of(const RadialProblem& problem) {
    if (!problem.recurrence) {
      throw Failure("this model has no three-term recurrence; use --method direct or auto");
    }
    const auto [alpha, beta, gamma] = problem.recurrence();
    return problem_tape({alpha, beta, gamma});
  }

  const RadialProblem& problem_;
  Spectrum spectrum_;
  Unknown unknown_;
  std::shared_ptr<const Tape> tape_;
  Fraction<double> rough_;
  std::map<int, Cut> cuts_;
};

}  // namespace

std::optional<Condition> short_fraction(const RadialProblem& problem, const Seed& seed,
                                        Spectrum spectrum, int digits, long most_terms) {
  if (!problem.recurrence) return std::nullopt;
  FractionPlan plan(problem, seed, spectrum);
  const auto cut = plan.cut_for(bits_for_digits(digits + fraction_guard_digits), most_terms);
  if (!cut) return std::nullopt;
  return Condition::of([plan, cut](const auto& frequency, const Accuracy& accuracy) {
    return plan.value(*cut, frequency, accuracy);
  });
}

Estimate frobenius(const RadialProblem& problem, const Seed& seed, Spectrum spectrum,
                   const Settings& settings) {
  FractionPlan plan(problem, seed, spectrum);
  const auto converged_cut = [&](int bits, int working_bits) {
    const long most_terms = most_fraction_terms(working_bits);
    if (const auto cut = plan.cut_for(bits, most_terms)) return *cut;
    throw Failure(fmt::format(
        "the fraction needs more than {} terms for these digits; use --method auto or direct",
        most_terms));
  };
  // A hopeless case is refused here, before any slow arithmetic.
  const int last_bits = bits_for_digits(settings.digits + fraction_guard_digits);
  const FractionPlan::Cut planned =
      settings.terms ? plan.cut_at(*settings.terms) : converged_cut(last_bits, last_bits);
  long longest = 0;
  const Condition condition = Condition::of([&](const auto& frequency, const Accuracy& accuracy) {
    FractionPlan::Cut cut = planned;
    if (!settings.terms) {
      // The truncation moves each part of the frequency in proportion to its size.
      cut = converged_cut(std::min(accuracy.bits, accuracy.relative_bits), accuracy.bits);
      if (accuracy.route == Route::check) cut.terms += cut.terms / 8;
    }
    longest = std::max(longest, cut.terms);
    return plan.value(cut, frequency, accuracy);
  });
  Estimate estimate = polish(condition, seed, false, settings).estimate;
  estimate.work.terms = longest;
  return estimate;
}

}  // namespace quasibound
