#pragma once

// Direct integration, for any radial problem: the solutions that obey the boundary conditions at
// the two ends are carried to the well by Taylor series, and their Wronskian is brought to zero.
// The equation is the paper's eq. 4, and the conditions are its eqs. 8 to 12.

#include "methods/roots/locate.hpp"

namespace quasibound {

/// The digits of a located mode. Where both ends leak, the width is shared out as the flux is at
/// the outer turning points, to at most 15 digits.
Estimate direct(Shooting& shooting, const Located& mode, const Settings& settings);

}  // namespace quasibound
