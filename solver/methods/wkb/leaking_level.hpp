#pragma once

// From the energy and the widths of a level to what an approximation returns (paper, eqs. 24
// and 29): omega = sqrt(E) + i Im E / (2 sqrt(E)).

#include "methods/wkb/actions.hpp"

namespace quasibound {

/// The frequency of a real level with these shares of Im omega^2, to the left and to the right.
/// The errors are those of omega^2 and, relative, of the width. A level below zero is unstable.
Estimate leaking_level(const BigFloat& energy, const std::array<std::optional<BigFloat>, 2>& widths,
                       double energy_error, double width_error);

/// An approximation numbers the levels of one well. Says so if there are several, and doubts the
/// label if another has levels below this energy too.
void note_other_wells(const PotentialWell& well, double energy, Estimate& estimate);

}  // namespace quasibound
