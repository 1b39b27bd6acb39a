#pragma once

// One of the paper's tables, as reference/paper holds it.

#include <string>
#include <string_view>
#include <vector>

#include "quasibound/decimal.hpp"
#include "spectra/request/names.hpp"

namespace quasibound::report {

/// Cells stay text, because their last digit is the tolerance.
struct PrintedTable {
  Words columns;
  std::vector<Words> rows;

  /// Throws InputError for an unknown name.
  std::size_t column(std::string_view name) const;
  /// The leading columns, which give a row's parameters.
  std::size_t key_columns() const;
};

/// From the text of its file, such as chapter.file("reference/paper/table3.csv").
PrintedTable printed_table(std::string_view csv);

/// Whether a value is within one unit of the last digit of a printed one.
bool within_last_digit(const Decimal& value, const Decimal& printed);

}  // namespace quasibound::report
