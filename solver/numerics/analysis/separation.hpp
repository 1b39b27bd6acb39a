#pragma once

// Writes an expression as a sum of products w_k c_k, in which the weight w_k does not depend on the
// coordinate and the shape c_k holds no symbol. The shapes can then be expanded once for all values
// of the symbols.

#include <vector>

#include "numerics/formula/expression.hpp"

namespace quasibound {

struct SeparatedTerm {
  Expression weight;
  Expression shape;
};

/// It is a logic error if a symbol and the coordinate meet in a divisor or in a function.
std::vector<SeparatedTerm> separated(const Expression& x);

struct SplitSum {
  Expression constant;
  Expression rest;
};

/// The terms that do not depend on the coordinate, and the others, of a sum or a product of sums.
SplitSum split_sum(const Expression& x);

}  // namespace quasibound
