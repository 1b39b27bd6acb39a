#pragma once

// The angular eigenvalue of a massive vector field on Kerr (Frolov, Krtous, Kubiznak and Santos,
// Phys. Rev. Lett. 120, 231103; Dolan, Phys. Rev. D 98, 104006). With lambda = 1/nu, z =
// cos(theta), w = lambda^2 - a^2 z^2, s = omega lambda + a (m - a omega)/lambda and Q =
// m/sin(theta) - a omega sin(theta),
//
//   ((1 - z^2) S')' + (mu^2 w - s - Q^2) S = 2 a^2 z [s z S - (1 - z^2) S'] / w.
//
// The unknown is lambda for the polarizations S = -1 and 1. For S = 0, lambda vanishes with a, and
// the unknown is y = lambda / (a (m - a omega)), so that s = omega lambda + 1/y.

#include "numerics/numbers/complex.hpp"

namespace quasibound {

struct VectorHarmonic {
  int j = 0;
  int m = 0;
  int polarization = 1;
};

/// The unknown to the working precision, on the branch that is followed along a straight line from
/// a = 0. There mu^2 lambda^2 - omega lambda = j (j + 1) with lambda of the sign of S, and
/// 1/y = j (j + 1). Throws Failure near a branch point.
template <class Real>
Complex<Real> vector_eigenvalue(const VectorHarmonic& harmonic, const Real& a, const Real& mu,
                                const Complex<Real>& omega);

}  // namespace quasibound
