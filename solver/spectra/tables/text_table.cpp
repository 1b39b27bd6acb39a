#include "spectra/tables/text_table.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "spectra/request/limits.hpp"
#include "spectra/tables/escape.hpp"
#include "spectra/tables/text_decoding.hpp"

namespace quasibound {
namespace {

struct SplitLine {
  Words cells;
  /// The cell at which quotes are left open, or are followed by more text.
  std::optional<std::size_t> broken{};
};

/// Reads a cell in quotes from the start of the line, and says whether they were closed.
bool take_quoted(std::string_view& line, std::string& cell) {
  for (std::size_t close = line.find('"', 1); close != std::string_view::npos;
       close = line.find('"', 1)) {
    cell += line.substr(1, close - 1);
    line.remove_prefix(close + 1);
    if (!line.starts_with('"')) return true;
    cell += '"';
  }
  line = {};
  return false;
}

/// A space as the separator stands for any run of blanks.
SplitLine split_line(std::string_view line, char separator) {
  const std::string ends = separator == ' ' ? " \t#" : std::string{separator, '#'};
  const auto skip_blanks = [&] {
    line.remove_prefix(
        std::min(line.find_first_not_of(separator == '\t' ? " " : " \t"), line.size()));
  };
  SplitLine split;
  while (split.cells.size() <= limits::input_columns) {
    skip_blanks();
    if (separator == ' ' && (line.empty() || line.front() == '#')) break;
    std::string cell;
    const bool quoted = line.starts_with('"');
    const bool closed = !quoted || take_quoted(line, cell);
    const std::string_view bare = line.substr(0, line.find_first_of(ends));
    line.remove_prefix(bare.size());
    if (!closed || (quoted && !trimmed(bare).empty())) split.broken = split.cells.size();
    split.cells.emplace_back(trimmed(quoted ? cell : bare));
    if (line.empty() || line.front() == '#') break;
    line.remove_prefix(1);
  }
  return split;
}

bool is_number(const std::string& cell) { return plain_number(cell).has_value(); }

bool is_comment(std::string_view line) {
  line = trimmed(line);
  return line.starts_with('#') || line.starts_with("\"#");
}

struct Header {
  std::size_t line = 0;  ///< from 0
  char separator = ',';
  Words cells{};
  int score = 0;
};

Header find_header(const std::vector<std::string_view>& lines,
                   const TextTable::ColumnNamer& known) {
  constexpr int searched_lines = 200;
  Header best;
  int searched = 0;
  for (std::size_t k = 0; k < lines.size() && searched < searched_lines; ++k) {
    // NumPy writes its header as a comment.
    const bool comment = is_comment(lines[k]);
    const std::string_view line = comment ? lines[k].substr(lines[k].find('#') + 1) : lines[k];
    searched += comment || trimmed(line).empty() ? 0 : 1;
    for (const char separator : {'\t', ';', ',', ' '}) {
      Words cells = split_line(line, separator).cells;
      const auto names =
          std::ranges::count_if(cells, [&](auto& cell) { return !known(cell).empty(); });
      const auto filled = std::ssize(cells) - std::ranges::count(cells, "");
      if (names == 0 || std::ranges::any_of(cells, is_number) ||
          (2 * names < filled && (comment || names < 2)))
        continue;
      const int score =
          static_cast<int>(2 * names + (comment ? 0 : 1) + (!comment && names > 1 ? 4000 : 0));
      if (score > best.score) best = {k, separator, std::move(cells), score};
    }
  }
  if (best.score == 0) throw InputError("no line names the columns, such as 'model,mu,l,n'");
  return best;
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find('\n');
    lines.push_back(text.substr(0, end));
  }
  return lines;
}

}  // namespace

TextTable::TextTable(std::string_view bytes, std::string_view name, const ColumnNamer& known)
    : name_(plain_text(name)) {
  std::string text;
  std::vector<std::string_view> lines;
  Header header;
  try {
    text = decoded_text(bytes);
    lines = lines_of(text);
    header = find_header(lines, known);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name_, error.what()));
  }
  set_header(header.cells, header.line + 1, known);
  for (std::size_t k = 0; k < lines.size(); ++k) {
    if (k == header.line || is_comment(lines[k])) continue;
    auto [cells, broken] = split_line(lines[k], header.separator);
    const auto filled = std::ssize(cells) - std::ranges::count(cells, "");
    if (filled == 0 || cells == header.cells) continue;
    if (k < header.line) {
      if (cells.size() == columns_.size() &&
          2 * std::ranges::count_if(cells, is_number) >= filled) {
        throw fault_at(
            k + 1, "",
            fmt::format("numbers stand above the header, which is line {}", header.line + 1));
      }
      notices_.push_back(fmt::format("{}: line {} is taken as a title", name_, k + 1));
    } else if (broken) {
      throw fault_at(k + 1, fmt::format(", column {}", *broken + 1),
                     "the quotes do not enclose the cell");
    } else {
      add_row(std::move(cells), k + 1, header.separator);
    }
  }
  if (rows() == 0) throw fault_at(header.line + 1, "", "no row follows the header");
  check_decimal_marks();
}

void TextTable::set_header(const Words& cells, std::size_t line, const ColumnNamer& known) {
  if (cells.size() > limits::input_columns) {
    throw fault_at(line, "", fmt::format("the limit is {} columns", limits::input_columns));
  }
  for (const std::string& cell : cells) {
    const std::string usual = known(cell);
    const std::string& column = usual.empty() ? cell : usual;
    if (!column.empty() && std::ranges::count(columns_, column) > 0) {
      throw fault_at(line, fmt::format(", column {}", columns_.size() + 1),
                     fmt::format("a second column is called {}; letter case does not count",
                                 in_quotes(column)));
    }
    columns_.push_back(column);
    known_.push_back(!usual.empty());
  }
}

void TextTable::add_row(Words cells, std::size_t line, char separator) {
  const std::size_t count = columns_.size();
  while (cells.size() > count && cells.back().empty()) cells.pop_back();
  // The note of the `table` format is its last column, and holds any number of words.
  const bool open_ended = columns_.back() == "note" || columns_.back().empty();
  if (open_ended && (cells.size() + 1 == count || (separator == ' ' && cells.size() > count))) {
    cells.resize(count);
  }
  if (cells.size() != count) {
    throw fault_at(line, fmt::format(", column {}", std::min(cells.size(), count) + 1),
                   fmt::format("the row has {} cells and the header {}{}", cells.size(), count,
                               separator == ',' && cells.size() > count
                                   ? "; decimal commas need quotes, or semicolons between the cells"
                                   : ""));
  }
  for (std::string& cell : cells) {
    if (cell.starts_with('\'') && looks_like_formula(cell)) cell.erase(0, 1);
    if (cell != "-") cells_ += cell;
    ends_.push_back(static_cast<std::uint32_t>(cells_.size()));
  }
  lines_.push_back(static_cast<std::uint32_t>(line));
}

// In 1,234 the comma may separate thousands, and so may the point of 1.234 among decimal commas.
void TextTable::check_decimal_marks() const {
  std::optional<std::pair<std::size_t, std::size_t>> comma;
  bool has_point = false;
  bool surely_decimal = false;
  for (std::size_t row = 0; row < rows(); ++row) {
    for (std::size_t column = 0; column < columns_.size(); ++column) {
      const std::string_view text = cell(row, column);
      const std::size_t mark = text.find_first_of(".,");
      if (mark == std::string_view::npos || !plain_number(text)) continue;
      if (text[mark] == '.') {
        has_point = has_point || known_[column];
      } else {
        if (!comma && known_[column]) comma = {row, column};
        surely_decimal = surely_decimal || text.size() != mark + 4 || mark > 4 ||
                         text.find_first_of("123456789") > mark;
      }
    }
  }
  if (!comma || (surely_decimal && !has_point)) return;
  throw fault(
      comma->first, comma->second,
      in_quotes(cell(comma->first, comma->second)) +
          (has_point
               ? " has a comma, and other numbers have a point; use one decimal mark"
               : " may be a decimal or thousands; write it with a point, or without the comma"));
}

std::string_view TextTable::cell(std::size_t row, std::size_t column) const {
  const std::size_t index = row * columns_.size() + column;
  return std::string_view(cells_).substr(ends_[index], ends_[index + 1] - ends_[index]);
}

Decimal TextTable::number(std::size_t row, std::size_t column) const {
  const std::string_view text = cell(row, column);
  const auto plain = text.size() <= limits::number_digits + 20 ? plain_number(text) : std::nullopt;
  if (!plain) {
    throw fault(row, column,
                fmt::format("{} is not a number of at most {} digits", in_quotes(text),
                            limits::number_digits));
  }
  try {
    return *plain;
  } catch (const InputError& error) {
    throw fault(row, column, error.what());
  }
}

InputError TextTable::fault(std::size_t row, std::string_view reason) const {
  return fault_at(line(row), "", reason);
}

InputError TextTable::fault(std::size_t row, std::size_t column, std::string_view reason) const {
  return fault_at(
      line(row), fmt::format(", column {} ({})", column + 1, plain_text(columns_[column])), reason);
}

InputError TextTable::fault_at(std::size_t line, std::string_view place,
                               std::string_view reason) const {
  return InputError(fmt::format("{}, line {}{}: {}", name_, line, place, reason));
}

}  // namespace quasibound
