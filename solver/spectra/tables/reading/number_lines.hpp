#pragma once

// A file of numbers whose columns have no names, as programs exchange them.

#include <vector>

#include "spectra/tables/reading/text_source.hpp"

namespace quasibound {

struct NumberLine {
  std::size_t line = 0;
  std::vector<double> cells;
};

/// The lines that hold numbers, between blanks, commas, semicolons or bars. Comments are passed
/// over, and so is text above the first line of several numbers; of such a text that starts with a
/// whole number, as in "99 <-- Number of lines", that number is kept. Throws InputError for any
/// other line.
std::vector<NumberLine> number_lines(const TableInput& input);

}  // namespace quasibound
