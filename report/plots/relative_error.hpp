#pragma once

// How far an approximate frequency is from a converged one.

#include "quasibound/modes.hpp"

namespace quasibound::report {

/// Approximate over exact, less 1. NaN if either failed; 0 if both are zero.
double level_error(const Result& approximate, const Result& exact);
double width_error(const Result& approximate, const Result& exact);

}  // namespace quasibound::report
