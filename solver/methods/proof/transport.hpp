#pragma once

// Carries a disc that holds u = y'/y along a straight line (docs/proofs.md, lemmas 2 and 3).

#include "methods/proof/path.hpp"

namespace quasibound::proof {

/// P(origin + x) as a polynomial in x.
Balls shifted(Balls polynomial, const Ball& origin);

/// Multiplies the coefficient of x^j by factor * length^j.
Balls stretched(Balls polynomial, Ball factor, const Ball& length);

/// P_2(origin + x), without the factor of the singularity `left_out`, as value * polynomial. The
/// polynomial is 1 at x = 0.
struct LeadingCoefficient {
  Ball value = 1;
  Balls polynomial{1};

  LeadingCoefficient(const BallEquation& equation, const Ball& origin,
                     const Singularity* left_out = nullptr);
};

/// Encloses u at `to`, for every solution whose u at `from` lies in the disc. It also proves that
/// the line holds no singular point, and that y(to) is not zero; else it throws TooWide.
Enclosure transported(const BallEquation& equation, Enclosure u, const Ball& from, const Ball& to,
                      const Pace& pace);

}  // namespace quasibound::proof
