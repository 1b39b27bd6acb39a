#pragma once

// The number in a cell, as a program or a paper writes it.

#include <optional>
#include <string>
#include <string_view>

#include "quasibound/decimal.hpp"

namespace quasibound {

/// A fraction that is no finite decimal is rounded to so many digits.
constexpr int fraction_digits = 50;

struct CellNumber {
  Decimal re;
  /// Only if the cell has an imaginary part.
  std::optional<Decimal> im{};
  bool rounded = false;
};

/// Reads 1,5e-8, Fortran's 1.5D-8, Mathematica's 1.5*^-8 and 1.5`20, 1.5 x 10^-8 in plain signs or
/// in LaTeX, 1.5(-8), 0.37(2), 3/10, and the complex 0.37-0.08i, (0.37-0.08j), 0.37 - 0.08*I, 0.37
/// - i0.08 and (0.37,-0.08). None for any other text.
std::optional<CellNumber> cell_number(std::string_view text);

inline bool is_number(std::string_view text) { return cell_number(text).has_value(); }

/// Whether a cell is left empty, or holds a dash.
bool is_blank_cell(std::string_view text);

/// Whether it is blank or says that there is no number: NaN, null, #N/A and the like.
bool is_missing_number(std::string_view text);

/// Whether a text starts with one of a spreadsheet's marks of an error, such as #N/A.
bool starts_with_error_mark(std::string_view text);

/// With "^-7" for a raised -7.
std::string without_superscripts(std::string text);

}  // namespace quasibound
