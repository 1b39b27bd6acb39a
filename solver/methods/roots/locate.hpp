#pragma once

// From the name of a mode to a root that is known to carry that name.

#include "methods/estimate.hpp"
#include "methods/shooting/matching.hpp"

namespace quasibound {

struct Located {
  Seed seed;
  Matching matching;
  /// How many ends leak: 0 for a true bound state.
  int open_ends = 0;
  std::string note{};
  bool ringdown = false;
  /// The root is a mode, and the note says why its name is in doubt.
  bool doubtful = false;
};

/// A condition with the same roots near a guess that is quicker than shooting, if there is one.
using Shortcut = std::function<std::optional<Condition>(const Seed& guess)>;

/// A narrow level is named by its nodes. A broad level of a black hole is followed from a lighter
/// field, where it is narrow.
Located trapped_level(Shooting& shooting, const Level& level, const Shortcut& shortcut);

/// A ringdown mode is followed from small eps in eps^2 Psi'' + (omega^2 - V) Psi = 0, where it is
/// level n of the parabola at the barrier top. For typed formulas the modes are also counted, and
/// if that one is not number n by damping, the one that is takes its place, in doubt.
Located ringdown_mode(Shooting& shooting, int overtone);

/// Leaves `shooting` surveyed at the root. Throws Failure if the problem has no such mode.
inline Located locate(Shooting& shooting, const Level& level, const Shortcut& shortcut = {}) {
  return level.spectrum == Spectrum::ringdown ? ringdown_mode(shooting, level.overtone)
                                              : trapped_level(shooting, level, shortcut);
}

}  // namespace quasibound
