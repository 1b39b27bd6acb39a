#pragma once

// Cuts formulas that hold choices, as abs, min and if make them, into pieces that hold none.

#include <string>
#include <vector>

#include "numerics/analysis/sign_changes.hpp"

namespace quasibound {

struct FormulaPiece {
  Span span;
  std::vector<Expression> formulas;
};

/// From left to right; neighbours differ in some formula. The root of a square counts as its
/// modulus. A piece that reaches infinity is guarded_against_cancellation. The formulas hold no
/// symbol. Throws Failure as signed_spans does.
std::vector<FormulaPiece> formula_pieces(const std::vector<Expression>& formulas,
                                         const Span& span = {});

/// "junctions at x = -1, 1", for a list that is not empty.
std::string junctions_in_words(const std::vector<Expression>& junctions,
                               std::string_view coordinate);

}  // namespace quasibound
