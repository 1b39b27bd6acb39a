#pragma once

// The formulas of a problem in ball arithmetic. A literal enters as the exact decimal that it is.

#include "methods/proof/ball.hpp"
#include "numerics/formula/expression.hpp"

namespace quasibound::proof {

/// The values of a problem's symbols.
struct Symbols {
  Ball omega;
  Ball mass;
  Ball eigenvalue{};
};

/// Encloses the formulas at r. Where a result is finite, it is analytic in the symbols. Throws
/// Failure for a constant that the model has found numerically, as nothing bounds its error.
Balls enclosed(const std::vector<Expression>& formulas, const Symbols& symbols, const Ball& r = {});

/// Takes such constants on trust, to half of the working precision. It serves to tell which zero
/// of a polynomial a model means.
Ball located(const Expression& constant);

}  // namespace quasibound::proof
