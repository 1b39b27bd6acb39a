#pragma once

// The connection formulas that hold where two turning points approach each other: at the top of a
// barrier, and at the bottom of a well. Both are those of a parabola (DLMF 12.14 and 12.9). The
// terms of the actions hold Stirling's series of a Gamma function, which diverges there. It is
// taken out term by term, the rest is resummed, and the function itself is put back.

#include "numerics/numbers/series.hpp"

namespace quasibound {

/// arg Gamma(1/2 + i K/pi) / 2, which a barrier of action K adds to the phase of the well.
double barrier_phase(double barrier);
/// Its Stirling series, ordered as the terms of the actions are.
Series<double> barrier_phase_terms(const Series<double>& barrier);

/// What a well of action I = pi nu adds to K: ln[Gamma(1/2 + nu) / sqrt(2 pi)] / 2, less its
/// leading form (nu ln nu - nu) / 2.
double well_exponent(double well);
/// Its Stirling series, likewise.
Series<double> well_exponent_terms(const Series<double>& well);

}  // namespace quasibound
