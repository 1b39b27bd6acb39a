#pragma once

// The spheroidal eigenvalue of numerics/algorithms/spheroidal.hpp, without branches. The unknown is
// y = (A - l(l + 1)) / c^2, which hardly moves with c^2 and gives the departure of A from l(l + 1)
// to full relative precision.
//
// In the basis of normalised Legendre functions of degree j, z couples j to j - 1 with the square
// u_j = (j^2 - m^2)/(4 j^2 - 1). The operator is then tridiagonal in steps of two, with diagonal
// j(j + 1) - c^2 (u_j + u_(j+1)) and squared couplings c^4 u_(j+1) u_(j+2). Eliminating all rows
// but j = l leaves two continued fractions (DLMF 30.3.5).

#include "numerics/algorithms/secant.hpp"

namespace quasibound {

/// The square of the matrix element of z between the Legendre functions of degree j and j - 1.
template <class Real>
Real legendre_coupling(const WordOf<Real>& j, const WordOf<Real>& m) {
  return Real(j * j - m * m) / Real(4.0 * j * j - 1.0);
}

/// y at c^2 = 0.
template <class Real>
Real spheroidal_slope(const WordOf<Real>& l, const WordOf<Real>& m) {
  return -(legendre_coupling<Real>(l, m) + legendre_coupling<Real>(l + 1.0, m));
}

/// Row l of the tridiagonal operator, once `depth` rows on each side are eliminated. It vanishes at
/// the eigenvalue, with a slope near 1. The couplings end by themselves at degree |m|.
template <class Real>
Complex<Real> spheroidal_residual(const WordOf<Real>& l, const WordOf<Real>& m,
                                  const Complex<Real>& c_squared, const Complex<Real>& y,
                                  const WordOf<Real>& depth) {
  using Word = WordOf<Real>;
  constexpr double tail_share = 0.01;  // of c^2: a coupling of 1/16 over a pivot of 6
  const Complex<Real> cut = guessed<Real>(0, rough(c_squared) * tail_share);
  double deepest = 0;
  while (any(depth > deepest)) ++deepest;
  Complex<Real> residual = plus(y, -spheroidal_slope<Real>(l, m));
  for (const double side : {1.0, -1.0}) {
    Complex<Real> tail = cut;
    for (double k = deepest; k > 0; --k) {
      const Word j = l + 2 * side * k;
      const Word lower = j - (side + 1);  // of the two degrees that this step couples
      const Complex<Real> pivot = plus(c_squared * (plus(-y, spheroidal_slope<Real>(j, m)) - tail),
                                       (j - l) * (j + l + 1.0));
      const Real coupling =
          legendre_coupling<Real>(lower + 1.0, m) * legendre_coupling<Real>(lower + 2.0, m);
      tail = select(depth >= k, c_squared * inverse(pivot) * coupling, cut);
    }
    residual = residual + tail;
  }
  return residual;
}

/// The rows on each side that the working precision needs. Row k lies at least
/// 2k max(2k + 1, l + 1) from row l, and couples by about c^2/4.
template <class Real>
WordOf<Real> spheroidal_depth(const WordOf<Real>& l, const Complex<Real>& c_squared) {
  using Word = WordOf<Real>;
  const Word size = sqrt(norm(rough(c_squared)));
  const auto ratio = [&](double k) {
    const Word pivot = select(l > 2 * k, l + 1.0, Word(2 * k + 1)) * (2 * k) - size;
    return Real(select(pivot * 4.0 > size, square(size / (pivot * 4.0)), Word(1.0)));
  };
  return terms_needed(ratio, lane_roundoff<Real>());
}

/// Converges the y nearest to its start. Returns the lanes that settled.
template <class Real>
MaskOf<Real> nearest_spheroidal_root(SecantRoot<Real>& y, const WordOf<Real>& l,
                                     const WordOf<Real>& m, const Complex<Real>& c_squared,
                                     const WordOf<Real>& depth, const MaskOf<Real>& lanes) {
  const auto residual = [&](const Complex<Real>& trial, const MaskOf<Real>& /*lanes*/) {
    return spheroidal_residual(l, m, c_squared, trial, depth);
  };
  return secant_search(y, residual, finest_tolerance<Real>(), lanes);
}

/// The same, but returns only the lanes in which the root is certain to be on the branch of l. As
/// |z^2 - 1/2| <= 1/2, each eigenvalue lies within |c^2|/2 of some j(j + 1) - c^2/2. While |c^2| is
/// below the distance to the next j of the same parity, the disc of l meets no other.
template <class Real>
MaskOf<Real> spheroidal_search(SecantRoot<Real>& y, const WordOf<Real>& l, const WordOf<Real>& m,
                               const Complex<Real>& c_squared, const WordOf<Real>& depth,
                               const MaskOf<Real>& lanes) {
  const WordOf<Real> gap =
      l * 4.0 + select(l - 2.0 < abs(m), WordOf<Real>(6.0), WordOf<Real>(-2.0));
  const MaskOf<Real> settled = nearest_spheroidal_root(
      y, l, m, c_squared, depth, lanes && norm(rough(c_squared)) < square(gap));
  return settled && norm(plus(rough(y.at), 0.5)) <= 0.25;
}

}  // namespace quasibound
