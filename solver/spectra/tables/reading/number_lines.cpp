#include "spectra/tables/reading/number_lines.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "spectra/request/cell_number.hpp"
#include "spectra/tables/reading/cells.hpp"

namespace quasibound {
namespace {

std::optional<double> finite_number(const std::string& cell) {
  double value = 0;
  const char* end = cell.data() + cell.size();
  if (const auto [stop, error] = std::from_chars(cell.data(), end, value);
      stop != end || error != std::errc()) {
    const std::optional<CellNumber> number = cell_number(cell);
    if (!number || number->im) return std::nullopt;
    value = number->re.to_double();
  }
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

struct SplitLine {
  Words cells;
  std::vector<double> leading{};  ///< the numbers before the first cell that is none
  std::size_t numbers = 0;

  bool is_whole() const { return leading.size() == cells.size(); }
};

/// By the first separator that leaves several numbers and nothing else, or else the most numbers.
SplitLine best_split(std::string_view line) {
  std::optional<SplitLine> best;
  for (const char separator : {blanks, ';', '|', ','}) {
    if (best && line.find(separator) == std::string_view::npos) continue;
    SplitLine own{split_cells(line, separator).cells};
    while (!own.cells.empty() && own.cells.back().empty()) own.cells.pop_back();
    if (separator == '|' && !own.cells.empty() && own.cells[0].empty())
      own.cells.erase(own.cells.begin());
    for (std::size_t k = 0; k < own.cells.size(); ++k) {
      const std::optional<double> value = finite_number(own.cells[k]);
      if (value && own.leading.size() == k) own.leading.push_back(*value);
      own.numbers += value ? 1 : 0;
    }
    if (own.is_whole() && own.numbers > 1) return own;
    if (!best || own.numbers > best->numbers) best = std::move(own);
  }
  return std::move(*best);
}

}  // namespace

std::vector<NumberLine> number_lines(const TableInput& input) {
  TextSource source(input);
  std::vector<NumberLine> lines;
  bool in_table = false;
  std::string text;
  for (std::size_t line = source.line(); source.next_line(text); line = source.line()) {
    if (comment_text(text) || is_rule(text)) continue;
    SplitLine found = best_split(std::string_view(text).substr(0, text.find(" #")));
    if (found.is_whole()) {
      in_table |= found.numbers > 1;
      if (found.numbers > 0) lines.push_back({line, std::move(found.leading)});
      continue;
    }
    const bool counts =
        found.leading.size() == 1 && std::trunc(found.leading[0]) == found.leading[0];
    const bool damaged =
        2 * found.numbers > found.cells.size() ||
        (!counts && (!found.leading.empty() || is_missing_number(found.cells[0])) &&
         found.numbers > 0);
    if (in_table || damaged)
      throw input.fault(line, in_quotes(found.cells[found.leading.size()]) + " is not a number");
    if (counts) lines.push_back({line, std::move(found.leading)});
  }
  return lines;
}

}  // namespace quasibound
