#include "methods/fraction/nollert.hpp"

#include <fmt/core.h>

#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// Where the asymptotic series is cut at one k, and the log2 of its error there.
struct LeastTerm {
  int order = 1;
  double size = HUGE_VAL;
};

/// Two terms are looked at together, as one may be small by chance.
LeastTerm least_term(const std::vector<double>& sizes, long k) {
  const double step = std::log2(static_cast<double>(k)) / 2;
  LeastTerm least;
  for (int j = 2; j + 1 < std::ssize(sizes); ++j) {
    const double size = std::max(sizes[j], sizes[j + 1] - step) - j * step;
    if (size < least.size && !std::isnan(sizes[j + 1])) least = {j - 1, size};
  }
  return least;
}

template <class Real>
Complex<Real> nollert_tail(const Fraction<Real>& fraction, Series<Complex<Real>> series,
                           const NollertPlan& plan) {
  series.resize(plan.order + 1);
  const Real x = Real(1) / sqrt(Real(static_cast<double>(plan.terms)));
  return -fraction.alpha(plan.terms) * sum_at(series, x);
}

/// What the rows on one side of a row take from its beta, and how errors travel with it.
struct Remainder {
  Point value;
  /// Squared: the share of an error at the far end that arrives, and the sum of the rounding errors
  /// on the way in units of the precision.
  long double sensitivity = 1;
  long double variance = 0;
};

/// The fraction in double, which is enough to see how errors grow.
class FractionSurvey {
 public:
  template <class Real>
  explicit FractionSurvey(const Fraction<Real>& fraction) : rough_(rounded_rows(fraction)) {
    for (const auto& row : rough_.quadratics()) {
      constant_ = std::max(constant_, size_of(row[0]).whole);
      linear_ = std::max(linear_, size_of(row[1]).whole);
    }
  }

  /// Completes the plan, and returns the log2 of the error of the fraction for one of 1 in the
  /// series.
  [[gnu::flatten]] double complete(NollertPlan& plan, const Point& tail,
                                   std::optional<long> inversion) {
    const long lowest = inversion.value_or(0);
    const long highest = inversion.value_or(plan.terms);
    tails_.resize(plan.terms + 1);
    heads_.resize(highest + 1);
    tails_.back() = {tail, norm(rough_.alpha(plan.terms)), square(term_size(plan.terms))};
    // In one loop each of the two chains of divisions fills the other's waits.
    for (long up = 0, down = plan.terms; up < highest || down > lowest; ++up, --down) {
      if (down > lowest)
        tails_[down - 1] = passed(tails_[down], down, rough_.alpha(down - 1), rough_.gamma(down));
      if (up < highest)
        heads_[up + 1] = passed(heads_[up], up, rough_.alpha(up), rough_.gamma(up + 1));
    }
    double least = HUGE_VAL;
    plan.inversion = lowest;
    for (long k = lowest; k <= highest; ++k) {
      const double size = norm(rough_.beta(k) - tails_[k].value - heads_[k].value);
      if (size < least) plan.inversion = k;
      least = std::min(least, size);
    }
    plan.scale = term_size(plan.inversion);
    const long double variance = tails_[plan.inversion].variance + heads_[plan.inversion].variance;
    plan.growth = isfinite(least)
                      ? static_cast<double>(std::sqrt(1 + variance / square(plan.scale)))
                      : HUGE_VAL;
    return static_cast<double>(std::log2(tails_[plan.inversion].sensitivity)) / 2;
  }

 private:
  template <class Real>
  static Quadratics<Point> rounded_rows(const Fraction<Real>& fraction) {
    Quadratics<Point> rows;
    for (int k = 0; k < 9; ++k) rows[k / 3][k % 3] = to_double(fraction.quadratics()[k / 3][k % 3]);
    return rows;
  }

  double term_size(long row) const {
    const auto k = static_cast<double>(row);
    return (2 * k + linear_) * k + constant_;
  }

  /// Through row k, which these two couple to the next.
  Remainder passed(const Remainder& before, long k, const Point& alpha, const Point& gamma) const {
    const Point pivot = rough_.beta(k) - before.value;
    const double inverse = 1 / norm(pivot);
    const Point value = alpha * gamma * conj(pivot) * inverse;
    const double gain = norm(value) * inverse;
    const double rounding = square(term_size(k)) * (gain + (norm(alpha) + norm(gamma)) * inverse);
    return {value, before.sensitivity * gain, before.variance * gain + rounding};
  }

  Fraction<double> rough_;
  double constant_ = 0;
  double linear_ = 0;
  std::vector<Remainder> tails_;
  std::vector<Remainder> heads_;
};

}  // namespace

// With x = k^(-1/2), let a_(k+1)/a_k = 1 + u(x) and a_k/a_(k-1) = 1 + v(x). The recurrence is then
//
//   alpha (u v + u) + (alpha + beta) v + (alpha + beta + gamma) = 0,
//
// and v follows from u by (k - 1)^(-j/2) = x^j (1 - x^2)^(-j/2). Order j + 1 holds 2 u_1 u_j.
template <class Real>
Series<Complex<Real>> nollert_series(const Fraction<Real>& fraction, int order) {
  using Number = Complex<Real>;
  const auto& [alpha, beta, gamma] = fraction.quadratics();
  const std::array pair{alpha[0] + beta[0], alpha[1] + beta[1]};
  Number first = -sqrt(-pair[1] - gamma[1]);
  // The cut is turned away from the negative axis, beside which the high overtones lie.
  if (first.im < first.re) first = -first;
  const Number divisor = -0.5 / first;

  Series<Number> u(order + 2);
  Series<Number> v(order + 2);
  Series<Number> both(order + 2);   // u v + u
  Series<Number> moved(order + 2);  // u_j times the binomial coefficient that is next in turn
  u[1] = v[1] = both[1] = moved[1] = first;
  Number product = first * first;  // of u v, at order j
  for (int j = 2; j <= order; ++j) {
    Number shift;
    for (int p = j - 1, i = 1; p > 0; p -= 2, ++i) {
      moved[p] = moved[p] * (Real(j - 1.0) / (2.0 * i));
      shift += moved[p];
    }
    const Number known = convolution(u, v, j + 1, 1, j - 1);
    Number rest = known - shift + alpha[1] * both[j - 1] + pair[1] * v[j - 1];
    if (j >= 3) rest += j == 3 ? pair[0] + gamma[0] : alpha[0] * both[j - 3] + pair[0] * v[j - 3];
    u[j] = moved[j] = rest * divisor;
    v[j] += u[j];
    v[j + 1] = shift;
    both[j] = product + u[j];
    product = known + first * u[j] * 2.0;
  }
  u[0] = 1;
  u.pop_back();
  return u;
}

template <class Real>
NollertPlan plan_nollert(const Fraction<Real>& fraction, const NollertRequest& request) {
  // Each order gains some three bits, and the cost grows as their square.
  constexpr int highest_order = 600;
  constexpr long fewest_terms = 8;
  // The series has to tell the two solutions of the recurrence apart by so many bits.
  constexpr double parting_bits = 4;
  const auto series = nollert_series(fraction, std::min(4 + request.bits / 3, highest_order));
  std::vector<double> sizes;
  sizes.reserve(series.size());
  for (const Complex<Real>& term : series) sizes.push_back(log2_abs(term));

  FractionSurvey survey(fraction);
  const long most_terms = most_fraction_terms(precision_bits<Real>());
  NollertPlan plan{std::max({request.fewest_terms, request.inversion.value_or(0), fewest_terms})};
  for (; plan.terms <= most_terms; plan.terms += plan.terms / 3) {
    const LeastTerm least = least_term(sizes, plan.terms);
    if (!(least.size + parting_bits < sizes[1] - std::log2(static_cast<double>(plan.terms)) / 2))
      continue;
    plan.order = least.order;
    const double gain =
        survey.complete(plan, to_double(nollert_tail(fraction, series, plan)), request.inversion);
    if (least.size + gain <= std::log2(plan.scale) - request.bits) return plan;
  }
  throw Failure(fmt::format("the fraction needs more than {} terms", most_terms));
}

template <class Real>
Complex<Real> nollert_value(const Fraction<Real>& fraction, const NollertPlan& plan) {
  const Complex<Real> tail = nollert_tail(fraction, nollert_series(fraction, plan.order), plan);
  return fraction.value(plan.inversion, plan.terms, tail).value;
}

template <class Real>
using ComplexSeries = Series<Complex<Real>>;

#define QUASIBOUND_NOLLERT_IN(Real)                                                \
  template ComplexSeries<Real> nollert_series(const Fraction<Real>&, int);         \
  template NollertPlan plan_nollert(const Fraction<Real>&, const NollertRequest&); \
  template Complex<Real> nollert_value(const Fraction<Real>&, const NollertPlan&);
QUASIBOUND_NOLLERT_IN(double)
QUASIBOUND_NOLLERT_IN(DoubleDouble)
QUASIBOUND_NOLLERT_IN(BigFloat)
#undef QUASIBOUND_NOLLERT_IN

}  // namespace quasibound
