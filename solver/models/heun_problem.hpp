#pragma once

// The equation of models/kerr_equation.hpp between two distinct horizons, which is a confluent Heun
// equation. With r = 1 + b z they are at z = -1 and z = 1, and
//
//   ((z^2 - 1) R')' + [-p^2 (z^2 - 1) + 2 p chi z - E
//                      + (2 epsilon tau z + epsilon^2 + tau^2)/(z^2 - 1)] R = 0,
//
// where p = b eta, chi = C/eta and epsilon + tau = K_+/b, which is twice the paper's sigma.

#include "models/kerr_equation.hpp"
#include "numerics/lanes/lane_functions.hpp"

namespace quasibound {

/// The numbers of the equation at one frequency, or their formulas in omega.
template <class Real, class Number = Complex<Real>>
struct HeunEquation {
  Number omega;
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
    return {map(omega), map(p),         map(chi),       map(epsilon),
            map(tau),   map(two_sigma), map(c_squared), map(radial_shift)};
  }

  /// E - l(l + 1), from y = (A - l(l + 1))/c^2.
  Number shift(const Number& y) const { return radial_shift + c_squared * y; }

  /// In t = z - 1, so that D = t (t + 2).
  KerrQuartic<Number, double> quartic(const Number& e) const {
    return {1, p * p, p * chi, e, epsilon, two_sigma};
  }
};

/// The equation at all frequencies, for one field and hole or for several in SIMD lanes.
template <class Real>
struct HeunFamily {
  KerrNewmanHole<Real> hole;
  Real mass;
  Real repulsion;  ///< qQ
  Real coupling;   ///< mu (mu - qQ)
  Real detuning;   ///< 2 sigma at omega = mu
  WordOf<Real> l;
  WordOf<Real> m;

  /// 1 - a^2 cancels near extremality, the detuning near the superradiant threshold and the
  /// coupling near qQ = mu, so a family is formed in a wider type than it is used in.
  static HeunFamily of(const Real& a, const Real& q2, const Real& mu, const WordOf<Real>& l,
                       const WordOf<Real>& m, const Real& repulsion = Real(0.0)) {
    const auto hole = KerrNewmanHole<Real>::of(a, q2);
    return {hole, mu, repulsion, mu * (mu - repulsion), hole.two_sigma(mu, m, repulsion), l, m};
  }

  /// The family in another type.
  template <class Map>
  auto mapped(const Map& map) const -> HeunFamily<decltype(map(mass))> {
    return {{map(hole.spin), map(hole.charge_squared), map(hole.half_gap)},
            map(mass),
            map(repulsion),
            map(coupling),
            map(detuning),
            l,
            m};
  }

  /// The same hole and multipole with a share of the field's mass and of its charge.
  HeunFamily lightened(const Real& share) const {
    HeunFamily other = *this;
    other.mass = mass * share;
    other.repulsion = repulsion * share;
    other.coupling = coupling * (share * share);
    other.detuning = detuning + hole.two_sigma(other.mass - mass, 0.0, other.repulsion - repulsion);
    return other;
  }

  /// The equation at the principal number N = mu (mu - qQ)/eta. The levels, which crowd below
  /// omega = mu, are about evenly spaced in N.
  HeunEquation<Real> at(const Complex<Real>& principal) const {
    const Complex<Real> eta = inverse(principal) * coupling;
    const Complex<Real> eta2 = eta * eta;
    const Complex<Real> omega = lane_sqrt(plus(-eta2, mass * mass));
    const Complex<Real> inverse_sum = inverse(plus(omega, mass));
    return at(omega, eta, principal, inverse_sum,
              plus(eta2 * inverse_sum * -hole.inverse_surface_gravity(), detuning));
  }

  /// The same from omega, eta, N, 1/(mu + omega) and 2 sigma, in numbers or in formulas.
  template <class Number>
  HeunEquation<Real, Number> at(const Number& omega, const Number& eta, const Number& principal,
                                const Number& inverse_sum, const Number& two_sigma) const {
    const auto terms = KerrTerms<Number>::of(hole, mass, repulsion, omega, eta * eta, inverse_sum);
    return {.omega = omega,
            .p = eta * hole.half_gap,
            .chi = principal - eta * terms.screening,
            .epsilon = terms.epsilon,
            .tau = two_sigma - terms.epsilon,
            .two_sigma = two_sigma,
            .c_squared = terms.c_squared,
            .radial_shift = terms.radial_shift};
  }

  /// N (N - chi) for a weakly bound level.
  Real screened_coupling() const { return coupling * (Real(2.0) - repulsion / mass * 0.5); }

  /// The principal number at which chi has a given value: exactly so for a neutral field.
  Complex<Real> principal_for(const Complex<Real>& chi) const {
    return (chi + lane_sqrt(plus(chi * chi, screened_coupling() * 4.0))) * 0.5;
  }
};

}  // namespace quasibound
