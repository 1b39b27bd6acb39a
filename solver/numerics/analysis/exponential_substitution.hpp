#pragma once

// Formulas such as sech(x)^2 or 1/(1 + exp(2x - 3)), which hold x only in exponentials with
// commensurate rates, are rational in u = exp(-rate (x - origin)).

#include <optional>
#include <vector>

#include "numerics/formula/expression.hpp"

namespace quasibound {

struct ExponentialSubstitution {
  std::vector<Expression> formulas;  ///< with u as their coordinate
  Expression rate;                   ///< a constant
};

/// `sign` is that of the rate. None if the formulas are not rational in any such u, or only with a
/// high degree.
std::optional<ExponentialSubstitution> exponential_substitution(
    const std::vector<Expression>& formulas, double origin, int sign);

}  // namespace quasibound
