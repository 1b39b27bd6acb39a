#pragma once

#include <vector>

#include "numerics/formula/expression.hpp"

namespace quasibound {

/// The complex zeros of expressions that hold no division and no function of the coordinate, by
/// Aberth's iteration (Math. Comp. 27, 339). A zero of order m has about 16/m digits. One that is
/// that near the real axis is put on it.
std::vector<Point> polynomial_zeros(const std::vector<Expression>& polynomials);

}  // namespace quasibound
