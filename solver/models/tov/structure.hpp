#pragma once

// The structure of a static star, ds^2 = -N^2 dt^2 + dr^2/(1 - 2m/r) + r^2 dOmega^2, from the
// equations of Tolman, Oppenheimer and Volkoff. With z = r^2, y = m/r^3, a prime for the derivative
// in the depth ln(p_c/p), and a factor 4 pi taken into rho and p, they are
//
//   (ln N)' = p/(rho + p),    z' = 2 (ln N)' (1 - 2 y z)/(y + p),    2 z y' = (rho - 3 y) z'.
//
// The solution is analytic at the centre, and the surface, where rho goes as a fractional power of
// R - r, lies at infinite depth. So Taylor series carry it all the way.

#include "models/tov/matter.hpp"

namespace quasibound {

/// A node of a quadrature in r, and the star there.
template <class Real>
struct StarPoint {
  Real r;
  Real weight;
  Real lapse;         ///< N
  Real mean_density;  ///< m/r^3
  Real matter;        ///< 4 pi (rho - p)
};

/// One Taylor step, inside which all is analytic.
template <class Real>
struct Shell {
  Real outer_radius;
  std::size_t end = 0;  ///< of its points
  /// The fall of 4 pi rho r^2 just outside it, at a phase transition.
  double jump = 0;
};

/// In units of the star's mass.
template <class Real>
struct Structure {
  /// The mass itself, in units of (4 pi rho_c)^(-1/2).
  Real mass{};
  std::vector<Shell<Real>> shells{};
  std::vector<StarPoint<Real>> points{};
};

/// In double or BigFloat, with steps that are right to so many digits. Throws Failure if the star
/// has no surface.
template <class Real>
Structure<Real> stellar_structure(const Matter<Real>& matter, int digits);

}  // namespace quasibound
