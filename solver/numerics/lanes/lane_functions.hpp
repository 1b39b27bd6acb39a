#pragma once

// Complex functions without branches, for single numbers, SIMD lanes and noisy numbers alike.
// Near the real axis each keeps the small imaginary part of its value to its own precision.

#include "numerics/lanes/lanes.hpp"

namespace quasibound {

/// pi in every lane.
template <class Real>
Real lane_pi() {
  return spread<Real>(pi<LaneOf<Real>>());
}

/// The root with Re >= 0 of z != 0. A small part of it keeps its own relative precision.
template <class Real>
Complex<Real> lane_sqrt(const Complex<Real>& z) {
  const Real larger = sqrt((sqrt(norm(z)) + abs(z.re)) * 0.5);
  const Real lesser = z.im / (larger * 2.0);
  return select(!is_negative(z.re), Complex<Real>(larger, lesser),
                Complex<Real>(abs(lesser), select(is_negative(z.im), -larger, larger)));
}

/// The principal branch.
template <class Real>
Complex<Real> lane_log(const Complex<Real>& z) {
  return {log(norm(z)) * 0.5, atan2(z.im, z.re)};
}

/// The principal branch.
template <class Real>
Complex<Real> lane_atan(const Complex<Real>& z) {
  const Real height = abs(z.im);
  const Real im = log1p(height * 4.0 / (square(z.re) + square(Real(1.0) - height))) * 0.25;
  return {atan2(z.re * 2.0, Real(1.0) - norm(z)) * 0.5, select(is_negative(z.im), -im, im)};
}

/// exp(i pi x). Quarter turns are taken off exactly, so both parts are accurate near their zeros.
template <class Real>
Complex<Real> half_turns(const Real& x) {
  using Word = WordOf<Real>;
  const Word quarters = rint(rough(x) * 2.0);
  const Real sine = sin((x - quarters * 0.5) * lane_pi<Real>());
  const Complex<Real> z{sqrt(Real(1.0) - sine * sine), sine};
  const Word quadrant = quarters - 4.0 * rint(quarters * 0.25);  // from -2 to 2
  const Complex<Real> turned = select(abs(quadrant) == 1.0, times_i(z), z);
  return select(abs(quadrant - 0.5) > 1.0, -turned, turned);
}

template <class Real>
Complex<Real> lane_exp(const Complex<Real>& z) {
  return half_turns(z.im / lane_pi<Real>()) * exp(z.re);
}

/// factor * exp(exponent), for a product whose factors would overflow one by one.
template <class Real>
struct Exponential {
  Complex<Real> factor;
  Complex<Real> exponent;

  friend Exponential operator*(const Exponential& x, const Exponential& y) {
    return {x.factor * y.factor, x.exponent + y.exponent};
  }
  friend Exponential operator/(const Exponential& x, const Exponential& y) {
    return {x.factor * inverse(y.factor), x.exponent - y.exponent};
  }
  Complex<Real> value() const { return factor * lane_exp(exponent); }
};

/// The two functions of pi z, both divided by exp(growth) so that they cannot overflow.
template <class Real>
struct Hyperbolic {
  Complex<Real> sinh;
  Complex<Real> cosh;
  Real growth;
};

template <class Real>
Hyperbolic<Real> hyperbolic_pi(const Complex<Real>& z) {
  const Complex<Real> turn = half_turns(z.im);
  const Real growth = abs(z.re) * lane_pi<Real>();
  const Real size = expm1(growth * -2.0) * -0.5;
  const Real even = Real(1.0) - size;
  const Real odd = select(is_negative(z.re), -size, size);
  return {{odd * turn.re, even * turn.im}, {even * turn.re, odd * turn.im}, growth};
}

/// Stirling's series, as far as a precision needs it.
template <class Real>
struct StirlingSeries {
  /// The series holds the precision where Re z is at least this.
  double radius;
  /// B_2k / (2k (2k - 1)), from the last to the first.
  const Real* coefficients;
  int count;
};

/// The series for the working precision. It stays valid until this thread asks for another.
template <RealNumber Real>
StirlingSeries<Real> stirling_series();

/// Raises z by whole steps until Re z >= goal, and returns the product of factor(z) over the
/// values passed. It is zero, which spoils what is divided by it, if z lies too far to the left.
template <class Real, class Factor>
Complex<Real> climb(Complex<Real>& z, const WordOf<Real>& goal, const Factor& factor) {
  using Word = WordOf<Real>;
  constexpr double most_steps = 2000;
  const Word distance = goal - rough(z.re);
  const auto reachable = distance < most_steps;
  const Word steps = select(reachable && distance > 0.0, rint(distance + 0.5), Word(0.0));
  Complex<Real> product{Real(select(reachable, Word(1.0), Word(0.0))), Real(0.0)};
  for (double k = 0; any(steps > k); ++k) {
    product = select(steps > k, product * factor(plus(z, k)), product);
  }
  z = plus(z, steps);
  return product;
}

/// Gamma(z) / sqrt(2 pi): the recurrence carries z to where Stirling's series (DLMF 5.11.1) holds.
template <class Real>
Exponential<Real> reduced_gamma(Complex<Real> z, const StirlingSeries<LaneOf<Real>>& series) {
  const Complex<Real> product =
      climb(z, WordOf<Real>(series.radius), [](const Complex<Real>& passed) { return passed; });
  const Complex<Real> w = inverse(z);
  const Complex<Real> w2 = w * w;
  Complex<Real> sum{spread<Real>(series.coefficients[0]), Real(0.0)};
  for (int k = 1; k < series.count; ++k) sum = plus(sum * w2, spread<Real>(series.coefficients[k]));
  return {inverse(product), plus(z, -0.5) * lane_log(z) - z + sum * w};
}

/// Gamma(x + i y) Gamma(x - i y) / (2 pi). No i appears in the sum of the two series, which
/// Clenshaw's recurrence gives, so for nearly real x and y the small imaginary part is accurate.
template <class Real>
Exponential<Real> reduced_gamma_pair(Complex<Real> x, const Complex<Real>& y,
                                     const StirlingSeries<LaneOf<Real>>& series) {
  using Number = Complex<Real>;
  const Number y2 = y * y;
  const Number product = climb(x, abs(rough(y.im)) + series.radius,
                               [&](const Number& passed) { return passed * passed + y2; });
  const Number x2 = x * x;
  const Number w = inverse(x2 + y2);
  const Number w2 = w * w;
  const Number trace = (x2 - y2) * w2 * 2.0;
  Number sum{spread<Real>(series.coefficients[0]), Real(0.0)};
  Number before{Real(0.0), Real(0.0)};
  for (int k = 1; k < series.count; ++k) {
    before =
        std::exchange(sum, plus(trace * sum - w2 * before, spread<Real>(series.coefficients[k])));
  }
  return {inverse(product),
          plus(x, -0.5) * lane_log(x2 + y2) +
              (x * plus(sum * w - before * w2, -1.0) - y * lane_atan(y * inverse(x))) * 2.0};
}

}  // namespace quasibound
