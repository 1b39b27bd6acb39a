#pragma once

// Finds a level of a ClosedWell by counting its nodes, which needs no guess and cannot skip one.

#include <optional>
#include <string>

#include "methods/roots/closed_well.hpp"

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

/// Throws Failure if there is no well, or if the level lies clearly above the barrier.
ClosedLevel closed_level(Shooting& shooting, const Level& level);

/// The note of a level that the well does not hold.
std::string untrapped_note(int overtone, int trapped);

}  // namespace quasibound
