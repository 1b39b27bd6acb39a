#pragma once

// A table as people save it: cells between commas, semicolons, tabs or spaces, under a header that
// may follow a title, with comments and blank rows anywhere. What could be read in two ways is
// refused, with its line and column.

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "quasibound/decimal.hpp"
#include "quasibound/error.hpp"
#include "spectra/request/names.hpp"

namespace quasibound {

class TextTable {
 public:
  /// The usual name of a column that the caller knows; else empty.
  using ColumnNamer = std::function<std::string(std::string_view)>;

  /// The header is the line with the most known names. Messages call the table `name`.
  /// Throws InputError.
  TextTable(std::string_view bytes, std::string_view name, const ColumnNamer& known);

  /// Known columns under their usual names, the others as they were typed.
  const Words& columns() const { return columns_; }
  bool is_known(std::size_t column) const { return known_[column]; }
  std::size_t rows() const { return lines_.size(); }
  std::size_t line(std::size_t row) const { return lines_[row]; }
  std::string_view cell(std::size_t row, std::size_t column) const;
  /// Throws InputError if the cell is no number.
  Decimal number(std::size_t row, std::size_t column) const;

  /// An error at a row, or at a cell.
  InputError fault(std::size_t row, std::string_view reason) const;
  InputError fault(std::size_t row, std::size_t column, std::string_view reason) const;

  /// What was passed over, for the user to see.
  const Words& notices() const { return notices_; }

 private:
  void set_header(const Words& cells, std::size_t line, const ColumnNamer& known);
  void add_row(Words cells, std::size_t line, char separator);
  void check_decimal_marks() const;
  InputError fault_at(std::size_t line, std::string_view place, std::string_view reason) const;

  std::string name_;
  Words columns_;
  std::vector<bool> known_;
  std::string cells_;
  std::vector<std::uint32_t> ends_{0};
  std::vector<std::uint32_t> lines_;
  Words notices_;
};

}  // namespace quasibound
