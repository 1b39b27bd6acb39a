#pragma once

// The Pade approximant P/Q of a power series f: Q f - P = O(z^(L + M + 1)), with P of degree L and
// Q of degree M (paper, section III). The equations for Q are solved with complete pivoting and no
// normalisation, so a series with zeros among its terms, or one that ends, needs no special care.

#include "numerics/numbers/series.hpp"

namespace quasibound {

template <class Real>
struct Rational {
  Series<Real> numerator;
  Series<Real> denominator;

  Complex<Real> at(const Complex<Real>& z) const;

  /// What a pole within a quarter of |z| of z adds to the value there; 0 if there is none. A pole
  /// that a zero nearly cancels has a small residue, and spoils the value only from close by.
  double pole_term(const Complex<Real>& z) const;
};

template <class Real>
Rational<Real> pade(const Series<Real>& series, int numerator_degree, int denominator_degree);

}  // namespace quasibound
