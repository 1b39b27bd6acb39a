#pragma once

// The eigenvalue A of the scalar spheroidal equation, with z = cos(theta),
//
//   d/dz [(1 - z^2) dS/dz] + [c^2 z^2 - m^2/(1 - z^2) + A] S = 0,
//
// on the branch that is l(l + 1) at c^2 = 0 and is followed from there along a straight line.

#include "numerics/numbers/complex.hpp"

namespace quasibound {

/// A to the working precision. Throws Failure at a branch point.
template <class Real>
Complex<Real> spheroidal_eigenvalue(int l, int m, const Complex<Real>& c_squared);

}  // namespace quasibound
