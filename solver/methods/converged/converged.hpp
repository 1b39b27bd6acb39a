#pragma once

// The methods that deliver the digits asked for: auto, direct and frobenius.

#include "methods/estimate.hpp"

namespace quasibound {

/// Locates the mode and converges it by settings.method. `auto` takes the fraction where it is
/// short, and direct integration otherwise. A fraction cut at settings.terms has its distance from
/// the converged value as its error, and is doubtful if that spoils the digits.
Estimate converged(const RadialProblem& problem, const Level& level, const Settings& settings);

}  // namespace quasibound
