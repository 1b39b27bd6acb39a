#pragma once

// When a wave does not start with the series at a simple horizon.
//
// The series reaches about 1/kappa in x. Where the surface gravity kappa is small, near extremality
// or at a distant cosmological horizon, the rest of the way is many wavelengths long, and a damped
// wave loses digits all along it. The wave then comes in on a ray, as it does from infinity.
//
// Before a distant cosmological horizon a massive field has a plateau, V = m^2. The solution there
// is hypergeometric, with poles along Re omega = m. Up to
// exp(-pi |Re omega - m| / kappa) it is the outgoing wave of flat space to the right of that line,
// and the decaying one to its left.

#include "methods/shooting/far_field.hpp"

namespace quasibound {

struct HorizonRequest {
  FarRequest far;
  Point omega;
  double mass = 0;
  double eps = 1;  ///< of the semiclassical equation
  /// Whether the path is also to serve frequencies that lie further right.
  bool serves_region = false;
};

/// None for the series. Throws Failure where that would cost thousands of bits, and no ray serves.
std::optional<FarPath> plan_horizon_path(const HorizonRequest& request,
                                         const RadialProblem& problem, PreparedProblem& prepared,
                                         Landscape& landscape);

/// The height of the plateau, if it is so many wavelengths of the field wide that the levels under
/// it are those of flat space.
std::optional<double> broad_plateau(const RadialProblem& problem, PreparedProblem& prepared,
                                    const Landscape& landscape);

/// Less than 10 to the minus this of the flux passes an opaque barrier.
constexpr int opaque_decades = 15'000;

/// Whether the plateau before a cosmological horizon is opaque to a level that leaks far more into
/// the black hole. The wave is then taken to decay under it.
bool has_opaque_plateau(const RadialProblem& problem, PreparedProblem& prepared,
                        Landscape& landscape, double energy);
/// The path in that case.
FarPath plan_under_plateau(FarRequest request, PreparedProblem& prepared, Landscape& landscape);

}  // namespace quasibound
