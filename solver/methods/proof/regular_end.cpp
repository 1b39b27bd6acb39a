#include "methods/proof/regular_end.hpp"

#include <algorithm>

#include "methods/proof/transport.hpp"

namespace quasibound::proof {
namespace {

Ball squared_gap(const Ball& b, const Ball& c) { return (1 - b) * (1 - b) - 4 * c; }

/// For y = x^exponent (v_0 + v_1 x + ...), with m = n - j:
///
///   n (n + gap) v_n = -sum over j >= 1 of [a_j m (m - 1) + b_j m + c_j] v_m.
struct FrobeniusRecurrence {
  Ball exponent;
  Ball gap;
  Balls a;
  Balls b;
  Balls c;
};

/// x^(2 - k) P_k(place + x) / x^orders[2], which lemma 1 shows to be a polynomial.
Balls euler_coefficient(const BallEquation& equation, const Singularity& end, int k) {
  const int lost = end.orders[2] - 2 + k;
  if (end.orders[k] < lost) throw Failure("an end is an irregular singular point");
  const Balls whole = shifted(equation.polynomials[k], end.place);
  Balls kept(std::max<slong>(std::ssize(whole) - lost, 1));
  for (slong j = end.orders[k]; j < std::ssize(whole); ++j) kept[j - lost] = whole[j];
  return kept;
}

FrobeniusRecurrence frobenius_recurrence(const BallEquation& equation, const Singularity& end,
                                         const ExponentGap& gap_of) {
  const LeadingCoefficient leading(equation, end.place, &end);
  const Ball scale = 1 / leading.value;
  if (!scale.is_finite()) throw TooWide("a singular point lies too near an end");
  Balls a = leading.polynomial;
  Balls b = stretched(euler_coefficient(equation, end, 1), scale, 1);
  Balls c = stretched(euler_coefficient(equation, end, 0), scale, 1);
  const std::size_t size = std::max({a.size(), b.size(), c.size(), std::size_t{2}});
  for (Balls* polynomial : {&a, &b, &c}) polynomial->resize(size);
  const Ball gap = gap_of(b[0], c[0]);
  if (!gap.is_finite()) throw TooWide("the two exponents at an end cannot be told apart");
  const Ball exponent = (1 - b[0] + gap) * 0.5;
  for (std::size_t j = 1; j < size; ++j) {
    c[j] = c[j] + exponent * (b[j] + (exponent - 1) * a[j]);
    b[j] = b[j] + 2 * exponent * a[j];
  }
  return {exponent, gap, a, b, c};
}

/// A length at which the terms fall from number pace.reach on.
double frobenius_length(const FrobeniusRecurrence& terms, double longest, const Pace& pace) {
  const double divisor = std::max(pace.reach, std::abs(terms.gap.rough().im));
  const auto weight = [&](double length) {
    double sum = 0;
    for (std::size_t j = terms.a.size() - 1; j > 0; --j) {
      sum += abs(terms.a[j].rough()) +
             (abs(terms.b[j].rough()) + abs(terms.c[j].rough()) / pace.reach) / divisor;
      sum *= length;
    }
    return sum;
  };
  constexpr double leeway = 1.5;  // the weight is a sum of moduli, and so too large
  constexpr double shrinking = 0.8;
  double length = longest;
  while (weight(length) > leeway * pace.share) length *= shrinking;
  return length;
}

Upper sum_after_first(const Balls& polynomial) {
  Upper sum;
  for (std::size_t j = 1; j < polynomial.size(); ++j) sum += upper(polynomial[j]);
  return sum;
}

/// v'(1)/v(1).
Ball frobenius_ratio(const FrobeniusRecurrence& terms, const Pace& pace) {
  const int order = static_cast<int>(terms.a.size()) - 1;
  const std::array sums{sum_after_first(terms.a), sum_after_first(terms.b),
                        sum_after_first(terms.c)};
  const Upper deficit = Upper() < lower_real_part(terms.gap) ? Upper() : upper(terms.gap.real());
  const int most_terms = 8 * WorkingPrecision::bits() + 1000;
  Balls v{1};
  Ball value = 1;
  Ball slope;
  for (int n = 1; n < most_terms; ++n) {
    Ball sum;
    Upper recent;
    for (int j = 1; j <= std::min(order, n); ++j) {
      const int m = n - j;
      sum = sum - ((terms.a[j] * (m - 1) + terms.b[j]) * m + terms.c[j]) * v[m];
      if (j < order) recent += upper(v[m]) * m;
    }
    v.push_back(sum / ((terms.gap + n) * n));
    if (!v.back().is_finite())
      throw TooWide("the exponents at an end may differ by a whole number");
    value = value + v.back();
    slope = slope + v.back() * n;
    if (n <= order) continue;
    // Lemma 4: the w, H and T of the terms after this one.
    recent += upper(v.back()) * n;
    const Lower real_part = Lower(n) - deficit;
    const Upper weight =
        sums[0] * n / real_part + (sums[1] + sums[2] / Lower(n + 1 - order)) /
                                      larger(real_part, lower(terms.gap.imaginary()));
    if (!(Upper() < real_part && weight < Lower(1))) continue;
    const Upper tail = weight * recent / (Lower(1) - weight);
    if (tail.log2() < std::max(upper(value).log2() - pace.bits, slope.radius().log2() - 2))
      return slope.widened(tail) / value.widened(tail);
  }
  throw TooWide("the series at an end does not converge");
}

}  // namespace

ExponentGap through_horizon(const Ball& wavenumber) {
  return [direction = wavenumber * Point(0, -1)](const Ball& b, const Ball& c) {
    const Ball ratio = squared_gap(b, c) / (direction * direction);
    if (!ratio.imaginary().overlaps(0))
      throw Failure("the exponents at the horizon are not those of its wave number");
    return direction * analytic_sqrt(ratio);
  };
}

Ball larger_exponent(const Ball& b, const Ball& c) { return analytic_sqrt(squared_gap(b, c)); }

Ball bounded_at_pole(const Ball& b, const Ball& c) {
  return c.is_zero() && upper(b - 1) < Lower(0.5) ? b - 1 : larger_exponent(b, c);
}

Start regular_start(const BallEquation& equation, const Singularity& end, int inward,
                    const ExponentGap& gap_of, const Pace& pace) {
  FrobeniusRecurrence terms = frobenius_recurrence(equation, end, gap_of);
  const Ball length = inward * frobenius_length(terms, 1 + abs(end.place.rough()), pace);
  for (Balls* polynomial : {&terms.a, &terms.b, &terms.c})
    *polynomial = stretched(*polynomial, 1, length);
  return {end.place + length, Enclosure((terms.exponent + frobenius_ratio(terms, pace)) / length)};
}

}  // namespace quasibound::proof
