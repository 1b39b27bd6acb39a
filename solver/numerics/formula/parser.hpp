#pragma once

// Reads a formula as a physicist types it.
//
//   formula     = either [ "?" formula ":" formula | "if" either "else" formula ]
//   either      = both { ("or" | "|" | "||") both }
//   both        = comparison { ("and" | "&" | "&&") comparison }
//   comparison  = ("not" | "!" | "~") comparison | sum { ("<" | "<=" | ">" | ...) sum }
//   sum         = product { ("+" | "-") product }
//   product     = signed { ("*" | "/") signed | power }
//   signed      = ("+" | "-") signed | power
//   power       = atom [ "^" signed ]
//   atom        = number | name | call | "(" formula ")" | "|" sum "|" | fraction | cases
//   call        = function [ "^" atom ] ( "(" formula { "," formula } ")" | atom )
//
// So -x^2 is -(x^2) and a^b^c is a^(b^c). Square brackets and braces do for round ones, and
// tokens.hpp reads the other spellings. Numbers are exact decimals. The constants are pi or Pi, E,
// and e under an exponent that holds a name. What people read in two ways, such as 1/2r, is refused
// with both readings.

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

/// Throws InputError for a text that is longer than a formula may be.
void check_formula_length(std::string_view text);

/// Throws InputError with the column at fault, counted from 1.
Expression parse_formula(std::string_view text, const NameLookup& lookup);

}  // namespace quasibound
