#pragma once

// The transmission from the local series at the barrier top (paper, section VIII A). The series is
// cut at settings.order and solved for K at the real omega, and then T = 1 / (1 + exp(2 pi i K)).
// It is asymptotic, and is best where omega^2 is near the top.

#include "methods/scattering/transmission.hpp"

namespace quasibound {

constexpr int default_barrier_order = 6;

/// The error is estimated from the two orders before. The result is doubtful if the converged value
/// lies well outside it. Throws Failure if V depends on omega, or has no smooth top.
Share barrier_top_transmission(const RadialProblem& problem, const Decimal& omega,
                               const Settings& settings);

}  // namespace quasibound
