#pragma once

// Levels and widths from corrected actions (docs/phase-integral.md). The condition
//
//   I(E) + (i/4) sum over the barriers of ln(1 + T(E)) = pi (n + 1/2)
//
// is solved for complex E from its Taylor series about the real level. It uses no converged solver
// and no fitted constant. It needs real turning points, so the level has to lie below the top of
// V_0. The series are asymptotic, and the result is not refined beyond about 1e-9 of a spacing.

#include "methods/estimate.hpp"

namespace quasibound {

/// The most terms that are resummed unless settings.order names their number.
constexpr int default_phase_terms = 7;

/// `radius_share` deforms the contours, which must not change the result.
Estimate phase_integral(const RadialProblem& problem, const Level& level, const Settings& settings,
                        double radius_share = 1);

}  // namespace quasibound
