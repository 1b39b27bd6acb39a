#pragma once

// Cells as text, in the four formats. A row is always one line and owes nothing to the other rows,
// so rows can be written as they come, by any thread or machine.

#include <string>
#include <string_view>
#include <vector>

#include "spectra/request/names.hpp"

namespace quasibound {

enum class Format { table, csv, json, latex };

/// In the order of the enumeration.
const Words& format_names();

enum class CellKind { number, text };

struct Column {
  std::string name;
  CellKind kind = CellKind::number;
  std::size_t width = 0;  ///< in the `table` format
};

/// Lays out cells in one of the formats. An empty number is a missing one.
class TableLayout {
 public:
  /// The formats for people put the lines of `caption` above the table, as comments.
  TableLayout(Format format, std::vector<Column> columns, Words caption = {});

  Format format() const { return format_; }
  std::string header() const;
  void append_cell(std::size_t column, std::string_view cell, std::string& text) const;
  void end_row(bool last, std::string& text) const;
  std::string footer() const;

  /// The cells in the rest of a row that this layout wrote, as they stand there.
  std::vector<std::string_view> written_cells(std::string_view rest) const;
  /// Whether one of those is what `cell` gives in this column.
  bool is_written_as(std::size_t column, std::string_view cell, std::string_view written) const;

 private:
  Format format_;
  std::vector<Column> columns_;
  Words caption_;
};

/// A whole table, with its columns as wide as their cells.
std::string table_text(Format format, std::vector<Column> columns, const std::vector<Words>& rows,
                       Words caption = {});

}  // namespace quasibound
