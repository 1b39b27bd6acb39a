#pragma once

// The eigenvalue A of the scalar spheroidal equation, with z = cos(theta),
//
//   d/dz [(1 - z^2) dS/dz] + [c^2 z^2 - m^2/(1 - z^2) + A] S = 0,
//
// on the branch that is l(l + 1) at c^2 = 0 and is followed from there along a straight line.

#include "numerics/numbers/complex.hpp"

namespace quasibound {

/// A to the working precision, for real or complex c^2. Throws Failure at a branch point.
template <class T>
T spheroidal_eigenvalue(int l, int m, const T& c_squared);

}  // namespace quasibound
