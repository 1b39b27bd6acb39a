#pragma once

// The spheroidal eigenvalue of numerics/algorithms/spheroidal.hpp for a small argument, without
// branches. The unknown is y = (A - l(l + 1)) / c^2, which hardly moves with c^2 and gives the
// departure of A from l(l + 1) to full relative precision.

#include "numerics/lanes/noisy.hpp"

namespace quasibound {

/// Up to this |c^2| the root nearest the first-order value is the right one: |dA/dc^2| is about 1
/// at most, and the eigenvalues of one parity start at least 6 apart.
constexpr double small_spheroidal_argument = 2.5;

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
  const Complex<Real> cut = guessed<Real>(0, rough(c_squared) * 0.01);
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

}  // namespace quasibound
