#pragma once

// Recognises a short sum of whole powers of the coordinate, exactly.

#include <map>
#include <optional>

#include "numerics/formula/expression.hpp"

namespace quasibound {

/// The coefficient of each power; none of them is zero.
using LaurentPolynomial = std::map<int, Decimal>;

/// None if the formula is long, holds a function, or divides by more than a bare power.
std::optional<LaurentPolynomial> as_laurent_polynomial(const Expression& formula);

}  // namespace quasibound
