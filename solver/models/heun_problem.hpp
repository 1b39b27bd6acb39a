#pragma once

// The radial equation of models/kerr.cpp in the normal form of a confluent Heun equation, with a
// charge Q of the hole added. The series, the Taylor steps and the recurrence all take it from
// here. With b = sqrt(1 - a^2 - Q^2) and r = 1 + b z, the horizons are at z = -1 and z = 1, and
//
//   ((z^2 - 1) R')' + [-p^2 (z^2 - 1) + 2 p chi z - E
//                      + (2 epsilon tau z + epsilon^2 + tau^2)/(z^2 - 1)] R = 0,
//
//   p = b eta,   chi = (2 omega^2 - mu^2)/eta,   epsilon = 2 omega,
//   tau = ((2 - Q^2) omega - a m)/b,   E = A - a^2 eta^2 - 8 omega^2 + 2 mu^2 + Q^2 chi eta.
//
// A is the spheroidal eigenvalue at c^2 = -a^2 eta^2, and the paper's sigma is (epsilon + tau)/2.

#include <array>

#include "models/kerr_newman_hole.hpp"
#include "numerics/lanes/lane_functions.hpp"

namespace quasibound {

/// The numbers of the equation at one frequency, or their formulas in omega.
template <class Real, class Number = Complex<Real>>
struct HeunEquation {
  Number p;
  Number chi;
  Number epsilon;
  Number tau;
  Number two_sigma;  ///< epsilon + tau, without the cancellation of that sum
  Number c_squared;
  Number radial_shift;  ///< E - A

  /// The equation in another type.
  template <class Map>
  auto mapped(const Map& map) const -> HeunEquation<decltype(map(p).re)> {
    return {map(p),         map(chi),       map(epsilon),     map(tau),
            map(two_sigma), map(c_squared), map(radial_shift)};
  }

  Number omega() const { return epsilon * 0.5; }
  /// E - l(l + 1), from y = (A - l(l + 1))/c^2.
  Number shift(const Number& y) const { return radial_shift + c_squared * y; }

  /// The coefficients of V = -p^2 (z^2 - 1) + 2 p chi z - E in t = z - 1, from the lowest power.
  std::array<Number, 3> regular_part(const Number& e) const {
    const Number coulomb = p * chi * 2.0;
    const Number p2 = p * p;
    return {coulomb - e, coulomb - p2 * 2.0, -p2};
  }

  /// Those of the quartic P, with which the equation is D (D R')' + P R = 0 for D = t (t + 2).
  std::array<Number, 5> quartic(const Number& e) const {
    const auto [v0, v1, v2] = regular_part(e);
    return {square(two_sigma), (v0 + epsilon * tau) * 2.0, v0 + v1 * 2.0, v1 + v2 * 2.0, v2};
  }
};

/// The equation at all frequencies, for one field and hole or for several in SIMD lanes.
template <class Real>
struct HeunFamily {
  KerrNewmanHole<Real> hole;
  Real mass;
  Real detuning;  ///< 2 sigma at omega = mu
  WordOf<Real> l;
  WordOf<Real> m;

  /// 1 - a^2 cancels near extremality and the detuning near the superradiant threshold, so a family
  /// is formed in a wider type than it is used in.
  static HeunFamily of(const Real& a, const Real& q2, const Real& mu, const WordOf<Real>& l,
                       const WordOf<Real>& m) {
    const auto hole = KerrNewmanHole<Real>::of(a, q2);
    return {hole, mu, hole.two_sigma(mu, m), l, m};
  }

  /// The family in another type.
  template <class Map>
  auto mapped(const Map& map) const -> HeunFamily<decltype(map(mass))> {
    return {{map(hole.spin), map(hole.charge_squared), map(hole.half_gap)},
            map(mass),
            map(detuning),
            l,
            m};
  }

  /// The same hole and multipole with a share of the mass.
  HeunFamily lightened(const Real& share) const {
    HeunFamily other = *this;
    other.mass = mass * share;
    other.detuning = detuning + hole.inverse_surface_gravity() * (other.mass - mass);
    return other;
  }

  /// The equation at the principal number N = mu^2/eta. The levels, which crowd below omega = mu,
  /// are about evenly spaced in N.
  HeunEquation<Real> at(const Complex<Real>& principal) const {
    const Real mu2 = mass * mass;
    const Complex<Real> eta = inverse(principal) * mu2;
    const Complex<Real> eta2 = eta * eta;
    const Complex<Real> epsilon = lane_sqrt(plus(-eta2, mu2)) * 2.0;
    const Complex<Real> binding = eta2 * inverse(plus(epsilon * 0.5, mass));
    return at(eta, principal, epsilon, plus(binding * -hole.inverse_surface_gravity(), detuning));
  }

  /// The same from eta, N, epsilon and 2 sigma at one frequency, in numbers or in formulas.
  template <class Number>
  HeunEquation<Real, Number> at(const Number& eta, const Number& principal, const Number& epsilon,
                                const Number& two_sigma) const {
    const Number eta2 = eta * eta;
    const Number c_squared = eta2 * -(hole.spin * hole.spin);
    return {.p = eta * hole.half_gap,
            .chi = principal - eta * 2.0,
            .epsilon = epsilon,
            .tau = two_sigma - epsilon,
            .two_sigma = two_sigma,
            .c_squared = c_squared,
            .radial_shift = plus(c_squared + eta2 * (Real(8.0) - hole.charge_squared * 2.0),
                                 mass * mass * (hole.charge_squared - 6.0))};
  }

  /// The principal number at which chi has a given value.
  Complex<Real> principal_for(const Complex<Real>& chi) const {
    return (chi + lane_sqrt(plus(chi * chi, mass * mass * 8.0))) * 0.5;
  }
};

}  // namespace quasibound
