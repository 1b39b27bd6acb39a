#pragma once

// Formulas and radial problems for the tests of single parts.

#include "numerics/failure.hpp"
#include "numerics/formula/parser.hpp"
#include "spectra/request/request.hpp"

namespace quasibound {

/// A formula in x, in which w is a symbol.
inline Expression in_x(std::string_view text) {
  return parse_formula(text, [](std::string_view name) -> std::optional<Expression> {
    if (name == "x") return Expression::coordinate();
    if (name == "w") return Expression::symbol("w");
    return std::nullopt;
  });
}

inline RadialProblem problem_of(const Case& mode) {
  return find_model(mode.model).build(completed(mode));
}

/// The message of the Failure that the call throws.
template <class Call>
std::string failure_of(const Call& call) {
  try {
    call();
  } catch (const Failure& failure) {
    return failure.what();
  }
  return "nothing failed";
}

}  // namespace quasibound
