#pragma once

// The width of a level from the tunnelling through its barriers (paper, sections IV and V), and
// what is known of the errors of a level that was found without them.

#include "methods/wkb/actions.hpp"

namespace quasibound {

/// Im omega^2 through one barrier: -exp(-2K) / (4 I') to leading order, and in the logarithmic
/// form -ln[(4 + exp(-2K)) / (4 - exp(-2K))] / (2 I').
BigFloat gamow_width(const BigFloat& barrier, const BigFloat& well_slope, GamowForm form);

/// The frequency of a real level with these shares of Im omega^2, to the left and to the right.
/// The errors are those of omega^2 and, relative, of the width. A level below zero is unstable.
Estimate leaking_level(const BigFloat& energy, const std::array<std::optional<BigFloat>, 2>& widths,
                       double energy_error, double width_error);

/// An approximation numbers the levels of one well. Says so if there are several, and doubts the
/// label if another has levels below this energy too.
void note_other_wells(const RealAxis& axis, double energy, Estimate& estimate);

/// A real level with its Gamow width. To `energy_error`, that of the approximation in the closed
/// well, are added the effects of the barrier, of a junction and of other wells.
Estimate gamow_level(RealAxis& axis, const BigFloat& energy, double energy_error,
                     const Settings& settings);

}  // namespace quasibound
