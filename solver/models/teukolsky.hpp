#pragma once

// Waves of spin weight s on the Kerr black hole (Teukolsky, Astrophys. J. 185, 635). With
// Delta = r^2 - 2r + a^2 and K = (r^2 + a^2) omega - a m,
//
//   Delta^(-s) (Delta^(s+1) R')' + [(K^2 - 2 i s (r - 1) K)/Delta + 4 i s omega r - lambda
//                                   - mu^2 r^2] R = 0,
//
// where lambda = E - s(s + 1) + a^2 omega^2 - 2 a m omega, and E is the spheroidal eigenvalue at
// c^2 = a^2 (omega^2 - mu^2). Only the scalar has a mass. The weights s and -s have the same modes,
// and at a = 0 these are the modes of every potential of that spin on Schwarzschild.

#include "models/model.hpp"

namespace quasibound {

struct TeukolskyField {
  double s = 0;
  /// The total angular momentum: half an odd number for s = -1/2, which needs a = 0.
  double j = 0;
  int m = 0;
  Decimal a{};
};

/// Gives a problem of this field its RadialProblem::family, in which the parameter is a, and its
/// recurrence.
void add_ringdown_family(RadialProblem& problem, const TeukolskyField& field);

/// Of a case of `kerr` with a scalar, electromagnetic or gravitational field. It has s <= 0.
TeukolskyField teukolsky_field(const Case& mode);

/// Whether a case of `kerr` is of the electromagnetic or the gravitational field.
bool is_teukolsky_field(const Case& mode);

/// For those. Throws InputError if l is below the spin, or if the field has a mass.
void check_teukolsky_field(const Case& mode);

/// For those, with Psi = sqrt(r^2 + a^2) Delta^(s/2) R and s < 0.
RadialProblem teukolsky_problem(const Case& mode);

}  // namespace quasibound
