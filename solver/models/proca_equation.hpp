#pragma once

// A massive vector field on Kerr, separated as by Frolov, Krtous, Kubiznak and Santos (Phys. Rev.
// Lett. 120, 231103; Dolan, Phys. Rev. D 98, 104006). With the lambda and s of
// numerics/algorithms/vector_spheroidal.hpp and g = r^2 + lambda^2,
//
//   Delta (Delta R')' + [K^2 - Delta (mu^2 g + s)] R = 2 Delta (r Delta R' - lambda^2 s R) / g.
//
// The left side is the scalar's, with A = mu^2 lambda^2 + s - a^2 omega^2 + 2 a m omega. For a
// light field that is l (l + 1) with the orbital number l = j + S. Every solution is analytic where
// g = 0.

namespace quasibound {

/// What the equation takes from the angular eigenvalue, in numbers or in formulas.
template <class Number>
struct ProcaTerms {
  Number lambda;
  Number s;
  Number angular;  ///< A
  Number weight;   ///< -2 lambda^2 s

  /// `axial` is for S = 0, and `twist` is a (m - a omega). `reciprocal` is 1/unknown.
  template <class Real>
  static ProcaTerms of(bool axial, const Real& a_m, const Real& mass, const Number& omega,
                       const Number& twist, const Number& unknown, const Number& reciprocal) {
    const Number lambda = axial ? twist * unknown : unknown;
    const Number lambda2 = lambda * lambda;
    const Number s = omega * lambda + (axial ? reciprocal : twist * reciprocal);
    return {lambda, s, lambda2 * (mass * mass) + s + omega * twist + omega * a_m,
            lambda2 * s * -2.0};
  }
};

}  // namespace quasibound
