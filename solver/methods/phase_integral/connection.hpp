#pragma once

// From the terms of the actions to the phase of a well (docs/phase-integral.md).

#include <optional>
#include <vector>

#include "numerics/numbers/series.hpp"

namespace quasibound {

/// The sum of the first `count` terms: plain for one or two, else their Pade approximant.
BigFloat resummed(const Series<BigFloat>& terms, int count);

/// Near its top a barrier of action K = pi kappa adds arg Gamma(1/2 + i kappa) / 2 to the phase of
/// the well. The terms of I hold Stirling's series of that, which diverges at the top.
BigFloat barrier_phase(const BigFloat& barrier);
/// That series, ordered as the terms of the actions are; or only its negative powers of kappa.
Series<BigFloat> barrier_phase_terms(const Series<BigFloat>& barrier, bool tail_only = false);

/// The sum of `count` terms of K. Likewise these hold Stirling's series of
/// ln[Gamma(1/2 + nu) / sqrt(2 pi)] / 2, with I = pi nu, which diverges for a low level. It is
/// replaced by that function.
BigFloat uniform_barrier(const Series<BigFloat>& barrier, const Series<BigFloat>& well,
                         const BigFloat& phase, int count);

/// The two terms of the action from a turning point to a junction, and of its integrand there.
struct JunctionApproach {
  Series<BigFloat> action;
  std::vector<Series<BigFloat>> integrands;
  bool allowed = true;
  bool to_the_right = true;  ///< whether the junction lies to the right of the turning point
};

struct Junction {
  /// The action of the inner piece's own well, if its outer turning point is near the junction.
  std::optional<Series<BigFloat>> inner_well;
  /// From that turning point, or else from the one at the far side of the well.
  JunctionApproach inner;
  /// From the turning point at which the outer piece's barrier begins.
  JunctionApproach outer;
  /// Whether the junction lies inside an opaque barrier.
  bool buried = false;
};

struct JunctionPhase {
  BigFloat phase;
  /// The factor on the transmission, where the phase does not account for it.
  BigFloat gain = 1;
};

/// What takes the place of I when the well ends at a junction. On either side the wave is written
/// in Airy functions of that side's action, and Psi and Psi' are made continuous.
JunctionPhase junction_phase(const Junction& junction, int count);

}  // namespace quasibound
