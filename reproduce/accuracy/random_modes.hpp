#pragma once

#include <vector>

#include "quasibound/modes.hpp"

namespace quasibound::report {

/// Trapped modes of every model, the same for a seed on every machine. Three in ten are of Kerr.
/// l runs from 0 to 8, n from 0 to 4, and mu from 0.03 to 0.2 l + 0.22, where the well of
/// Schwarzschild is about to vanish. A few have no level below their barrier.
std::vector<Case> random_modes(unsigned seed, int count);

}  // namespace quasibound::report
