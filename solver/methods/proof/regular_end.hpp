#pragma once

// The solution that a horizon, a centre, a wall or a pole of the sphere picks, from its Frobenius
// series (docs/proofs.md, lemma 4).

#include <functional>

#include "methods/proof/path.hpp"

namespace quasibound::proof {

/// A real place, and a disc that holds u = y'/y there.
struct Start {
  Ball place;
  Enclosure u;
};

/// Picks a root of g^2 = (1 - b)^2 - 4 c, for x^2 y'' + b x y' + c y = 0 at the end. That g is the
/// wanted exponent less the other. It has to be analytic in the symbols.
using ExponentGap = std::function<Ball(const Ball& b, const Ball& c)>;

/// That of Psi ~ exp(i k |x|), which is -i k times a positive number.
ExponentGap through_horizon(const Ball& wavenumber);
/// The exponent with the larger real part.
Ball larger_exponent(const Ball& b, const Ball& c);
/// The same where the two differ by a whole number, which may be zero.
Ball bounded_at_pole(const Ball& b, const Ball& c);

/// `end` is one of the equation's own singularities, or else an ordinary point with orders of
/// zero. `inward` is the sign of the side on which the solution is wanted.
Start regular_start(const BallEquation& equation, const Singularity& end, int inward,
                    const ExponentGap& gap_of, const Pace& pace);

}  // namespace quasibound::proof
