#pragma once

// Finds a level by counting nodes, which needs no guess and cannot skip one.
//
// The well is closed off: an end that does not leak keeps its boundary condition, and one that
// leaks is replaced by a wall at the top of its barrier. Let theta be the Pruefer angle of the
// solution from one side, tan(theta) = k Psi / Psi', which gains pi at every node. The sum of the
// two angles at the bottom of the well rises with the energy, and is (n + 1) pi at level n. At a
// wall the angle is the mean of those for Psi = 0 and for Psi' = 0, which also holds at the top.

#include <optional>
#include <string>

#include "methods/estimate.hpp"
#include "methods/shooting/matching.hpp"

namespace quasibound {

/// A level of the closed well, and how to match the true solutions near it.
struct ClosedLevel {
  Seed seed;
  Matching matching;
  /// The top of the lowest barrier that leaks at this energy.
  double ceiling = 0;
  /// How many ends leak: 0 for a true bound state.
  int open_ends = 0;
  std::string note{};
};

/// The energy below which the end on this side does not leak.
double closed_below(Shooting& shooting, Side side);

/// Throws Failure if there is no well, or if the level lies clearly above the barrier.
ClosedLevel closed_level(Shooting& shooting, const Level& level);

/// The note of a level that the well does not hold.
std::string untrapped_note(int overtone, int trapped);

}  // namespace quasibound
