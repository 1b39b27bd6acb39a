#include "spectra/tables/table_layout.hpp"

#include <algorithm>

#include "spectra/tables/escape.hpp"

namespace quasibound {
namespace {

/// -9.4e-06 as $-9.4 \times 10^{-6}$.
std::string latex_number(std::string_view number) {
  if (number.empty()) return "--";
  const std::size_t mark = number.find('e');
  std::string text = '$' + std::string(number.substr(0, mark));
  const int power =
      mark == std::string_view::npos ? 0 : std::stoi(std::string(number.substr(mark + 1)));
  if (power != 0) text += " \\times 10^{" + std::to_string(power) + '}';
  return text + '$';
}

/// Numbers stand to the right of their column and text to the left.
void append_aligned(const Column& column, std::string_view cell, std::string& text) {
  const std::size_t padding = column.width - std::min(column.width, cell.size());
  if (column.kind == CellKind::number) text.append(padding, ' ');
  text += cell;
  if (column.kind == CellKind::text) text.append(padding, ' ');
}

/// Most text cells are names and words, which no format has to escape.
bool is_bare_word(std::string_view cell) {
  return std::all_of(cell.begin(), cell.end(), [](char c) { return c >= 'a' && c <= 'z'; });
}

}  // namespace

const Words& format_names() {
  static const Words names{"table", "csv", "json", "latex"};
  return names;
}

TableLayout::TableLayout(Format format, std::vector<Column> columns, Words caption)
    : format_(format), columns_(std::move(columns)), caption_(std::move(caption)) {
  for (Column& column : columns_) column.width = std::max(column.width, column.name.size());
}

std::string TableLayout::header() const {
  if (format_ == Format::json) return "[\n";
  std::string text;
  if (format_ != Format::csv) {
    for (const std::string& line : caption_) {
      text += (format_ == Format::latex ? "% " : "# ") + plain_text(line) + '\n';
    }
  }
  TableLayout heading = *this;
  if (format_ == Format::latex) {
    text += "\\begin{tabular}{";
    for (const Column& column : columns_) text += column.kind == CellKind::number ? 'r' : 'l';
    text += "}\n\\hline\n";
    for (Column& column : heading.columns_) column.kind = CellKind::text;
  }
  for (std::size_t k = 0; k < columns_.size(); ++k) heading.append_cell(k, columns_[k].name, text);
  end_row(false, text);
  return format_ == Format::latex ? text + "\\hline\n" : text;
}

void TableLayout::append_cell(std::size_t column, std::string_view cell, std::string& text) const {
  const bool number = columns_[column].kind == CellKind::number;
  switch (format_) {
    case Format::csv:
      if (column > 0) text += ',';
      if (number || is_bare_word(cell)) {
        text += cell;
      } else {
        text += csv_text(cell);
      }
      break;
    case Format::json:
      text.append(column > 0 ? ", \"" : "  {\"").append(columns_[column].name).append("\": ");
      if (number) {
        text += cell.empty() ? "null" : cell;
      } else {
        text += json_text(cell);
      }
      break;
    case Format::latex:
      if (column > 0) text += " & ";
      text += number ? latex_number(cell) : latex_text(cell);
      break;
    case Format::table:
      if (column > 0) text += "  ";
      if (cell.empty() && column + 1 < columns_.size()) cell = "-";
      append_aligned(columns_[column], number ? cell : plain_text(cell), text);
  }
}

void TableLayout::end_row(bool last, std::string& text) const {
  if (format_ == Format::json) text += last ? "}" : "},";
  if (format_ == Format::latex) text += " \\\\";
  if (format_ == Format::table) text.erase(text.find_last_not_of(' ') + 1);
  text += '\n';
}

std::string TableLayout::footer() const {
  if (format_ == Format::latex) return "\\hline\n\\end{tabular}\n";
  return format_ == Format::json ? "]\n" : "";
}

std::vector<std::string_view> TableLayout::written_cells(std::string_view rest) const {
  for (const std::string_view end : {"},", "}", " \\\\"}) {
    const bool is_end = format_ == (end.front() == '}' ? Format::json : Format::latex);
    if (is_end && rest.ends_with(end)) rest.remove_suffix(end.size());
  }
  const char separator = std::string_view(" ,,&")[static_cast<std::size_t>(format_)];
  const bool has_quotes = format_ == Format::csv || format_ == Format::json;
  const bool has_escapes = format_ == Format::json || format_ == Format::latex;
  std::vector<std::string_view> cells;
  bool quoted = false;
  std::size_t start = 0;
  for (std::size_t at = 0; at <= rest.size(); ++at) {
    if (at == rest.size() || (rest[at] == separator && !quoted)) {
      const std::string_view cell = trimmed(rest.substr(start, at - start));
      if (start > 0 && (separator != ' ' || !cell.empty())) cells.push_back(cell);
      start = at + 1;
    } else if (rest[at] == '"' && has_quotes) {
      quoted = !quoted;
    } else if (rest[at] == '\\' && has_escapes) {
      ++at;
    }
  }
  return cells;
}

bool TableLayout::is_written_as(std::size_t column, std::string_view cell,
                                std::string_view written) const {
  std::string text;
  append_cell(column, cell, text);
  const std::vector<std::string_view> own = written_cells(text);
  return own.size() == 1 && own.front() == written;
}

std::string table_text(Format format, std::vector<Column> columns, const std::vector<Words>& rows,
                       Words caption) {
  for (const Words& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) {
      columns[k].width = std::max(columns[k].width, row[k].size());
    }
  }
  const TableLayout layout(format, std::move(columns), std::move(caption));
  std::string text = layout.header();
  for (const Words& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) layout.append_cell(k, row[k], text);
    layout.end_row(&row == &rows.back(), text);
  }
  return text + layout.footer();
}

}  // namespace quasibound
