#pragma once

// The wave equation inside a star, as a few pieces with polynomial coefficients. It has
//
//   S = dr/dx = N sqrt(1 - 2m/r),    V = N^2 [mu^2 + l(l+1)/r^2 + U],
//
// with U = 4 pi (rho - p) - 6m/r^3 for axial waves (Chandrasekhar and Ferrari, Proc. R. Soc. A 434,
// 449), 2m/r^3 - 4 pi (rho - p) for the scalar, and 0 for the electromagnetic field.
//
// On each piece S, N^2/S and N^2 U/S are replaced by their least-squares polynomials. A mode feels
// a residual through its integral against a smooth function such as Psi^2, to whose polynomial part
// it is orthogonal. So the error of omega is about the square of the residual, and one piece can
// span many rows of a table. Pieces shrink towards a surface where rho is not analytic.

#include "models/static_field.hpp"
#include "models/tov/structure.hpp"

namespace quasibound {

/// The pieces, each with the junction at its outer end, for an error of about 10^-digits. Throws
/// Failure if that needs a piece too thin for a double to tell its ends apart.
template <class Real>
RadialProblem stellar_interior(const Structure<Real>& star, const StaticField& field, int digits);

}  // namespace quasibound
