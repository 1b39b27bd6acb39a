#pragma once

// Estimates of rounding errors. They need few digits, but the range of the numbers they describe.

#include "numerics/numbers/complex.hpp"

namespace quasibound {

template <class Real>
using Magnitude = std::conditional_t<std::same_as<Real, BigFloat>, long double, double>;

inline double magnitude(double x) { return std::abs(x); }
inline double magnitude(const DoubleDouble& x) { return std::abs(x.hi); }
inline long double magnitude(const BigFloat& x) {
  return std::abs(mpfr_get_ld(x.get(), MPFR_RNDN));
}

/// 2^-bits.
template <class Real>
Magnitude<Real> resolution(int bits) {
  return std::ldexp(Magnitude<Real>(1), -bits);
}

/// The size of a complex number or of its error: of the whole, and of the imaginary part alone,
/// which for a narrow level is smaller by hundreds of digits.
template <class Real>
struct Noise {
  Magnitude<Real> whole = 0;
  Magnitude<Real> im = 0;

  friend Noise operator+(const Noise& x, const Noise& y) {
    return {x.whole + y.whole, x.im + y.im};
  }
  friend Noise operator*(const Noise& x, const Noise& y) {
    const Magnitude<Real> size = x.whole * y.whole;
    return {size, std::min(size, x.im * y.whole + x.whole * y.im)};
  }
  friend Noise operator*(const Noise& x, Magnitude<Real> factor) {
    return {x.whole * factor, x.im * factor};
  }
};

template <class Real>
Noise<Real> size_of(const Complex<Real>& z) {
  const Magnitude<Real> re = magnitude(z.re);
  const Magnitude<Real> im = magnitude(z.im);
  if constexpr (std::same_as<Real, BigFloat>) return {std::hypot(re, im), im};
  return {std::sqrt(re * re + im * im), im};
}

}  // namespace quasibound
