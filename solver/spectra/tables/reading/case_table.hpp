#pragma once

// A table with one case in each row. It is read a page at a time, so its length costs neither
// memory nor a wait for the first row.

#include <cstdint>
#include <set>

#include "spectra/tables/reading/table_watch.hpp"

namespace quasibound {

/// Every function throws InputError for a table at fault, with the line and the column. Those that
/// are const may be called from several threads, and take only rows of the page in hand.
class CaseTable {
 public:
  static constexpr std::uint64_t page_rows = 8192;

  /// Reads the first page.
  CaseTable(TableInput input, TableOptions options);

  /// Turns to the page with this row, and returns the row after the page; or the number of rows,
  /// if there are not so many. A page that was left is read again.
  std::uint64_t turn_to(std::uint64_t row);
  /// The number of rows, once the last page has been seen.
  std::optional<std::uint64_t> known_rows() const { return rows_; }
  /// Reads to the end. What comes through a pipe then has to stay in memory.
  std::uint64_t count_rows();

  const Model& model(std::uint64_t row) const { return model_of(at(row), options_, input_); }
  RowMeaning meaning(std::uint64_t row, bool explain = false) const;
  /// "t.csv, line 3"
  std::string origin(std::uint64_t row) const;
  InputError fault(std::uint64_t row, std::string_view reason) const;

  const TableInput& input() const { return input_; }
  /// Whether a header so far has a column for this option, or for this part of the frequency.
  bool has_column(std::string_view name) const { return names_.contains(name); }
  /// The columns of the first header.
  const std::vector<ColumnName>& first_columns() const { return first_header_->columns; }
  /// For each of the first few headers, which column was read as what.
  const Words& readings() const { return readings_; }

 private:
  const TableRow& at(std::uint64_t row) const { return page_.at(row - first_); }
  void open();
  void read_page();
  void see(const TableRow& row);

  TableInput input_;
  TableOptions options_;
  RowReader reader_;
  bool is_json_ = false;
  std::vector<TableRow> page_;
  /// The row after the page, which shows that there is one.
  std::optional<TableRow> ahead_;
  std::uint64_t first_ = 0;
  std::optional<std::uint64_t> rows_;
  bool keep_pages_ = false;
  /// Rows before this one have been announced already.
  std::uint64_t seen_ = 0;
  TableWatch watch_;
  std::shared_ptr<const TableHeader> first_header_;
  std::shared_ptr<const TableHeader> last_header_;
  std::set<std::string, std::less<>> names_;
  Words readings_;
};

}  // namespace quasibound
