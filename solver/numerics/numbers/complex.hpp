#pragma once

// Complex numbers as pairs of any real type; std::complex is specified for the built-in ones only.
// The textbook formulas keep a tiny imaginary part to its own relative precision. Quotients square
// the divisor, so in the hardware types its modulus has to lie between 1e-150 and 1e150.

#include <algorithm>
#include <concepts>
#include <type_traits>
#include <utility>

#include "numerics/numbers/real.hpp"

namespace quasibound {

template <class Real>
struct Complex {
  Real re{};
  Real im{};

  Complex() = default;
  Complex(Real real, Real imaginary) : re(std::move(real)), im(std::move(imaginary)) {}
  template <std::convertible_to<Real> Value>
  Complex(const Value& real) : re(static_cast<Real>(real)), im(0.0) {}

  friend Complex operator-(const Complex& z) { return {-z.re, -z.im}; }
  friend Complex operator+(const Complex& z, const Complex& w) {
    return {z.re + w.re, z.im + w.im};
  }
  friend Complex operator-(const Complex& z, const Complex& w) {
    return {z.re - w.re, z.im - w.im};
  }
  friend Complex operator*(const Complex& z, const Complex& w) {
    return {z.re * w.re - z.im * w.im, z.re * w.im + z.im * w.re};
  }
  friend Complex operator/(const Complex& z, const Complex& w) {
    return z * Complex(w.re, -w.im) / (w.re * w.re + w.im * w.im);
  }
  template <std::convertible_to<Real> Value>
  friend Complex operator*(const Complex& z, const Value& x) {
    return {z.re * x, z.im * x};
  }
  template <std::convertible_to<Real> Value>
  friend Complex operator*(const Value& x, const Complex& z) {
    return z * x;
  }
  template <std::convertible_to<Real> Value>
  friend Complex operator/(const Complex& z, const Value& x) {
    return {z.re / x, z.im / x};
  }
  friend bool operator==(const Complex& z, const Complex& w) {
    return z.re == w.re && z.im == w.im;
  }

  Complex& operator+=(const Complex& w) {
    re += w.re;
    im += w.im;
    return *this;
  }
  Complex& operator-=(const Complex& w) {
    re -= w.re;
    im -= w.im;
    return *this;
  }
  Complex& operator*=(const Complex& w) { return *this = *this * w; }
  Complex& operator/=(const Complex& w) { return *this = *this / w; }
};

/// A place in the complex plane, or any number that is needed only roughly.
using Point = Complex<double>;

template <class T>
struct RealPart {
  using Type = T;
};
template <class Real>
struct RealPart<Complex<Real>> {
  using Type = Real;
};
/// The real type beneath a real or complex one.
template <class T>
using RealOf = typename RealPart<T>::Type;
template <class T>
constexpr bool is_complex = !std::same_as<T, RealOf<T>>;

template <RealNumber Real, class From>
Complex<Real> convert_complex(const Complex<From>& z) {
  return {convert<Real>(z.re), convert<Real>(z.im)};
}

template <class Real>
Complex<double> to_double(const Complex<Real>& z) {
  return convert_complex<double>(z);
}

template <class Real>
Complex<Real> conj(const Complex<Real>& z) {
  return {z.re, -z.im};
}

template <class Real>
Complex<Real> times_i(const Complex<Real>& z) {
  return {-z.im, z.re};
}

/// |z|^2.
template <class Real>
Real norm(const Complex<Real>& z) {
  return z.re * z.re + z.im * z.im;
}

template <class Real>
Real abs(const Complex<Real>& z) {
  if constexpr (std::same_as<Real, double>) {
    return std::hypot(z.re, z.im);
  } else {
    return sqrt(norm(z));
  }
}

template <class Real>
Real arg(const Complex<Real>& z) {
  return atan2(z.im, z.re);
}

template <class Real>
bool isfinite(const Complex<Real>& z) {
  return isfinite(z.re) && isfinite(z.im);
}

/// log2 of the larger part: within half a bit of log2 |z|.
template <class Real>
double log2_abs(const Complex<Real>& z) {
  return std::max(log2_abs(z.re), log2_abs(z.im));
}

template <class Real>
Complex<Real> ldexp(const Complex<Real>& z, int power) {
  return {ldexp(z.re, power), ldexp(z.im, power)};
}

/// The root with Re >= 0.
template <class Real>
Complex<Real> sqrt(const Complex<Real>& z) {
  const Real larger = sqrt((abs(z) + abs(z.re)) / 2);
  if (larger == Real(0)) return z;
  const Real smaller = z.im / (2 * larger);
  if (z.re >= Real(0)) return {larger, smaller};
  return {abs(smaller), z.im < Real(0) ? -larger : larger};
}

template <class Real>
Complex<Real> exp(const Complex<Real>& z) {
  return Complex<Real>(cos(z.im), sin(z.im)) * exp(z.re);
}

/// The principal branch.
template <class Real>
Complex<Real> log(const Complex<Real>& z) {
  return {log(abs(z)), arg(z)};
}

/// The same in double, for a number of any size.
template <class Real>
Point rough_log(const Complex<Real>& z) {
  const int shift = static_cast<int>(log2_abs(z));
  return log(to_double(ldexp(z, -shift))) + shift * std::numbers::ln2;
}

/// For a note, with so many digits of each part.
std::string in_figures(const Point& z, int digits = 6);

}  // namespace quasibound
