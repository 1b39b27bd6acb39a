#pragma once

// A number that carries the variance of its own rounding error. Each operation passes on the
// variances of its operands to first order, as if they were independent, and adds that of one
// rounding. A formula that is run once on such numbers shows how many digits it lost.
//
// This is an estimate and no bound. Unlike interval arithmetic it does not grow when a complex
// number is merely rotated, and it follows a tiny imaginary part on that part's own scale.
// Variances are squares, so it is blind to the error of a number below 1e-150.

#include "numerics/lanes/lanes.hpp"

namespace quasibound {

/// The word is a double, or SIMD lanes of doubles.
template <class Word>
struct Noisy {
  Word value = Word(0.0);
  /// In units of the square of the relative error of one rounding.
  Word variance = Word(0.0);

  Noisy() = default;
  Noisy(const Word& number, const Word& its_variance) : value(number), variance(its_variance) {}
  /// An exact number.
  template <std::convertible_to<Word> Value>
  Noisy(const Value& number) : value(number) {}

  /// A number that was rounded once, on top of the variance that it inherited.
  static Noisy rounded(const Word& number, const Word& inherited) {
    return {number, number * number + inherited};
  }
  static Noisy rounded_once(const Word& number) { return rounded(number, Word(0.0)); }
  /// f(x), given its value and its derivative.
  Noisy mapped(const Word& image, const Word& slope) const {
    return rounded(image, slope * slope * variance);
  }

  friend Noisy operator-(const Noisy& x) { return {-x.value, x.variance}; }
  friend Noisy operator+(const Noisy& x, const Noisy& y) {
    return rounded(x.value + y.value, x.variance + y.variance);
  }
  friend Noisy operator-(const Noisy& x, const Noisy& y) {
    return rounded(x.value - y.value, x.variance + y.variance);
  }
  friend Noisy operator*(const Noisy& x, const Noisy& y) {
    const Word x2 = x.value * x.value;
    return {x.value * y.value, y.value * y.value * (x2 + x.variance) + x2 * y.variance};
  }
  template <std::convertible_to<Word> Value>
  friend Noisy operator*(const Noisy& x, const Value& y) {
    return x.mapped(x.value * Word(y), Word(y));
  }
  friend Noisy operator/(const Noisy& x, const Noisy& y) {
    const Word quotient = x.value / y.value;
    return rounded(quotient, (x.variance + quotient * quotient * y.variance) / (y.value * y.value));
  }

  friend Noisy select(const MaskOf<Word>& condition, const Noisy& chosen, const Noisy& otherwise) {
    return {select(condition, chosen.value, otherwise.value),
            select(condition, chosen.variance, otherwise.variance)};
  }
  friend Word rough(const Noisy& x) { return x.value; }
  friend Noisy abs(const Noisy& x) { return {abs(x.value), x.variance}; }
  friend Noisy sqrt(const Noisy& x) {
    const Word root = sqrt(x.value);
    return x.mapped(root, 0.5 / root);
  }
  friend Noisy exp(const Noisy& x) {
    const Word power = exp(x.value);
    return x.mapped(power, power);
  }
  friend Noisy expm1(const Noisy& x) {
    const Word excess = expm1(x.value);
    return x.mapped(excess, excess + 1.0);
  }
  friend Noisy log(const Noisy& x) { return x.mapped(log(x.value), 1.0 / x.value); }
  friend Noisy log1p(const Noisy& x) { return x.mapped(log1p(x.value), 1.0 / (x.value + 1.0)); }
  /// The slope is taken at its largest.
  friend Noisy sin(const Noisy& x) { return x.mapped(sin(x.value), Word(1.0)); }
  friend Noisy atan2(const Noisy& y, const Noisy& x) {
    const Word x2 = x.value * x.value;
    const Word y2 = y.value * y.value;
    return rounded(atan2(y.value, x.value), (x2 * y.variance + y2 * x.variance) / square(x2 + y2));
  }
};

template <class Word>
struct WordType<Noisy<Word>> {
  using Type = Word;
};

template <class Real>
constexpr bool is_noisy = false;
template <class Real>
constexpr bool is_noisy<Noisy<Real>> = true;

/// A value that stands in for something unknown of about this size, such as the tail of a series.
/// A plain type has no place for that size and drops it.
template <class Real>
Complex<Real> guessed(double value, [[maybe_unused]] const Complex<WordOf<Real>>& size) {
  Complex<Real> z{Real(value), Real(0.0)};
  if constexpr (is_noisy<Real>) {
    z.re.variance = square(size.re * (1 / lane_roundoff<double>()));
    z.im.variance = square(size.im * (1 / lane_roundoff<double>()));
  }
  return z;
}

/// The standard deviation of x.
template <class Word>
Word deviation(const Noisy<Word>& x) {
  return sqrt(x.variance) * lane_roundoff<double>();
}

/// A frequency with the estimated error of each part.
template <class Real>
struct Appraisal {
  Complex<Real> omega;
  Complex<Real> error;
};

template <class Real>
Appraisal<Real> select(const MaskOf<Real>& condition, const Appraisal<Real>& chosen,
                       const Appraisal<Real>& otherwise) {
  return {select(condition, chosen.omega, otherwise.omega),
          select(condition, chosen.error, otherwise.error)};
}

/// The errors are taken as independent, which they are not quite: hence so many deviations.
constexpr double stated_deviations = 8;

template <class Word>
Appraisal<Word> appraised(const Complex<Noisy<Word>>& omega) {
  return {rough(omega),
          Complex<Word>(deviation(omega.re), deviation(omega.im)) * stated_deviations};
}

}  // namespace quasibound
