#pragma once

// The three real types, double, DoubleDouble and BigFloat, under one set of names.

#include <cmath>
#include <concepts>
#include <numbers>

#include "numerics/numbers/big_float.hpp"
#include "numerics/numbers/twofold.hpp"
#include "quasibound/decimal.hpp"

namespace quasibound {

using std::abs;
using std::atan2;
using std::cos;
using std::cosh;
using std::exp;
using std::expm1;
using std::isfinite;
using std::ldexp;
using std::log;
using std::log1p;
using std::sin;
using std::sinh;
using std::sqrt;

template <class T>
concept RealNumber =
    std::same_as<T, double> || std::same_as<T, DoubleDouble> || std::same_as<T, BigFloat>;

inline double to_double(double x) { return x; }
inline double log2_abs(double x) { return std::log2(std::abs(x)); }

DoubleDouble to_double_double(const BigFloat& x);
DoubleDouble to_double_double(const Decimal& x);

/// x, a real number or a Decimal, rounded to the type Real at the working precision.
template <RealNumber Real, class From>
Real convert(const From& x) {
  if constexpr (std::same_as<Real, double>) {
    if constexpr (std::same_as<From, Decimal>) {
      return x.to_double();
    } else {
      return to_double(x);
    }
  } else if constexpr (std::same_as<Real, DoubleDouble>) {
    if constexpr (std::same_as<From, BigFloat> || std::same_as<From, Decimal>) {
      return to_double_double(x);
    } else {
      return x;
    }
  } else if constexpr (std::same_as<From, DoubleDouble>) {
    return BigFloat(x.hi) + BigFloat(x.lo);
  } else if constexpr (std::same_as<From, BigFloat>) {
    return ldexp(x, 0);
  } else {
    return BigFloat(x);
  }
}

/// The bits that arithmetic in Real keeps.
template <RealNumber Real>
int precision_bits() {
  if constexpr (std::same_as<Real, double>) return 53;
  if constexpr (std::same_as<Real, DoubleDouble>) return 104;
  return WorkingPrecision::bits();
}

template <RealNumber Real>
Real epsilon() {
  return ldexp(Real(1), 1 - precision_bits<Real>());
}

template <RealNumber Real>
Real pi() {
  constexpr double remainder = 1.2246467991473532e-16;  // pi minus its nearest double
  if constexpr (std::same_as<Real, BigFloat>) {
    return big_pi();
  } else {
    return convert<Real>(DoubleDouble(std::numbers::pi, remainder));
  }
}

template <class T>
T square(const T& x) {
  return x * x;
}

/// The precision at which MPFR stands in for a hardware type: two limbs hold a double-double.
constexpr int stand_in_bits = 127;

/// An MPFR function of a double-double: accurate, and about as slow as a hundred products.
DoubleDouble apply_mpfr(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), const DoubleDouble& x);

inline DoubleDouble exp(const DoubleDouble& x) { return apply_mpfr(mpfr_exp, x); }
inline DoubleDouble expm1(const DoubleDouble& x) { return apply_mpfr(mpfr_expm1, x); }
inline DoubleDouble log(const DoubleDouble& x) { return apply_mpfr(mpfr_log, x); }
inline DoubleDouble log1p(const DoubleDouble& x) { return apply_mpfr(mpfr_log1p, x); }
inline DoubleDouble sin(const DoubleDouble& x) { return apply_mpfr(mpfr_sin, x); }
inline DoubleDouble cos(const DoubleDouble& x) { return apply_mpfr(mpfr_cos, x); }
inline DoubleDouble sinh(const DoubleDouble& x) { return apply_mpfr(mpfr_sinh, x); }
inline DoubleDouble cosh(const DoubleDouble& x) { return apply_mpfr(mpfr_cosh, x); }
DoubleDouble atan2(const DoubleDouble& y, const DoubleDouble& x);

}  // namespace quasibound
