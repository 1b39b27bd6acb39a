#include "numerics/numbers/elementary.hpp"

#include <array>
#include <cmath>

namespace quasibound {
namespace {

struct RealRoutines {
  double (*hardware)(double);
  int (*mpfr)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t);
};

/// In the order of Elementary.
const std::array<RealRoutines, 16> real_routines{{{::sqrt, mpfr_sqrt},
                                                  {::exp, mpfr_exp},
                                                  {::log, mpfr_log},
                                                  {::sin, mpfr_sin},
                                                  {::cos, mpfr_cos},
                                                  {::tan, mpfr_tan},
                                                  {::asin, mpfr_asin},
                                                  {::acos, mpfr_acos},
                                                  {::atan, mpfr_atan},
                                                  {::sinh, mpfr_sinh},
                                                  {::cosh, mpfr_cosh},
                                                  {::tanh, mpfr_tanh},
                                                  {::asinh, mpfr_asinh},
                                                  {::acosh, mpfr_acosh},
                                                  {::atanh, mpfr_atanh},
                                                  {::erf, mpfr_erf}}};

/// erf z = (2/sqrt(pi)) sum (-1)^k z^(2k+1) / (k! (2k+1)), DLMF 7.6.1. Terms of size exp |z|^2
/// cancel in it.
template <class Real>
Complex<Real> erf_series(Complex<Real> term, int bits) {
  const Complex<Real> factor = -square(term);
  const double negligible = std::min(0.0, log2_abs(term)) - bits - 8;
  Complex<Real> sum;
  for (int k = 0; log2_abs(term) > negligible; ++k) {
    sum += term / (2 * k + 1);
    term = term * factor / (k + 1);
  }
  return sum * (2 / sqrt(pi<Real>()));
}

/// erfc z = exp(-z^2)/(z sqrt(pi)) sum (2k-1)!!/(-2z^2)^k for Re z >= 0, DLMF 7.12.1. Its least
/// term is about exp(-|z|^2).
Point asymptotic_erfc(const Point& z) {
  const Point ratio = -0.5 / square(z);
  Point sum;
  Point term = 1;
  for (int k = 0; k < norm(z) && abs(term) > epsilon<double>() / 8; ++k) {
    sum += term;
    term *= ratio * (2 * k + 1);
  }
  return exp(-square(z)) * (sum / z * std::numbers::inv_sqrtpi);
}

template <class Real>
Complex<Real> complex_erf(const Complex<Real>& argument) {
  constexpr double largest_square = 1e5;  // beyond it the sum costs minutes
  const int bits = precision_bits<Real>();
  const Point rough = to_double(argument);
  if (square(rough).re * std::numbers::log2e > bits) return rough.re > 0 ? 1 : -1;
  if (!(norm(rough) < largest_square)) return std::nan("");
  if constexpr (std::same_as<Real, double>) {
    // Here both series are good to double precision.
    constexpr double asymptotic_square = 36;
    if (norm(rough) < asymptotic_square)
      return to_double(erf_series(convert_complex<DoubleDouble>(rough), bits));
    return rough.re > 0 ? 1 - asymptotic_erfc(rough) : asymptotic_erfc(-rough) - 1;
  }
  Complex<BigFloat> sum;
  {
    const WorkingPrecision precision(bits + 32 + static_cast<int>(1.5 * norm(rough)));
    sum = erf_series(convert_complex<BigFloat>(argument), bits);
  }
  return convert_complex<Real>(sum);
}

template <class Real>
Complex<Real> complex_elementary(Elementary function, const Complex<Real>& z) {
  // The circular functions are the hyperbolic ones on the turned plane.
  const auto turned = [&z](Elementary hyperbolic) {
    return -times_i(complex_elementary(hyperbolic, times_i(z)));
  };
  const auto odd_reflection = [&] { return -complex_elementary(function, -z); };
  const bool left_half = z.re < Real(0);
  switch (function) {
    case Elementary::sqrt:
      return sqrt(z);
    case Elementary::exp:
      return exp(z);
    case Elementary::log:
      return log(z);
    case Elementary::sin:
      return turned(Elementary::sinh);
    case Elementary::cos:
      return complex_elementary(Elementary::cosh, times_i(z));
    case Elementary::tan:
      return turned(Elementary::tanh);
    case Elementary::asin:
      return turned(Elementary::asinh);
    case Elementary::acos:
      return pi<Real>() / 2 - turned(Elementary::asinh);
    case Elementary::atan:
      return turned(Elementary::atanh);
    case Elementary::sinh:
      return {sinh(z.re) * cos(z.im), cosh(z.re) * sin(z.im)};
    case Elementary::cosh:
      return {cosh(z.re) * cos(z.im), sinh(z.re) * sin(z.im)};
    case Elementary::tanh:
      if (left_half) return odd_reflection();
      return 2 / (1 + exp(-2 * z)) - 1;
    case Elementary::asinh:
      if (left_half) return odd_reflection();
      return log(z + sqrt(z * z + 1));
    case Elementary::acosh:
      return log(z + sqrt(z + 1) * sqrt(z - 1));
    case Elementary::atanh:
      return (log(1 + z) - log(1 - z)) / 2;
    default:
      return complex_erf(z);
  }
}

/// sech or the logistic function, from the exponential that is small.
template <class T>
T saturating(Elementary function, const T& x) {
  bool negative = false;
  if constexpr (is_complex<T>) {
    negative = x.re < RealOf<T>(0);
  } else {
    negative = x < T(0);
  }
  const T small = elementary(Elementary::exp, negative ? x : -x);
  if (function == Elementary::sech) return 2 * small / (1 + small * small);
  return (negative ? small : T(1)) / (1 + small);
}

}  // namespace

template <class T>
T elementary(Elementary function, const T& x) {
  if (function == Elementary::sech || function == Elementary::logistic)
    return saturating(function, x);
  if constexpr (is_complex<T>) {
    if (x.im == RealOf<T>(0)) {
      const RealOf<T> on_axis = elementary(function, x.re);
      if (isfinite(on_axis)) return on_axis;
    }
    return complex_elementary(function, x);
  } else {
    if (function == Elementary::sqrt) return sqrt(x);
    const RealRoutines& routines = real_routines.at(static_cast<std::size_t>(function));
    if constexpr (std::same_as<T, double>) {
      return routines.hardware(x);
    } else {
      return apply_mpfr(routines.mpfr, x);
    }
  }
}

template double elementary(Elementary, const double&);
template DoubleDouble elementary(Elementary, const DoubleDouble&);
template BigFloat elementary(Elementary, const BigFloat&);
template Complex<double> elementary(Elementary, const Complex<double>&);
template Complex<DoubleDouble> elementary(Elementary, const Complex<DoubleDouble>&);
template Complex<BigFloat> elementary(Elementary, const Complex<BigFloat>&);

}  // namespace quasibound
