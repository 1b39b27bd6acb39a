#pragma once

// The width of a level from the tunnelling through its barriers (paper, eqs. 23, 24 and 29).

#include "methods/wkb/actions.hpp"

namespace quasibound {

/// Im omega^2 through one barrier: -exp(-2K) / (4 I') to leading order, and in the logarithmic
/// form -ln[(4 + exp(-2K)) / (4 - exp(-2K))] / (2 I').
BigFloat gamow_width(const BigFloat& barrier, const BigFloat& well_slope, GamowForm form);

/// A real level with its Gamow width. To `energy_error`, that of the approximation in the closed
/// well, are added the effects of the barrier, of a junction and of other wells.
Estimate gamow_level(PotentialWell& well, const BigFloat& energy, double energy_error,
                     const Settings& settings);

}  // namespace quasibound
