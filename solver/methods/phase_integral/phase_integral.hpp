#pragma once

// Levels and widths from corrected actions (paper, section VIII B, eqs. 52 to 59, carried on as
// docs/phase-integral.md describes). The condition
//
//   I(E) + (i/4) sum over the barriers of ln(1 + T(E)) = pi (n + 1/2)
//
// is solved for complex E. It calls no converged solver, and its frequency holds no fitted
// constant. It needs real turning points, so the level has to lie below the top of V_0. Around a
// junction of V the wave equation is integrated numerically for as far as the series does not hold.

#include "methods/estimate.hpp"

namespace quasibound {

/// The terms that are summed unless settings.order names their number, or they do not settle.
constexpr int default_phase_terms = 8;

/// `clearance` deforms the contours, which must not change the result.
Estimate phase_integral(const RadialProblem& problem, const Level& level, const Settings& settings,
                        double clearance = 1);

}  // namespace quasibound
