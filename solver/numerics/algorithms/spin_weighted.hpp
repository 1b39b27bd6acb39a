#pragma once

// The eigenvalue E of the spin-weighted spheroidal equation, with z = cos(theta),
//
//   d/dz [(1 - z^2) dS/dz] + [c^2 z^2 - 2 c s z - (m^2 + s^2 + 2 m s z)/(1 - z^2) + E] S = 0,
//
// on the branch that is l(l + 1) at c = 0 and is followed from there along a straight line.
// Teukolsky's A is E - s(s + 1). For s = 0 see numerics/algorithms/spheroidal.hpp.

#include "numerics/numbers/complex.hpp"

namespace quasibound {

/// E to the working precision, for l >= |s| >= 1 and l >= |m|. Throws Failure at a branch point.
template <class Real>
Complex<Real> spin_weighted_eigenvalue(int s, int l, int m, const Complex<Real>& c);

}  // namespace quasibound
