#pragma once

// Tells the line that names the columns from titles, comments and rows.

#include <optional>
#include <span>

#include "spectra/tables/reading/cells.hpp"
#include "spectra/tables/reading/rows.hpp"

namespace quasibound {

struct HeaderLine {
  std::size_t line = 0;
  char separator = ',';
  LineCells names{};
  bool commented = false;
  /// Rows have a counter in front, for which the header has no name.
  bool indexed = false;
  /// How many of the names are those of a parameter or of the frequency.
  int known = 0;

  /// The cells of a row, with the pieces of a formula or a note joined, and without a comment.
  LineCells cells_of(std::string_view row) const;
  bool fits(const LineCells& row) const { return row.cells.size() == names.cells.size(); }
  /// Whether a line is too full of known names to be a sentence.
  bool is_convincing() const;
  /// Takes in a line of units, or of Re and Im, that follows the header. False for any other.
  bool absorb(std::string_view next);
};

/// The line as a header, with the separator that suits `row` and shows the most known names.
std::optional<HeaderLine> as_header(const Remark& line, std::string_view row = {});

/// The best header for `row` among the lines before it.
std::optional<HeaderLine> best_header(std::span<const Remark> lines, std::string_view row);

/// A header with these names, and the separator that gives the row as many cells.
HeaderLine given_header(const Words& names, std::string_view row);

/// Whether a line is made of numbers, more than of words.
bool holds_data(std::string_view line);

}  // namespace quasibound
