#pragma once

#include <vector>

#include "numerics/formula/expression.hpp"

namespace quasibound {

struct Cleared {
  std::vector<Expression> terms;
  /// Whether all terms are now polynomials in the coordinate.
  bool polynomial = false;
};

/// The terms of a homogeneous equation, multiplied by one common factor so that none divides by
/// anything outside a function call. Factors are recognised by their form, not by their roots, so
/// the terms may keep a common zero.
Cleared clear_denominators(const std::vector<Expression>& terms);

}  // namespace quasibound
