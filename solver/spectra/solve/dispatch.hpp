#pragma once

#include "methods/estimate.hpp"

namespace quasibound {

/// Runs the method that the settings name. Throws Failure when it has no answer.
Estimate estimate_level(const RadialProblem& problem, const Level& level, const Settings& settings);

}  // namespace quasibound
