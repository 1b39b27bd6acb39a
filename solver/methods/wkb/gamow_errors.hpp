#pragma once

// The errors of a level that was found in the closed well and given Gamow's width. They are
// estimates, made of the effects that the leading formula leaves out.

#include "methods/wkb/actions.hpp"

namespace quasibound {

/// What the barriers, a junction and other wells add to the error of omega^2.
double leakage_shift(const PotentialWell& well, const Actions& actions, double energy,
                     double width);

/// The relative error of the width through the barrier of one side.
double gamow_width_error(PotentialWell& well, const Actions& actions, Side side, double energy,
                         double energy_error);

}  // namespace quasibound
