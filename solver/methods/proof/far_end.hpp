#pragma once

// The solution that decays or radiates at s = +infinity, where the coefficients have limits
// (docs/proofs.md, lemma 5). Far out on a ray, Riccati's equation maps a disc into itself.

#include "methods/proof/regular_end.hpp"

namespace quasibound::proof {

/// The start lies on the real axis, beyond `inner` and all singular points.
Start far_start(const BallEquation& equation, bool radiates, double inner, const Pace& pace);

/// A place beyond every turning point of a decaying wave.
double beyond_turning_points(const BallEquation& equation);

/// Whether both solutions oscillate far out more than they grow. It is a guess.
bool oscillates_far_out(const BallEquation& equation);

}  // namespace quasibound::proof
