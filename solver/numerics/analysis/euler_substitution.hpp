#pragma once

// Euler's substitution, which rids formulas of the root of a r^2 + c, for positive a and c. With
// b^2 = c/a and s = r + sqrt(r^2 + b^2),
//
//   r = (s - b^2/s)/2,    sqrt(r^2 + b^2) = (s + b^2/s)/2.

#include <optional>
#include <vector>

#include "numerics/formula/expression.hpp"

namespace quasibound {

struct EulerSubstitution {
  std::vector<Expression> formulas;  ///< rational in s, which is their coordinate
  Expression ds_dr;                  ///< likewise
  Expression variable;               ///< s(r)
};

/// None unless one such root is the only function of the coordinate that the formulas hold.
std::optional<EulerSubstitution> euler_substitution(const std::vector<Expression>& formulas);

}  // namespace quasibound
