#pragma once

// The formulas of a case, with their named parameters filled in.

#include "models/model.hpp"

namespace quasibound {

/// The formulas of the model, in its order, as functions of the coordinate of this name. Throws
/// InputError for bad syntax, an unknown name, or a named parameter that no formula uses.
std::vector<Expression> typed_formulas(const Model& model, const Case& mode,
                                       std::string_view coordinate);

}  // namespace quasibound
