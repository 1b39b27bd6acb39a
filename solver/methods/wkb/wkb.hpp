#pragma once

// The paper's method: the level from the local series and its Pade approximant (section III), and
// the width from the Gamow factor (sections IV and V). At the barrier top the same series gives
// the ringdown modes. It needs a smooth extremum with a curvature.

#include "methods/wkb/local_level.hpp"

namespace quasibound {

Estimate wkb(const RadialProblem& problem, const Level& level, const Settings& settings);

/// The chosen approximant of omega^2 and these others, from one series.
LocalLevel wkb_approximants(const RadialProblem& problem, const Level& level,
                            const Settings& settings, std::vector<PadeOrder> others);

}  // namespace quasibound
