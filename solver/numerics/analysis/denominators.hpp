#pragma once

#include <vector>

#include "numerics/formula/tape.hpp"

namespace quasibound {

struct Cleared {
  std::vector<Expression> terms;
  /// Whether all terms are now polynomials in the coordinate.
  bool polynomial = false;
  /// The polynomials among the factors of the first term.
  std::vector<Expression> leading_factors;
};

/// The outputs of the tape, as the terms of a homogeneous equation, multiplied by one common factor
/// so that none divides by anything outside a function call. Factors are recognised by their form,
/// not by their roots, so the terms may keep a common zero.
Cleared clear_denominators(const Tape& tape);

/// The numerator of every sum in the formulas that is a polynomial, and the coordinate.
std::vector<Expression> polynomial_parts(const std::vector<Expression>& formulas);

}  // namespace quasibound
