#pragma once

// Direct integration, for any radial problem: the solutions that obey the boundary conditions at
// the two ends are carried to the well by Taylor series, and their Wronskian is brought to zero.

#include <vector>

#include "methods/roots/locate.hpp"

namespace quasibound {

/// The digits of a located mode. Where both ends leak, the width is shared out as the flux is at
/// the outer turning points, to at most 15 digits.
Estimate direct(Shooting& shooting, const Located& mode, const Settings& settings);

/// Psi at places from left to right, scaled so that its largest value there is 1.
std::vector<Complex<double>> wave_function(Shooting& shooting, const Located& mode,
                                           const std::vector<Place>& places);

}  // namespace quasibound
