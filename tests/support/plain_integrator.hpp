#pragma once

// A plain integrator in MPFR for a known problem with one feature added. It is told where the
// feature is, stays on the real axis until well past it, and shares only the number type with the
// solver. Steps are midpoint rules, extrapolated (Gragg, SIAM J. Numer. Anal. 2, 384).

#include <complex>
#include <string>

#include "quasibound/decimal.hpp"

namespace quasibound::plain {

enum class Shape { tanh, sech, gaussian, lorentzian };

/// Its numbers enter as the shortest decimals of these doubles.
struct Feature {
  Shape shape = Shape::tanh;
  double height = 0;
  double width = 1;
  double place = 0;

  /// Height times 1 + tanh u, sech^2 u, exp(-u^2) or 1/(1 + u^2), at u = (coordinate -
  /// place)/width.
  std::string formula(const std::string& coordinate) const;
};

struct Problem {
  Feature feature;
  /// V = barrier sech^2 x + feature, if this is not zero. Otherwise a scalar field on
  /// f = 1 - (2 + feature)/r for the tanh, and on f = 1 - 2/r + feature for a bump.
  double barrier = 0;
  int l = 0;
  double mu = 0;
  /// Whether the wave decays at infinity, rather than leaves.
  bool bound = false;

  /// V or f.
  std::string formula() const;
};

/// The step of Halley's method from this frequency towards the nearest mode.
std::complex<double> distance_to_mode(const Problem& problem, const Decimal& re, const Decimal& im);

}  // namespace quasibound::plain
