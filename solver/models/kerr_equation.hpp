#pragma once

// The radial equation of a scalar of mass mu and charge q on the Kerr-Newman black hole (paper,
// eqs. 33, 34 and 45, for q = Q = 0). With K = (r^2 + a^2) omega - a m - qQ r,
//
//   Delta (Delta R')' + [K^2 - Delta (mu^2 r^2 + A + a^2 omega^2 - 2 a m omega)] R = 0,
//
// where A is the spheroidal eigenvalue at c^2 = -a^2 eta^2, and eta^2 = mu^2 - omega^2. The terms
// of the bracket cancel far out and near extremality, so it is coded multiplied out, as the quartic
//
//   P = Delta [-eta^2 Delta + 2 C (r - 1) - E] + 2 epsilon (K_+ - b epsilon)(r - r_+) + K_+^2,
//
//   epsilon = 2 omega - qQ,   C = omega epsilon - mu^2,   K_+ = K(r_+),   b = (r_+ - r_-)/2,
//   E = A + c^2 - 2 omega epsilon - epsilon^2 + 2 mu^2 + Q^2 (2 omega^2 - mu^2).
//
// Every method takes it from here, in numbers, in SIMD lanes or in formulas.

#include <array>

#include "models/kerr_newman_hole.hpp"
#include "numerics/lanes/lanes.hpp"

namespace quasibound {

/// What the equation takes from a frequency.
template <class Number>
struct KerrTerms {
  Number epsilon;
  /// C = mu (mu - qQ) - eta^2 screening, so hydrogen's coupling is mu - qQ.
  Number screening;
  Number c_squared;
  Number radial_shift;  ///< E - A

  /// `inverse_sum` is 1/(mu + omega).
  template <class Real>
  static KerrTerms of(const KerrNewmanHole<Real>& hole, const Real& mass, const Real& repulsion,
                      const Number& omega, const Number& eta_squared, const Number& inverse_sum) {
    const Number c_squared = eta_squared * -(hole.spin * hole.spin);
    return {plus(omega * 2.0, -repulsion), plus(inverse_sum * -repulsion, Real(2.0)), c_squared,
            plus(c_squared + eta_squared * (Real(8.0) - hole.charge_squared * 2.0) +
                     omega * (repulsion * 6.0),
                 mass * mass * (hole.charge_squared - 6.0) - repulsion * repulsion)};
  }
};

/// P in powers of t = (r - r_+)/L, for any unit L of length. The members are in that unit, and the
/// equation is D (D R')' + P R = 0 with D = t (t + 2b).
template <class Number, class Gap>
struct KerrQuartic {
  Gap half_gap;  ///< b
  Number eta_squared;
  Number attraction;  ///< C
  Number e;
  Number epsilon;
  Number horizon_k;  ///< K_+

  /// The coefficients of the square bracket, from the lowest power.
  std::array<Number, 3> regular_part() const {
    const Number twice = attraction * 2.0;
    return {twice * half_gap - e, twice - eta_squared * (half_gap * 2.0), -eta_squared};
  }

  std::array<Number, 5> coefficients() const {
    const auto [v0, v1, v2] = regular_part();
    const Gap gap = half_gap * 2.0;
    return {horizon_k * horizon_k,
            (v0 * half_gap + epsilon * (horizon_k - epsilon * half_gap)) * 2.0, v0 + v1 * gap,
            v1 + v2 * gap, v2};
  }
};

}  // namespace quasibound
