#pragma once

// The two solutions of A(t) y'' + B(t) y' + C(t) y = 0 with (y, y') = (1, 0) and (0, 1) at t = 0,
// as Taylor series on |t| <= 1. With A(0) = 1 and y = sum of y_k t^k, the power t^(k-2) gives
//
//   k (k-1) y_k = - sum over j of [(A_(j+1) (m-1) + B_j) m y_m + C_j y_(m-1)],  m = k - 1 - j.

#include <span>
#include <vector>

#include "numerics/numbers/series.hpp"
#include "numerics/ode/solution.hpp"

namespace quasibound {

/// The series of A, B and the shapes of C.
template <class Real>
using Shapes = std::vector<Series<Complex<Real>>>;

template <class Real>
struct TaylorStep {
  /// (y, y') of the two solutions, as columns, at the start and at the end of the step.
  std::array<Matrix<Real>, 2> ends;
  /// The relative error of their entries; not finite if the series do not converge.
  Magnitude<Real> accuracy = HUGE_VAL;
  int terms = 0;
  double operations = 0;
};

/// Sums the series until their terms fall below 2^-bits, or gives up at `most_terms`.
/// `on_axis` says that the shapes and the two t are real.
template <class Real>
TaylorStep<Real> taylor_step(const Shapes<Real>& shapes, std::span<const Complex<Real>> weights,
                             const std::array<Complex<Real>, 2>& t, bool on_axis, int bits,
                             int most_terms);

template <>
TaylorStep<double> taylor_step(const Shapes<double>& shapes,
                               std::span<const Complex<double>> weights,
                               const std::array<Complex<double>, 2>& t, bool on_axis, int bits,
                               int most_terms);
template <>
TaylorStep<DoubleDouble> taylor_step(const Shapes<DoubleDouble>& shapes,
                                     std::span<const Complex<DoubleDouble>> weights,
                                     const std::array<Complex<DoubleDouble>, 2>& t, bool on_axis,
                                     int bits, int most_terms);
template <>
TaylorStep<BigFloat> taylor_step(const Shapes<BigFloat>& shapes,
                                 std::span<const Complex<BigFloat>> weights,
                                 const std::array<Complex<BigFloat>, 2>& t, bool on_axis, int bits,
                                 int most_terms);

/// C from its shapes.
template <class Real>
void combine_shapes(const Shapes<Real>& shapes, std::span<const Complex<Real>> weights,
                    Series<Complex<Real>>& sum) {
  sum.clear();
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (weights[k] == 0) continue;
    const Series<Complex<Real>>& shape = shapes[k + 2];
    if (sum.size() < shape.size()) sum.resize(shape.size());
    for (std::size_t j = 0; j < shape.size(); ++j) sum[j] += weights[k] * shape[j];
  }
}

}  // namespace quasibound
