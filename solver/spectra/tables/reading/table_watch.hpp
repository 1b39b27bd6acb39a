#pragma once

// What shows only from one row to the next, or between the rows.

#include <map>
#include <optional>
#include <set>

#include "spectra/tables/reading/row_meaning.hpp"

namespace quasibound {

class TableWatch {
 public:
  /// Takes each row in turn. Announces empty cells and rounded fractions, once for a column, and
  /// throws InputError for a title that sets an option which the rows would not get.
  void see(const TableRow& row, const TableOptions& options, const TableInput& input);

  /// Throws InputError unless the rows so far leave no doubt about their decimal mark.
  void check_decimal_marks() const;

  /// Whether a column `omega` has held a complex number.
  bool has_complex_omega() const { return complex_omega_; }

 private:
  void see_remark(const Remark& remark, const TableRow& row, const TableOptions& options,
                  const TableInput& input);
  void see_mark(const TableRow& row, std::size_t column, const TableInput& input);

  std::set<std::string> announced_;
  /// For each option that a title sets: its first value, and the line of the row below.
  std::map<std::string, std::pair<Decimal, std::size_t>> stated_;
  /// The start of a message about the first number with a comma.
  std::optional<std::string> comma_;
  bool has_point_ = false;
  bool surely_decimal_comma_ = false;
  bool complex_omega_ = false;
};

}  // namespace quasibound
