#pragma once

// From the name of a mode to a root that is known to carry that name.
//
// A narrow level is named by its nodes. A broad level of a black hole is followed from a lighter
// field, where it is narrow. A ringdown mode is followed from small eps in
// eps^2 Psi'' + (omega^2 - V) Psi = 0, where it is level n of the parabola at the barrier top.

#include "methods/roots/level_count.hpp"

namespace quasibound {

struct Located {
  Seed seed;
  Matching matching;
  /// How many ends leak: 0 for a true bound state.
  int open_ends = 0;
  std::string note{};
  bool ringdown = false;
};

/// The solutions of a problem, surveyed where its levels are expected.
Shooting shooting_for(const RadialProblem& problem);

/// Leaves `shooting` surveyed at the root. Throws Failure if the problem has no such mode.
Located locate(Shooting& shooting, const Level& level);

}  // namespace quasibound
