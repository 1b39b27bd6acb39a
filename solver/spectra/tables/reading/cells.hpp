#pragma once

// The cells of one line of text.

#include <array>
#include <optional>
#include <string_view>
#include <vector>

#include "spectra/request/names.hpp"

namespace quasibound {

/// Any run of blanks, and a run of two or more, which lets a cell hold several words.
constexpr char blanks = ' ';
constexpr char wide_blanks = '\v';
/// In the order in which they are preferred.
inline constexpr std::array separators{'\t', '|', ';', ',', '&', blanks, wide_blanks};

inline bool is_blanks(char separator) { return separator == blanks || separator == wide_blanks; }

struct LineCells {
  Words cells;
  /// Where each starts in the line.
  std::vector<std::size_t> starts{};
  /// The cell whose quotes are followed by more text.
  std::optional<std::size_t> broken{};
  /// The line ends inside quotes.
  bool open = false;

  /// Makes one cell of cell k and the next.
  void join(std::size_t k, std::string_view between);
  std::size_t filled() const;
  std::size_t numbers() const;
};

/// Quotes are read as in RFC 4180. A pair such as (0.37,-0.08) stays whole, and between blanks so
/// does 0.37 - 0.08i.
LineCells split_cells(std::string_view line, char separator);

/// Whether a line is empty, or only draws a rule.
bool is_rule(std::string_view line);

/// What follows the sign that opens a comment; none for any other line.
std::optional<std::string_view> comment_text(std::string_view line);

}  // namespace quasibound
