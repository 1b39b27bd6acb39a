#pragma once

// The equation of models/kerr_equation.hpp, which is a confluent Heun equation if the horizons are
// distinct. With r = 1 + b z they are at z = -1 and z = 1, and
//
//   ((z^2 - 1) R')' + [-p^2 (z^2 - 1) + 2 p chi z - E
//                      + (2 epsilon tau z + epsilon^2 + tau^2)/(z^2 - 1)] R = 0,
//
// where p = b eta, chi = C/eta and epsilon + tau = K_+/b, which is twice the paper's sigma. The
// ingoing wave goes as (r - r_+)^(-i sigma) (paper, eq. 38), and on an extremal hole as
// exp(2 i sigma/t).
//
// Shooting works in t = z - 1. For an extremal hole it takes t = r - 1, and 1 for the b of p and
// sigma. Only the place of the inner horizon then tells the two apart: t = 0 in place of t = -2.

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
  WordOf<Real> gap;     ///< between the horizons, in t

  /// The equation in another type.
  template <class Map>
  auto mapped(const Map& map) const -> HeunEquation<decltype(map(p).re)> {
    return {map(omega),     map(p),         map(chi),          map(epsilon), map(tau),
            map(two_sigma), map(c_squared), map(radial_shift), gap};
  }

  /// E - l(l + 1), from y = (A - l(l + 1))/c^2.
  Number shift(const Number& y) const { return radial_shift + c_squared * y; }

  /// In t, so that D = t (t + gap).
  KerrQuartic<Number, WordOf<Real>> quartic(const Number& e) const {
    return {gap * 0.5, p * p, p * chi, e, epsilon, two_sigma};
  }
};

/// The equation at all frequencies, for one field and hole or for several in SIMD lanes.
template <class Real>
struct HeunFamily {
  KerrNewmanHole<Real> hole;
  Real unit;  ///< the r that a unit of t stands for
  Real mass;
  Real repulsion;  ///< qQ
  Real coupling;   ///< mu (mu - qQ)
  Real detuning;   ///< 2 sigma at omega = mu
  WordOf<Real> l;
  WordOf<Real> m;
  WordOf<Real> gap;  ///< between the horizons, in t

  /// 1 - a^2 cancels near extremality, the detuning near the superradiant threshold and the
  /// coupling near qQ = mu, so a family is formed in a wider type than it is used in.
  static HeunFamily of(const Real& a, const Real& q2, const Real& mu, const WordOf<Real>& l,
                       const WordOf<Real>& m, const Real& repulsion = Real(0.0),
                       bool extremal = false) {
    using Hole = KerrNewmanHole<Real>;
    const Hole hole = extremal ? Hole{a, q2, Real(0.0)} : Hole::of(a, q2);
    HeunFamily family{.hole = hole,
                      .unit = extremal ? Real(1.0) : hole.half_gap,
                      .mass = mu,
                      .repulsion = repulsion,
                      .coupling = mu * (mu - repulsion),
                      .detuning = Real(0.0),
                      .l = l,
                      .m = m,
                      .gap = extremal ? 0.0 : 2.0};
    family.detuning = hole.horizon_frequency(mu, m, repulsion) * family.two_sigma_slope();
    return family;
  }

  /// d(2 sigma)/d(omega), which is 1/kappa unless the hole is extremal.
  Real two_sigma_slope() const { return hole.reduced_area() / unit; }

  /// The family in another type.
  template <class Map>
  auto mapped(const Map& map) const -> HeunFamily<decltype(map(mass))> {
    return {{map(hole.spin), map(hole.charge_squared), map(hole.half_gap)},
            map(unit),
            map(mass),
            map(repulsion),
            map(coupling),
            map(detuning),
            l,
            m,
            gap};
  }

  /// The same hole and multipole with a share of the field's mass and of its charge.
  HeunFamily lightened(const Real& share) const {
    HeunFamily other = *this;
    other.mass = mass * share;
    other.repulsion = repulsion * share;
    other.coupling = coupling * (share * share);
    other.detuning =
        detuning + hole.horizon_frequency(other.mass - mass, 0.0, other.repulsion - repulsion) *
                       two_sigma_slope();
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
              plus(eta2 * inverse_sum * -two_sigma_slope(), detuning));
  }

  /// The equation at a frequency, on the branch of this eta, in numbers or in formulas.
  template <class Number>
  HeunEquation<Real, Number> at_frequency(const Number& omega, const Number& eta) const {
    const Number relative = plus(omega, hole.horizon_frequency(Real(0.0), m, repulsion));
    return at(omega, eta, coupling / eta, 1 / plus(omega, mass), relative * two_sigma_slope());
  }

  /// The same from omega, eta, N, 1/(mu + omega) and 2 sigma, in numbers or in formulas.
  template <class Number>
  HeunEquation<Real, Number> at(const Number& omega, const Number& eta, const Number& principal,
                                const Number& inverse_sum, const Number& exponent) const {
    const auto terms = KerrTerms<Number>::of(hole, mass, repulsion, omega, eta * eta, inverse_sum);
    return {.omega = omega,
            .p = eta * unit,
            .chi = principal - eta * terms.screening,
            .epsilon = terms.epsilon,
            .tau = exponent - terms.epsilon,
            .two_sigma = exponent,
            .c_squared = terms.c_squared,
            .radial_shift = terms.radial_shift,
            .gap = gap};
  }

  Complex<Real> principal_at(const Complex<Real>& omega) const {
    return inverse(lane_sqrt(plus(-square(omega), mass * mass))) * coupling;
  }

  /// d(omega)/dN = eta^2/(omega N).
  Complex<Real> frequency_slope(const HeunEquation<Real>& equation,
                                const Complex<Real>& principal) const {
    return square(equation.p) * inverse(equation.omega * principal * square(unit));
  }

  /// N (N - chi) for a weakly bound level.
  Real screened_coupling() const { return coupling * (Real(2.0) - repulsion / mass * 0.5); }

  /// The principal number at which chi has a given value: exactly so for a neutral field.
  Complex<Real> principal_for(const Complex<Real>& chi) const {
    return (chi + lane_sqrt(plus(chi * chi, screened_coupling() * 4.0))) * 0.5;
  }
};

}  // namespace quasibound
