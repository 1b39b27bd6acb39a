#pragma once

// What is left of formulas far out, once the parts that settle faster than any exponential have
// reached their limits. A Gaussian explodes beyond 45 degrees from the axis; its limit does not.

#include <optional>
#include <vector>

#include "numerics/formula/expression.hpp"

namespace quasibound {

struct FarForm {
  std::vector<Expression> formulas;
  /// For each part that was replaced, the log of its distance from the limit, or more.
  std::vector<Expression> exponents;
};

/// `far` is a place beyond every feature. None if the formulas have no such part.
std::optional<FarForm> far_form(const std::vector<Expression>& formulas, double far);

}  // namespace quasibound
