#pragma once

// The formulas of a case, with their named parameters filled in.

#include <set>

#include "models/model.hpp"

namespace quasibound {

struct TypedFormulas {
  /// In the order of the model.
  std::vector<Expression> formulas;
  std::string coordinate;
  /// The parameters of the case that the formulas use.
  std::set<std::string, std::less<>> parameters{};
};

/// The coordinate is the first of these names, unless the formulas hold a later one alone. Throws
/// InputError for bad syntax, an unknown name, or a named parameter that no formula uses.
TypedFormulas typed_formulas(const Model& model, const Case& mode,
                             const std::vector<std::string>& coordinates);

/// Whether a formula may have a parameter of this name, though an option has it too. The parameter
/// then goes first.
bool yields_to_formula(std::string_view option);

}  // namespace quasibound
