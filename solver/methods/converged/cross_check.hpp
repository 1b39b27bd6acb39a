#pragma once

// A series about the bottom of a well or the top of a barrier cannot see a narrow or distant
// feature of V, and neither can the error that is read from its terms.

#include "methods/estimate.hpp"

namespace quasibound {

/// Makes an approximate result doubtful if typed formulas may hold such a feature, or if the field
/// is charged or a vector, and the converged mode lies far outside its stated errors. Its frequency
/// and errors stay as they are.
void cross_check(const RadialProblem& problem, const Level& level, Estimate& estimate);

}  // namespace quasibound
