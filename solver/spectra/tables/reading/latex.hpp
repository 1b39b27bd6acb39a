#pragma once

// The rows and cells of a LaTeX table.

#include <string>
#include <string_view>

#include "spectra/request/names.hpp"

namespace quasibound {

/// Whether a file that starts so holds a LaTeX table.
bool is_latex_table(std::string_view start);

/// Gathers the rows of a tabular, which end at \\ and not with the line.
class LatexRows {
 public:
  /// The rows that this line completes, each with tabs between its plain cells.
  Words add_line(std::string_view line);
  /// The row that has begun and not ended, if there is one.
  Words finish();

 private:
  /// A \multirow, with the rows that it still covers.
  struct Span {
    std::string cell;
    int rows = 0;
  };

  void end_row(Words& rows);

  std::string open_;
  std::vector<Span> spans_;
};

}  // namespace quasibound
