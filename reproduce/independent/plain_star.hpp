#pragma once

// The axial modes of the star of uniform density, by schoolbook methods in double. This confirms
// the findings of Table III, so it shares no model, integrator or root search with the solver.
// Each function gives about five digits, from a starting frequency near the one that is meant.

#include <complex>

#include "quasibound/modes.hpp"

namespace quasibound::report {

/// The true frequency: Runge-Kutta steps from the centre and from far outside, to the surface.
std::complex<double> plain_shooting(const Case& star, std::complex<double> start);

/// The real part as it is given, with Gamow's width there by the midpoint rule.
std::complex<double> plain_gamow(const Case& star, std::complex<double> level);

/// The level of Bohr and Sommerfeld, without and with the first correction, and Gamow's width.
std::complex<double> plain_bs_low(const Case& star, std::complex<double> start);
std::complex<double> plain_bs_high(const Case& star, std::complex<double> start);

}  // namespace quasibound::report
