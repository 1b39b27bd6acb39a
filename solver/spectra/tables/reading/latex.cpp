#include "spectra/tables/reading/latex.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "spectra/request/limits.hpp"
#include "spectra/request/plain_latex.hpp"

namespace quasibound {
namespace {

/// The place of the first of these signs that no backslash guards.
std::size_t find_unescaped(std::string_view text, std::string_view sign) {
  for (std::size_t at = 0; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text.substr(at).starts_with(sign)) return at;
  }
  return std::string_view::npos;
}

/// The columns or rows that a cell covers by this command.
int span_of(std::string_view cell, std::string_view command) {
  const std::size_t at = cell.find(command);
  if (at == std::string_view::npos) return 1;
  cell.remove_prefix(at + command.size());
  take_group(cell, '[', ']');
  const long count = std::strtol(std::string(take_group(cell)).c_str(), nullptr, 10);
  return static_cast<int>(std::clamp<long>(count, 1, limits::input_columns));
}

}  // namespace

bool is_latex_table(std::string_view start) {
  const char line_end = start.find('\n') == std::string_view::npos ? '\r' : '\n';
  return std::ranges::any_of(split(start, line_end), [](std::string_view line) {
    // An & that comes later than this stands in a note.
    constexpr std::size_t longest_first_cell = 40;
    return line.starts_with("\\begin{") || (line.find('&') <= longest_first_cell &&
                                            (line.ends_with("\\\\") || line.ends_with("\\hline")));
  });
}

Words LatexRows::add_line(std::string_view line) {
  Words rows;
  line = line.substr(0, find_unescaped(line, "%"));
  for (std::size_t end = 0; (end = find_unescaped(line, "\\\\")) != std::string_view::npos;) {
    open_ += line.substr(0, end);
    end_row(rows);
    line.remove_prefix(end + 2);
    take_group(line, '[', ']');
  }
  open_.append(line).append(" ");
  // Text outside the table has no & and no \\, and the last row may do without the second.
  if (open_.find('&') == std::string::npos || line.find("\\end{") != std::string_view::npos ||
      open_.size() > limits::line_bytes)
    end_row(rows);
  return rows;
}

Words LatexRows::finish() {
  Words rows;
  end_row(rows);
  return rows;
}

void LatexRows::end_row(Words& rows) {
  const std::string row = std::exchange(open_, "");
  if (without_latex(row).empty()) return;
  Words cells;
  std::string_view rest = row;
  for (std::size_t end = 0; end != std::string_view::npos; rest.remove_prefix(end + 1)) {
    end = find_unescaped(rest, "&");
    const std::string_view typed = rest.substr(0, end);
    std::string cell = without_latex(typed);
    std::erase(cell, '"');  // which encloses nothing here
    spans_.resize(std::max(spans_.size(), cells.size() + 1));
    Span& span = spans_[cells.size()];
    if (cell.empty() && span.rows > 0) {
      cell = span.cell;
      --span.rows;
    } else {
      span = {cell, span_of(typed, "\\multirow") - 1};
    }
    cells.insert(cells.end(), span_of(typed, "\\multicolumn"), cell);
    if (cells.size() > limits::input_columns) break;
  }
  // A heading across the whole table is one cell.
  const bool heading = find_unescaped(row, "&") == std::string_view::npos;
  rows.push_back(heading ? cells.front() : joined(cells, "\t"));
}

}  // namespace quasibound
