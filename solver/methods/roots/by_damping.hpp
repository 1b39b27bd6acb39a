#pragma once

// The modes of a barrier in the order of their damping, with none left out.
//
// They are zeros of the Jost function in the plane of k = sqrt(omega^2 - threshold), right of a
// line a few degrees off the imaginary axis. That quadrant is counted in bands of rising depth,
// each as far out in Re k as a strip of twice the reach still adds a zero. The cell that could hold
// the least damped mode is halved first, until it holds one zero, which is then converged.

#include <optional>

#include "methods/potential/barrier_top.hpp"
#include "methods/shooting/matching.hpp"

namespace quasibound {

struct CountedMode {
  Seed seed;
  /// Where the mode is large, so that the matching condition has no pole beside it.
  Place place;
};

/// Number n, from 0. `known` is a mode that is expected to be that one, and is returned as it is
/// if so. Throws Failure if the modes cannot be counted.
CountedMode mode_by_damping(Shooting& shooting, const Matching& matching, const BarrierTop& top,
                            int overtone, const std::optional<Seed>& known);

}  // namespace quasibound
