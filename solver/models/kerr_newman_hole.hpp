#pragma once

// The horizons of the black hole with Delta = r^2 - 2r + a^2 + Q^2, in numbers or in formulas.

#include <cmath>

namespace quasibound {

template <class Real>
struct KerrNewmanHole {
  Real spin;
  Real charge_squared;
  Real half_gap;  ///< b = (r_+ - r_-)/2

  static KerrNewmanHole of(const Real& a, const Real& q2) {
    using std::sqrt;
    return {a, q2, sqrt((Real(1.0) - a) * (Real(1.0) + a) - q2)};
  }

  Real outer_horizon() const { return Real(1.0) + half_gap; }
  Real inner_horizon() const { return Real(1.0) - half_gap; }
  /// r_+^2 + a^2, the area of the horizon over 4 pi.
  Real reduced_area() const { return outer_horizon() * 2.0 - charge_squared; }
  Real angular_velocity() const { return spin / reduced_area(); }
  Real inverse_surface_gravity() const { return reduced_area() / half_gap; }

  /// omega - m Omega - q Phi, where Phi = Q r_+/(r_+^2 + a^2) is the potential of the horizon and
  /// `repulsion` is qQ. A wave is amplified if this is negative.
  template <class Azimuthal>
  Real horizon_frequency(const Real& omega, const Azimuthal& m, const Real& repulsion) const {
    return omega - (spin * m + repulsion * outer_horizon()) / reduced_area();
  }
};

}  // namespace quasibound
