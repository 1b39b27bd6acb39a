#pragma once

// The rows of a scan as text: the job, its method, the result, and then what only some scans have.

#include <string>
#include <string_view>
#include <vector>

#include "spectra/scan/grid.hpp"
#include "spectra/tables/table_layout.hpp"

namespace quasibound {

/// The units, the sign of Im omega and the counting of n, in a sentence.
const std::string& conventions();

class RowFormat {
 public:
  RowFormat(const Grid& grid, Format format);

  const TableLayout& layout() const { return layout_; }

  /// The start of a row, which says what was asked.
  void append_job(const Job& job, std::string& text) const;
  /// The rest of it, with the end of the line.
  void append_result(const Job& job, const Result& result, bool last, std::string& text) const;

  /// The status in a line that was written for this job; none if it was written for another.
  std::optional<Status> status_of_row(std::string_view line, const Job& job) const;

 private:
  std::vector<Column> columns(const Grid& grid) const;

  std::vector<JobColumn> leading_;
  std::vector<JobColumn> trailing_;
  bool partial_widths_;
  Words properties_;
  /// Whether a mass is known, and with it hertz and seconds.
  bool physical_;
  /// A note is as long as it likes, so aligned columns cannot follow it.
  bool note_last_;
  TableLayout layout_;
};

}  // namespace quasibound
