#pragma once

// The ringdown of a problem that has a RadialProblem::family, which names its modes.

#include "methods/roots/locate.hpp"

namespace quasibound {

inline bool is_named_by_family(const RadialProblem& problem, const Level& level) {
  return problem.family && level.spectrum == Spectrum::ringdown;
}

/// For direct integration. Leaves `shooting` surveyed at the root.
Located family_located(Shooting& shooting, int overtone);

/// By the fraction. Method::automatic integrates instead where that would be too long.
Estimate converged_by_family(const RadialProblem& problem, int overtone, const Settings& settings);

}  // namespace quasibound
