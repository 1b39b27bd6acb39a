#pragma once

// One solution of a linear equation of second order, at one point.
//
// After every step the value and the slope are divided by the larger of the two. The other one is
// then a logarithmic derivative or its inverse, whose imaginary part is the flux over |y|^2.
// However small that is, it keeps its relative precision, so a width of 1e-100 costs no more digits
// than a broad one. The rounding errors are followed to first order on the way.

#include <array>

#include "numerics/numbers/noise.hpp"

namespace quasibound {

/// Rows first.
template <class Real>
using Matrix = std::array<Complex<Real>, 4>;

template <class Real>
struct Solution {
  using Number = Complex<Real>;

  Number position;
  /// y = 2^power factor value, and dy/ds = 2^power factor slope / length.
  Number value;
  Number slope;
  double length = 1;
  Number factor = 1;
  long power = 0;
  /// The Wronskian of (value, slope) with the exact solution.
  Noise<Real> noise{};
  /// How far that noise may have moved log y. Near 1 the error has outgrown the solution, and the
  /// estimate of the noise, which is relative to what was computed, means nothing any more.
  Magnitude<Real> drift = 0;
  /// Zeros of a real y so far.
  int nodes = 0;

  /// Replaces (value, slope) by its image, where each entry has this relative error.
  void transform(const Matrix<Real>& m, Magnitude<Real> accuracy);
  /// The same with the inverse of the matrix.
  void transform_back(const Matrix<Real>& m, Magnitude<Real> accuracy);
  void set_length(double new_length);
  /// A logarithm of 2^power factor, in double.
  Point log_factor() const;
  /// Of a real y, just before a zero if it is at one.
  bool is_positive() const { return (factor.re > Real(0)) == (value.re > Real(0)); }
};

extern template struct Solution<double>;
extern template struct Solution<DoubleDouble>;
extern template struct Solution<BigFloat>;

}  // namespace quasibound
