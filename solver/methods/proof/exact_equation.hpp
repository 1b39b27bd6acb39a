#pragma once

// An equation with rational coefficients as P_2 y'' + P_1 y' + P_0 y = 0, without rounding
// (docs/proofs.md, lemma 1). The P_k are polynomials with whole coefficients and no common factor,
// in s and in the generators: omega, the eigenvalue, and every constant that is not rational.
//
// Balls cannot show that something vanishes. This form does, at a horizon or a centre.

#include <array>
#include <memory>

#include "methods/proof/ball_formula.hpp"
#include "models/radial_problem.hpp"

namespace quasibound::proof {

/// A zero of P_2.
struct Singularity {
  Ball place;
  /// P_k vanishes there to orders[k] at least; P_2 to just that, if no other place overlaps it.
  std::array<int, 3> orders{};
};

/// The equation for some balls of its symbols.
struct BallEquation {
  /// P_0, P_1 and P_2, which is monic.
  std::array<Balls, 3> polynomials;
  /// P_2 is the product of (s - place)^orders[2] over them.
  std::vector<Singularity> singularities;
};

class ExactEquation {
 public:
  /// Throws Failure if a coefficient is not rational in the variable, or is too long.
  ExactEquation(const Equation& equation, const Decimal& mass);

  /// Throws TooWide if the zeros of a factor of P_2 cannot be told apart.
  BallEquation at(const Symbols& symbols) const;

 private:
  struct Form;
  std::shared_ptr<const Form> form_;
};

}  // namespace quasibound::proof
