#pragma once

// The continued fraction of a massive scalar on Schwarzschild, summed from its tail. This confirms
// the finding of Table I, and shares only the number type with the solver.

#include <complex>

#include "quasibound/modes.hpp"

namespace quasibound::report {

/// The root near `start` of the fraction that is cut at the paper's N = 4000.
std::complex<double> plain_fraction(const Case& mode, std::complex<double> start);

}  // namespace quasibound::report
