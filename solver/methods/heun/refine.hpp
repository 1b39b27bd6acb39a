#pragma once

// Carries a level that the kernel has found and labelled to more digits than double holds.

#include "methods/estimate.hpp"
#include "methods/heun/kernel.hpp"
#include "models/kerr_newman.hpp"

namespace quasibound::heun {

/// In double-double if that may do, and else in MPFR at a precision that rises until a step with
/// longer series, and with more bits or a measured noise, leaves the digits alone. None if it never
/// does.
std::optional<Estimate> refined(const KerrNewmanField& field,
                                const hypergeometric::Roots<double>& start, int digits);
std::optional<Estimate> refined(const KerrNewmanField& field, const ShootingRoots<double>& start,
                                int digits);

}  // namespace quasibound::heun
