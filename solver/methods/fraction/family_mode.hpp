#pragma once

#include "methods/estimate.hpp"
#include "methods/fraction/family_root.hpp"

namespace quasibound {

/// A root of the problem's family, converged by the fraction with Nollert's tail.
Estimate family_mode(const RadialProblem& problem, const FamilyRoot& root,
                     const Settings& settings);

}  // namespace quasibound
