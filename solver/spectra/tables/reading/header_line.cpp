#include "spectra/tables/reading/header_line.hpp"

#include <algorithm>
#include <cctype>
#include <tuple>

#include <fmt/core.h>

#include "spectra/request/cell_number.hpp"

namespace quasibound {
namespace {

int known_names(const Words& names) {
  return static_cast<int>(
      std::ranges::count_if(names, [](auto& name) { return column_name(name).is_named(); }));
}

/// Between blanks, "Re omega", "M omega_R", "1: mu" and "mu [1/M]" are one name each.
void join_names(LineCells& line) {
  for (std::size_t k = 0; k + 1 < line.cells.size();) {
    const std::string& name = line.cells[k];
    const std::string& next = line.cells[k + 1];
    const bool near = line.starts[k + 1] <= line.starts[k] + name.size() + 1;
    const bool open = std::ranges::count(name, '(') > std::ranges::count(name, ')');
    const bool unit = next.starts_with('[') || next.starts_with('(');
    const bool part = near && (is_part_word(name) || next == "part") &&
                      (next == "part" || column_name(next).usual == "omega" || next == "w");
    if (open || part || without_numbering(name).empty() ||
        (unit && without_numbering(next) == next)) {
      line.join(k, " ");
    } else {
      ++k;
    }
  }
}

/// In "M mu l" the M is a factor if the rows have no cell for it.
void join_factors(HeaderLine& header, std::string_view row) {
  if (row.empty() || header.fits(header.cells_of(row))) return;
  HeaderLine other = header;
  const Words& names = other.names.cells;
  for (std::size_t k = 0; k + 1 < names.size(); ++k) {
    const bool has_mass =
        names[k + 1] == "M" || names[k] == "M" || names[k] == "-M" || names[k] == "2M";
    if (has_mass && column_name(names[k] + ' ' + names[k + 1]).is_named()) other.names.join(k, " ");
  }
  if (other.fits(other.cells_of(row))) header = std::move(other);
}

/// "(1) (2) (3)"
bool counts_columns(const Words& cells) {
  for (std::size_t k = 0; k < cells.size(); ++k) {
    if (cells[k] != fmt::format("({})", k + 1)) return false;
  }
  return true;
}

/// Without a comment after it, or a "columns:" before it.
std::string_view names_in(std::string_view text, bool commented) {
  if (text.find('|') == std::string_view::npos) text = text.substr(0, text.find(" # "));
  const std::size_t colon = text.find(':');
  const auto is_prose = [](unsigned char c) { return std::isalpha(c) != 0 || c == ' '; };
  if (commented && colon != std::string_view::npos &&
      std::ranges::all_of(text.substr(0, colon), is_prose))
    text.remove_prefix(colon + 1);
  return text;
}

/// pandas and R print a counter before each row, and no name above it.
void allow_for_index(HeaderLine& header, std::string_view text, std::string_view row) {
  const bool room =
      text.starts_with(' ') || text.starts_with('\t') || trimmed(row).starts_with('"');
  if (!room || header.separator == ',' || header.fits(header.cells_of(row))) return;
  const Words cells = split_cells(row, header.separator).cells;
  if (cells.size() != header.names.cells.size() + 1 ||
      cells.front().find_first_not_of("0123456789") != std::string::npos)
    return;
  header.names.cells.insert(header.names.cells.begin(), "");
  header.names.starts.insert(header.names.starts.begin(), 0);
  header.indexed = true;
}

auto merit(const HeaderLine& header, std::string_view row) {
  const bool fits = header.fits(header.cells_of(row));
  return std::tuple(!header.commented && header.is_convincing(), fits && header.known > 0,
                    header.known, fits);
}

/// One comment for each column: "# 1: mu", "# column 2 = l".
std::optional<HeaderLine> listed_header(std::span<const Remark> lines, std::string_view row) {
  Words names;
  std::size_t last = 0;
  for (const Remark& line : lines) {
    std::string_view text = trimmed(comment_text(line.text).value_or(""));
    for (const std::string_view word : {"column", "col"}) {
      if (lower_case(text).starts_with(word)) text = trimmed(text.substr(word.size()));
    }
    const std::string number = std::to_string(names.size() + 1);
    const std::size_t name = text.find_first_not_of(" \t:=.)", number.size());
    if (!text.starts_with(number) || name == number.size() || name == std::string_view::npos)
      continue;
    names.emplace_back(text.substr(name));
    last = line.line;
  }
  if (names.size() < 2) return std::nullopt;
  HeaderLine header = given_header(names, row);
  header.line = last;
  header.commented = true;
  return header;
}

/// A comment may follow the last cell, with or without a separator before it.
void cut_comment(LineCells& row, const Words& names) {
  for (std::size_t k = names.size() - 1; k < row.cells.size(); ++k) {
    std::string& cell = row.cells[k];
    const std::size_t mark = cell.find('#');
    if (mark == std::string::npos || starts_with_error_mark(cell)) continue;
    const bool after_value = k >= names.size() || (mark > 0 && column_name(names[k]).is_named());
    if (!after_value && (mark == 0 || row.cells.size() == names.size())) continue;
    cell = std::string(trimmed(cell.substr(0, mark)));
    row.cells.resize(k + 1);
    row.open = false;
    if (row.broken > k) row.broken.reset();
  }
}

/// In aligned columns a formula runs as far as the next name in the header.
void join_formulas(LineCells& row, const LineCells& names) {
  for (std::size_t k = 0; k + 1 < names.starts.size(); ++k) {
    const std::string& name = names.cells[k];
    if (name != "f" && name != "B" && name != "areal" && name != "V") continue;
    const std::size_t width = names.starts[k + 1] - names.starts[k];
    while (k + 1 < row.cells.size() && row.starts[k + 1] - row.starts[k] < width) {
      const std::size_t end = std::min(row.starts[k] + row.cells[k].size(), row.starts[k + 1]);
      row.join(k, std::string(row.starts[k + 1] - end, ' '));
    }
  }
}

}  // namespace

LineCells HeaderLine::cells_of(std::string_view row) const {
  const std::size_t count = names.cells.size();
  const std::string last = lower_case(names.cells.back());
  // A note in the last column may be left out, and between blanks it holds any number of words.
  const bool noted = last.empty() || last == "note" || last == "comment";
  const auto tidied = [&](LineCells found) {
    cut_comment(found, names.cells);
    while (found.cells.size() > count && found.cells.back().empty()) found.cells.pop_back();
    const bool free_text = noted && is_blanks(separator) && found.cells.size() >= count;
    if (free_text) found.open = false;
    if (free_text && found.broken >= count - 1) found.broken.reset();
    if (free_text || (noted && found.cells.size() + 1 == count)) found.cells.resize(count);
    return found;
  };
  if (!is_blanks(separator)) return tidied(split_cells(row, separator));
  LineCells narrow = split_cells(row, blanks);
  if (fits(narrow) && !noted) return narrow;
  LineCells wide = split_cells(row, wide_blanks);
  if (wide.cells.size() > count || noted) join_formulas(wide, names);
  wide = tidied(std::move(wide));
  narrow = tidied(std::move(narrow));
  // Two numbers with one blank between them are two cells.
  const auto is_two = [](const std::string& cell) {
    return cell.find(' ') != std::string::npos &&
           std::ranges::all_of(split(cell, ' '), is_number) && !is_number(cell);
  };
  if (!fits(wide)) return narrow;
  return std::any_of(wide.cells.begin(), wide.cells.end() - (noted ? 1 : 0), is_two) ? narrow
                                                                                     : wide;
}

bool HeaderLine::is_convincing() const {
  const auto unknown = std::ranges::count_if(names.cells, [](const std::string& name) {
    return !name.empty() && column_name(name).role == ColumnRole::unknown;
  });
  return known >= 2 && (known >= unknown || !is_blanks(separator));
}

bool HeaderLine::absorb(std::string_view next) {
  const LineCells lower = split_cells(comment_text(next).value_or(next), separator);
  if (lower.open || lower.broken) return false;
  if (std::ranges::all_of(lower.cells, is_natural_unit) || counts_columns(lower.cells)) return true;
  const auto continues = [&](std::size_t k) {
    const std::string& cell = lower.cells[k];
    return is_natural_unit(cell) || is_part_word(cell) || cell == names.cells[k] ||
           (!is_number(cell) && (cell.starts_with('[') || cell.starts_with('('))) ||
           (column_name(cell).role == ColumnRole::frequency &&
            (!column_name(names.cells[k]).is_named() ||
             (is_part_word(names.cells[k]) && column_name(cell).usual == "omega")));
  };
  if (!fits(lower) || lower.cells == names.cells) return false;
  for (std::size_t k = 0; k < lower.cells.size(); ++k) {
    if (!continues(k)) return false;
  }
  const Words upper = names.cells;
  for (std::size_t k = 0; k < upper.size(); ++k) {
    const std::string& cell = lower.cells[k];
    if (is_natural_unit(cell) || cell == upper[k]) continue;
    // A name that spans two columns stands above the first.
    const bool spanned = k > 0 && upper[k].empty() && is_part_word(lower.cells[k - 1]);
    const std::string& above = upper[spanned ? k - 1 : k];
    names.cells[k] = is_part_word(cell) ? fmt::format("{}({})", cell, above)
                                        : std::string(trimmed(fmt::format("{} {}", above, cell)));
  }
  known = known_names(names.cells);
  return true;
}

std::optional<HeaderLine> as_header(const Remark& line, std::string_view row) {
  const auto comment = comment_text(line.text);
  const std::string_view text = names_in(comment.value_or(line.text), comment.has_value());
  std::optional<HeaderLine> best;
  for (const char separator : separators) {
    HeaderLine header{line.line, separator, split_cells(text, separator), comment.has_value()};
    if (separator == blanks) join_names(header.names);
    if (header.names.filled() == 0 || header.names.numbers() > 0) continue;
    // One cell has no separator to show, so the row has to.
    if (header.names.cells.size() == 1 && separator != blanks) continue;
    if (separator == blanks) join_factors(header, row);
    if (comment && header.names.cells.size() > 1 && is_blanks(separator) &&
        !header.fits(header.cells_of(row)))
      header.separator = given_header(header.names.cells, row).separator;
    header.known = known_names(header.names.cells);
    allow_for_index(header, text, row);
    if (!best || merit(header, row) > merit(*best, row)) best = std::move(header);
  }
  return best;
}

std::optional<HeaderLine> best_header(std::span<const Remark> lines, std::string_view row) {
  std::optional<HeaderLine> best = listed_header(lines, row);
  for (std::size_t k = 0; k < lines.size(); ++k) {
    std::optional<HeaderLine> header = as_header(lines[k], row);
    if (!header) continue;
    while (k + 1 < lines.size() && header->absorb(lines[k + 1].text))
      header->line = lines[++k].line;
    const bool fits = header->fits(header->cells_of(row));
    if (header->known == 0 && (header->commented || !fits)) continue;
    if (header->commented && header->names.cells.size() > 1 && !fits && !header->is_convincing())
      continue;
    if (!best || merit(*header, row) >= merit(*best, row)) best = std::move(header);
  }
  return best;
}

HeaderLine given_header(const Words& names, std::string_view row) {
  HeaderLine best{.separator = blanks, .names = {names}, .known = known_names(names)};
  std::pair<bool, std::size_t> most{false, 0};
  for (const char separator : separators) {
    HeaderLine header = best;
    header.separator = separator;
    const LineCells cells = header.cells_of(row);
    const std::pair own(header.fits(cells), cells.numbers());
    if (own <= most) continue;
    most = own;
    best = header;
  }
  return best;
}

bool holds_data(std::string_view line) {
  if (comment_text(line) || line.find_first_of("=:") != std::string_view::npos) return false;
  return std::ranges::any_of(separators, [&](char separator) {
    const LineCells cells = split_cells(line, separator);
    return cells.numbers() > 1 && 2 * cells.numbers() > cells.filled();
  });
}

}  // namespace quasibound
