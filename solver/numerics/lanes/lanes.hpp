#pragma once

// The vocabulary of code that runs both on one number and on SIMD lanes. Such code never branches
// on a value: it selects, and it loops while any lane has work left. A lane's result must not
// depend on its neighbours, so that a row gives the same bits wherever it falls in a scan.
//
// This header defines the words for a single number, and numerics/lanes/simd.hpp those for lanes.

#include "numerics/numbers/complex.hpp"

namespace quasibound {

template <class Real>
struct WordType {
  using Type = Real;
};
template <RealNumber Real>
struct WordType<Real> {
  using Type = double;
};
/// The hardware type beside a real type, which holds its whole numbers and rough sizes.
template <class Real>
using WordOf = typename WordType<Real>::Type;

/// What a comparison of two words gives: a truth value for each lane.
template <class Real>
using MaskOf = decltype(WordOf<Real>() < WordOf<Real>());

template <RealNumber Real>
Real select(bool condition, const Real& chosen, const Real& otherwise) {
  return condition ? chosen : otherwise;
}

template <class Mask, class Real>
Complex<Real> select(const Mask& condition, const Complex<Real>& chosen,
                     const Complex<Real>& otherwise) {
  return {select(condition, chosen.re, otherwise.re), select(condition, chosen.im, otherwise.im)};
}

inline bool any(bool condition) { return condition; }

using std::rint;

/// The nearest word.
template <class Real>
requires RealNumber<Real> || std::same_as<Real, WordOf<Real>> WordOf<Real> rough(const Real& x) {
  if constexpr (RealNumber<Real>) {
    return to_double(x);
  } else {
    return x;
  }
}

template <class Real>
Complex<WordOf<Real>> rough(const Complex<Real>& z) {
  return {rough(z.re), rough(z.im)};
}

/// Unlike the sign of rough(x), this holds for a number below the range of double.
template <class Real>
MaskOf<Real> is_negative(const Real& x) {
  if constexpr (RealNumber<Real>) {
    return x < Real(0);
  } else {
    return rough(x) < 0.0;
  }
}

/// The real type of one lane.
template <class Real>
using LaneOf = std::conditional_t<RealNumber<Real>, Real, double>;

/// One number in every lane.
template <class Real>
Real spread(const LaneOf<Real>& x) {
  return Real(x);
}

/// The relative error of one rounding.
template <class Real>
Real lane_roundoff() {
  if constexpr (std::same_as<Real, BigFloat>) {
    return ldexp(BigFloat(1), -WorkingPrecision::bits());
  } else {
    return Real(std::same_as<LaneOf<Real>, double> ? 0x1p-53 : 0x1p-104);
  }
}

/// z + x for a real x, which leaves the imaginary part untouched.
template <class Real, class Addend>
Complex<Real> plus(const Complex<Real>& z, const Addend& x) {
  return {z.re + x, z.im};
}

/// The same for a type that has no parts, such as a formula.
template <class T>
requires(!is_complex<T>) T plus(const T& z, const T& x) { return z + x; }

/// x y + z, in the order that makes four fused operations of it.
template <class Real>
Complex<Real> multiply_add(const Complex<Real>& x, const Complex<Real>& y, const Complex<Real>& z) {
  return {z.re + x.re * y.re - x.im * y.im, z.im + x.re * y.im + x.im * y.re};
}

template <class Word>
Word smaller(const Word& x, const Word& y) {
  return select(x < y, x, y);
}

template <class Word>
Word larger(const Word& x, const Word& y) {
  return select(x > y, x, y);
}

/// |Re z| + |Im z| as a word: within a factor of sqrt(2) of |z|, and far cheaper.
template <class Real>
WordOf<Real> taxicab_size(const Complex<Real>& z) {
  return abs(rough(z.re)) + abs(rough(z.im));
}

/// How many terms a series needs, given the square of the ratio of term k to the one before it,
/// and the square of the size at which it may end.
template <class Real, class Ratio>
WordOf<Real> terms_needed(const Ratio& ratio, const Real& negligible) {
  using Word = WordOf<Real>;
  constexpr double most_terms = 2000;
  Word count(0.0);
  Real size(1.0);
  for (double k = 1; k <= most_terms && any(size > negligible); ++k) {
    count = select(size > negligible, Word(k), count);
    size = select(size > negligible, size * ratio(k), size);
  }
  return count;
}

/// 1/z with one division.
template <class Real>
Complex<Real> inverse(const Complex<Real>& z) {
  return conj(z) * (Real(1.0) / norm(z));
}

}  // namespace quasibound
