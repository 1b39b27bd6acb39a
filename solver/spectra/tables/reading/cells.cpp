#include "spectra/tables/reading/cells.hpp"

#include <algorithm>

#include "spectra/request/cell_number.hpp"
#include "spectra/request/limits.hpp"

namespace quasibound {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Reads a cell in quotes from the start of the line, and says whether they were closed.
bool take_quoted(std::string_view& line, std::string& cell) {
  for (std::size_t close = line.find('"', 1); close != nowhere; close = line.find('"', 1)) {
    cell += line.substr(1, close - 1);
    line.remove_prefix(close + 1);
    if (!line.starts_with('"')) return true;
    cell += '"';
  }
  line = {};
  return false;
}

std::size_t end_of_cell(std::string_view line, char separator) {
  if (separator == blanks) return line.find_first_of(" \t");
  if (separator == wide_blanks) return std::min(line.find("  "), line.find('\t'));
  return line.find(separator);
}

/// Joins the pieces of a number that holds the separator. Two numbers are never joined, unless the
/// second is imaginary and has its sign.
void join_numbers(LineCells& line, char separator) {
  constexpr std::size_t most_pieces = 8;  // of 3.7 x 10^-1 - 8.9 x 10^-2 i
  const std::string between(1, is_blanks(separator) ? ' ' : separator);
  for (std::size_t k = 0; k + 1 < line.cells.size(); ++k) {
    if (!is_blanks(separator) && line.cells[k].find_first_of("([{") == nowhere) continue;
    std::string text = line.cells[k];
    std::size_t pieces = 1;
    for (std::size_t n = 1; n < most_pieces && k + n < line.cells.size(); ++n) {
      if (line.cells[k + n].empty() || line.broken == k + n) break;
      text.append(between).append(line.cells[k + n]);
      // In "-  0.08i" the dash may be an empty cell, and in "0.3  0.08i" there are two numbers.
      const auto number = cell_number(text);
      const bool is_pair = number && number->im && text.find_last_of(")]}") == text.size() - 1;
      if (is_blanks(separator) ? number && !is_blank_cell(line.cells[k]) : is_pair) pieces = n + 1;
    }
    while (--pieces > 0) line.join(k, between);
  }
}

}  // namespace

void LineCells::join(std::size_t k, std::string_view between) {
  cells[k].append(between).append(cells[k + 1]);
  cells.erase(cells.begin() + static_cast<std::ptrdiff_t>(k) + 1);
  if (broken > k) --*broken;
  starts.erase(starts.begin() + static_cast<std::ptrdiff_t>(k) + 1);
}

std::size_t LineCells::filled() const { return cells.size() - std::ranges::count(cells, ""); }
std::size_t LineCells::numbers() const { return std::ranges::count_if(cells, is_number); }

LineCells split_cells(std::string_view line, char separator) {
  if (separator == '|') {
    line = trimmed(line);
    if (line.starts_with('|')) line = line.substr(1, line.size() - (line.ends_with('|') ? 2 : 1));
  }
  const std::string_view whole = line;
  LineCells split;
  while (split.cells.size() <= limits::input_columns) {
    line.remove_prefix(
        std::min(line.find_first_not_of(separator == '\t' ? " " : " \t"), line.size()));
    if (is_blanks(separator) && line.empty()) break;
    split.starts.push_back(whole.size() - line.size());
    std::string cell;
    const bool quoted = line.starts_with('"');
    split.open = quoted && !take_quoted(line, cell);
    const std::string_view bare = line.substr(0, end_of_cell(line, separator));
    line.remove_prefix(bare.size());
    if (quoted && !trimmed(bare).empty() && !trimmed(bare).starts_with('#'))
      split.broken = split.cells.size();
    std::string_view text = trimmed(quoted ? cell : bare);
    if (separator == '|' && text.size() > 4 && text.starts_with("**") && text.ends_with("**"))
      text = text.substr(2, text.size() - 4);
    split.cells.emplace_back(text);
    if (line.empty()) break;
    line.remove_prefix(1);
  }
  if (whole.find_first_of(is_blanks(separator) ? "([{iIjJ^±" : "([{") != nowhere)
    join_numbers(split, separator);
  return split;
}

bool is_rule(std::string_view line) {
  // The bytes beyond ASCII are those of the characters that draw boxes.
  return std::ranges::all_of(line, [](unsigned char c) {
    return c == 0xE2 || (c >= 0x80 && c < 0xC0) ||
           std::string_view(" \t-=+|:_*~#%,;\"`").find(static_cast<char>(c)) != nowhere;
  });
}

std::optional<std::string_view> comment_text(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with("\"#")) line.remove_prefix(1);
  const bool marked = line.starts_with('#') || line.starts_with('%') || line.starts_with('!') ||
                      line.starts_with("//");
  if (!marked || starts_with_error_mark(line)) return std::nullopt;
  return line.substr(std::min(line.find_first_not_of("#%!/"), line.size()));
}

}  // namespace quasibound
