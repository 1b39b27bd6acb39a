#pragma once

// The interior of a polytrope p = K rho^(1 + 1/n) with a whole n, stated anew for the second route.
// With rho = rho_c theta^n, sigma = p_c/rho_c, y = m/r^3 and 4 pi rho_c = 1, the equations of
// Tolman, Oppenheimer and Volkoff in t = ln r are
//
//   (n + 1) sigma theta' = -(1 + sigma theta) r^2 (y + sigma theta^(n + 1)) / (1 - 2 y r^2),
//   y' = theta^n - 3 y,
//
// and N (1 + sigma theta)^(n + 1) is constant. They are analytic through the surface, theta = 0.

#include "models/static_field.hpp"
#include "validation/reference/gragg.hpp"

namespace quasibound::report {

inline int spin_of(const StaticField& field) { return static_cast<int>(field.kind); }

class Polytrope {
 public:
  /// Throws Failure unless the case is such a polytrope.
  Polytrope(const Case& mode, int digits);

  /// R/M.
  BigComplex radius() const { return exp(stations_.back()) / mass_; }

  /// Psi and dPsi/dx of the regular wave at the surface, in units of M. A field of spin s has
  /// V = N^2 [mu^2 + l (l + 1)/r^2 + 2 (1 - s^2) y + (s - 1)(rho - p)].
  OdeState wave(const StaticField& field, const BigComplex& omega) const;

 private:
  BigComplex density(const BigComplex& theta) const;
  /// Of theta and y, which lead the state.
  OdeState structure_slopes(const BigComplex& r_squared, const OdeState& state) const;

  int digits_;
  int index_ = 0;
  BigComplex sigma_;
  /// The values of t between the steps, from near the centre to the surface.
  std::vector<BigComplex> stations_;
  OdeState centre_;
  BigComplex mass_;
};

}  // namespace quasibound::report
