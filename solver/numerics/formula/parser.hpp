#pragma once

// Reads a formula as a physicist types it.
//
//   sum      = product { ("+" | "-") product }
//   product  = signed { ("*" | "/") signed }
//   signed   = ("+" | "-") signed | power
//   power    = atom [ ("^" | "**") signed ]
//   atom     = number | name | name "(" sum ")" | name "[" sum "]" | "(" sum ")"
//
// So -x^2 is -(x^2) and a^b^c is a^(b^c). Numbers are exact decimals. The names of functions are
// read in any case, with "a", "ar" or "arc" for an inverse, which covers Mathematica's ArcTanh[x].
// The constants are pi or Pi, and E.

#include <functional>
#include <optional>
#include <string_view>

#include "quasibound/formula.hpp"

namespace quasibound {

/// A potential holds second derivatives of a formula, which are some thirty times its size.
constexpr int longest_formula = 4000;
/// Of brackets, signs and exponents inside each other; the parser recurses on these.
constexpr int deepest_nesting = 64;
/// Of operations that wait on each other, as in a long sum; differentiation recurses on these.
constexpr int longest_chain = 256;

/// The value of a name, if it has one. It may throw InputError to forbid the name.
using NameLookup = std::function<std::optional<Expression>(std::string_view)>;

/// Throws InputError with the column at fault, counted from 1.
Expression parse_formula(std::string_view text, const NameLookup& lookup);

}  // namespace quasibound
