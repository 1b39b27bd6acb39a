#pragma once

// Where a formula stops being analytic on the real line, and how it behaves there and at infinity.

#include <cmath>
#include <optional>
#include <vector>

#include "numerics/formula/expression.hpp"

namespace quasibound {

struct SingularPoint {
  double rough = 0;
  Expression exact;  ///< a constant, at any precision
};

/// The real zeros, in rising order, of every divisor in the formulas and of every argument at which
/// a function branches. They are sought on the grid of LengthScales.
std::vector<SingularPoint> singular_points(const std::vector<Expression>& formulas);

/// The p of |F| ~ |r - r_0|^p for each formula, on the side of r_0 that `sign` gives; NaN if F is
/// not real there.
std::vector<double> vanishing_orders(const std::vector<Expression>& formulas,
                                     const SingularPoint& point, int sign);

/// Of such an order. A power is measured far better, and a logarithm is not.
constexpr double order_tolerance = 1e-6;

inline bool is_order(double order, double expected) {
  return std::abs(order - expected) < order_tolerance;
}

/// F^power with the powers of r - r_0 taken out of its factors, in a form that can be expanded
/// at r_0. None if a factor has a multiple zero there, or a zero and a function other than sqrt.
std::optional<Expression> reduced_power(const Expression& formula, double power,
                                        const SingularPoint& point);

struct FarBehaviour {
  /// None if the formula grows without bound.
  std::optional<double> limit{};
  /// Whether it does either.
  bool settles = false;
};

/// As the coordinate tends to infinity of this sign.
FarBehaviour far_behaviour(const Expression& formula, int sign);

}  // namespace quasibound
