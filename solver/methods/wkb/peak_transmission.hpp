#pragma once

// The width from two local series (paper, section VIII A). The one at the minimum, resummed, gives
// the level and I' = pi / (d omega^2/dn). The one at the maximum, cut at settings.order, is solved
// for K at that level, and then
//
//   |T|^2 = 1 / (1 + exp(2 pi i K)),    Im omega = -|T|^2 (d omega^2/dn) / (8 pi omega).
//
// The series at the maximum is asymptotic, and far below the top its root is often lost.

#include "methods/estimate.hpp"
#include "methods/wkb/local_series.hpp"

namespace quasibound {

constexpr int default_peak_order = 3;

/// |T|^2 at the energy, to so many bits. K is the root that the leading one turns into as the
/// corrections are switched on; none if that is lost.
std::optional<BigFloat> peak_transmitted_share(const LocalExpansion<BigFloat>& peak,
                                               const BigFloat& energy, int bits);

Estimate peak_transmission(const RadialProblem& problem, const Level& level,
                           const Settings& settings);

}  // namespace quasibound
