#pragma once

// Real numbers for several places at once, in portable code that the compiler turns into vector
// instructions.

#include <array>
#include <functional>

#include "numerics/numbers/complex.hpp"

namespace quasibound {

/// A vector register's worth of doubles.
struct FourDoubles {
  static constexpr int size = 4;
  std::array<double, size> at{};

  FourDoubles() = default;
  // Copies go number by number, and so by whole registers. The default ones move half a register at
  // a time, which stalls the next load.
  FourDoubles(const FourDoubles& x) { *this = x; }
  FourDoubles& operator=(const FourDoubles& x) {
    for (int k = 0; k < size; ++k) at[k] = x.at[k];
    return *this;
  }
  ~FourDoubles() = default;
  FourDoubles(double x) { at.fill(x); }

  template <class Operation, class... Operands>
  static FourDoubles each(Operation operation, const Operands&... x) {
    FourDoubles result;
    for (int k = 0; k < size; ++k) result.at[k] = operation(x.at[k]...);
    return result;
  }
  friend FourDoubles operator+(const FourDoubles& x, const FourDoubles& y) {
    return each(std::plus{}, x, y);
  }
  friend FourDoubles operator-(const FourDoubles& x, const FourDoubles& y) {
    return each(std::minus{}, x, y);
  }
  friend FourDoubles operator*(const FourDoubles& x, const FourDoubles& y) {
    return each(std::multiplies{}, x, y);
  }
  friend FourDoubles operator/(const FourDoubles& x, const FourDoubles& y) {
    return each(std::divides{}, x, y);
  }
  friend FourDoubles operator-(const FourDoubles& x) { return each(std::negate{}, x); }
  friend FourDoubles fma(const FourDoubles& x, const FourDoubles& y, const FourDoubles& z) {
    return each([](double a, double b, double c) { return std::fma(a, b, c); }, x, y, z);
  }
  FourDoubles& operator+=(const FourDoubles& y) { return *this = *this + y; }
  FourDoubles& operator-=(const FourDoubles& y) { return *this = *this - y; }
};

/// Four numbers of a hardware type, or one of MPFR.
template <RealNumber Real>
using Batch = std::conditional_t<
    std::same_as<Real, double>, FourDoubles,
    std::conditional_t<std::same_as<Real, DoubleDouble>, Twofold<FourDoubles>, BigFloat>>;

template <RealNumber Real>
constexpr int batch_size = std::same_as<Real, BigFloat> ? 1 : FourDoubles::size;

inline double number_at(const FourDoubles& x, int place) { return x.at[place]; }
inline DoubleDouble number_at(const Twofold<FourDoubles>& x, int place) {
  return {x.hi.at[place], x.lo.at[place]};
}
inline BigFloat number_at(const BigFloat& x, int /*place*/) { return x; }
template <class Numbers>
auto number_at(const Complex<Numbers>& z, int place) {
  return Complex(number_at(z.re, place), number_at(z.im, place));
}

inline void set_number(FourDoubles& x, int place, double value) { x.at[place] = value; }
inline void set_number(Twofold<FourDoubles>& x, int place, const DoubleDouble& value) {
  x.hi.at[place] = value.hi;
  x.lo.at[place] = value.lo;
}
inline void set_number(BigFloat& x, int /*place*/, const BigFloat& value) { x = value; }
template <class Numbers, class Real>
void set_number(Complex<Numbers>& z, int place, const Complex<Real>& value) {
  set_number(z.re, place, value.re);
  set_number(z.im, place, value.im);
}

}  // namespace quasibound
