#pragma once

// Clears the right side of an equation with an ApparentPair, by multiplying it with
// g = s^2 - square. The series of a step then run as for any other equation.

#include <array>

#include "numerics/ode/taylor_step.hpp"

namespace quasibound {

/// An ApparentPair at one frequency.
template <class Real>
struct ApparentFactor {
  using Number = Complex<Real>;

  Number square;
  Number weight;

  /// g A, g B - g' A and g C - weight shape, over g at t = 0, where s = centre + scale t. The shape
  /// is the last of `shapes`. At a singular point, where the series of B starts one power before
  /// that of A, `shift` is 1.
  void clear(const Shapes<Real>& shapes, std::span<const Number> weights, const Number& centre,
             const Real& scale, int shift, Shapes<Real>& cleared) const {
    const Number reciprocal = 1 / (centre * centre - square);
    const Number linear = centre * reciprocal * (2 * scale);
    const Number quadratic = reciprocal * (scale * scale);
    cleared.resize(3);
    cleared[0] = shapes[0];
    cleared[1] = shapes[1];
    combine_shapes(shapes, weights, cleared[2]);
    for (Series<Number>& series : cleared) {
      series.resize(series.size() + 2);
      for (int k = length(series) - 1; k > 0; --k)
        series[k] += linear * series[k - 1] + quadratic * coefficient(series, k - 2);
    }
    subtract(cleared[1], shapes[0], linear, shift);
    subtract(cleared[1], shapes[0], quadratic * 2, shift + 1);
    subtract(cleared[2], shapes.back(), weight * reciprocal, 0);
  }

 private:
  static void subtract(Series<Number>& sum, const Series<Number>& series, const Number& factor,
                       int shift) {
    sum.resize(std::max(length(sum), length(series) + shift));
    for (int k = 0; k < length(series); ++k) sum[k + shift] -= factor * series[k];
  }
};

}  // namespace quasibound
