#pragma once

// The rule of Bohr and Sommerfeld, I = pi (n + 1/2), with the Gamow width (paper, section VIII A).
// With settings.order = 2 the action has its first correction. These are the paper's BS Low and
// BS High.

#include "methods/wkb/actions.hpp"

namespace quasibound {

/// The energy at which the action of so many terms is pi (n + 1/2), to so many bits of the
/// level spacing.
BigFloat quantised_energy(PotentialWell& well, int terms, int bits);

Estimate bohr_sommerfeld(const RadialProblem& problem, const Level& level,
                         const Settings& settings);

}  // namespace quasibound
