#pragma once

// A level from the local series and one of its Pade approximants (paper, section III). Where V
// depends on the frequency, omega^2 = Pade(omega) is solved for real omega (section VII).

#include <vector>

#include "methods/condition.hpp"
#include "methods/estimate.hpp"
#include "methods/potential/landscape.hpp"

namespace quasibound {

struct Approximant {
  PadeOrder order;
  BigComplex energy;
  /// What a nearby pole adds to the energy.
  double pole_term = 0;
};

struct LocalLevel {
  Approximant chosen;
  /// From its neighbours of no higher order and from its poles, in omega^2.
  double error = 0;
  /// The approximants that were asked for, with V taken at the chosen one's frequency.
  std::vector<Approximant> others{};

  Work work{};
};

struct LocalRequest {
  Landmark extremum;
  int overtone = 0;
  std::vector<PadeOrder> others{};
};

/// Runs in double-double up to order 18 and 12 digits, and otherwise in MPFR, at a precision that
/// is raised until the value stands. Without settings.pade the diagonal approximants up to
/// [30/30] are formed, and their Cesaro means choose one.
LocalLevel local_level(const RadialProblem& problem, const LocalRequest& request,
                       const Settings& settings);

/// d omega^2 / dn at a level of that request, with V taken at its frequency.
BigFloat level_slope(const RadialProblem& problem, const LocalRequest& request,
                     const Approximant& level, const Settings& settings);

}  // namespace quasibound
