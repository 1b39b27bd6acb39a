#pragma once

// A mode with rigorous errors, in ball arithmetic. docs/proofs.md states the theorem and its
// lemmas.

#include "methods/estimate.hpp"

namespace quasibound {

/// Throws Failure, which says what is missing, if the library was built without Arb.
void require_proofs();

/// Proves that exactly one mode lies within the errors of the result, and that it is near the
/// candidate. A part has more than `digits` digits where it takes more to exclude a second mode.
/// Throws Failure if the equation is not covered or the proof does not close.
Result proved(const RadialProblem& problem, const Level& level, const Result& candidate,
              int digits);

}  // namespace quasibound
