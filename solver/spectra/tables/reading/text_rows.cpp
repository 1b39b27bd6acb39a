#include "spectra/tables/reading/text_rows.hpp"

#include <algorithm>
#include <deque>
#include <utility>

#include <fmt/core.h>

#include "spectra/request/cell_number.hpp"
#include "spectra/request/limits.hpp"
#include "spectra/tables/escape.hpp"
#include "spectra/tables/reading/header_line.hpp"
#include "spectra/tables/reading/latex.hpp"

namespace quasibound {
namespace {

/// The lines that are not empty and no rules. Those that were looked at can be put back.
class TableLines {
 public:
  explicit TableLines(std::shared_ptr<TextSource> source) : source_(std::move(source)) {
    if (is_latex_table(source_->start())) latex_.emplace();
  }

  const TableInput& input() const { return source_->input(); }
  void put_back(Remark line) { ahead_.push_front(std::move(line)); }

  std::optional<Remark> next() {
    while (ahead_.empty()) {
      Remark line{source_->line()};
      const bool more = source_->next_line(line.text);
      if (latex_ && !(more && comment_text(line.text))) {
        for (std::string& row : more ? latex_->add_line(line.text) : latex_->finish()) {
          if (!is_rule(row)) ahead_.push_back({line.line, std::move(row)});
        }
      } else if (!is_rule(line.text)) {
        return line;
      }
      if (!more && ahead_.empty()) return std::nullopt;
    }
    Remark line = std::move(ahead_.front());
    ahead_.pop_front();
    return line;
  }

 private:
  std::shared_ptr<TextSource> source_;
  std::optional<LatexRows> latex_;
  std::deque<Remark> ahead_;
};

class TextRows {
 public:
  TextRows(std::shared_ptr<TextSource> source, Words columns, Notify notify)
      : lines_(std::move(source)), given_(std::move(columns)), notify_(std::move(notify)) {
    find_first_header();
  }

  std::optional<TableRow> operator()() {
    while (std::optional<Remark> line = lines_.next()) {
      LineCells cells = layout_.cells_of(line->text);
      const bool comment = comment_text(line->text).has_value();
      if (comment ? is_labelled_row(*line, cells) : !is_text(*line, cells))
        return row_from(std::move(*line), std::move(cells));
      if (!takes_over(*line)) pass_over(std::move(*line));
    }
    return std::nullopt;
  }

 private:
  InputError fault(std::size_t line, std::string_view reason, std::string_view place = "") const {
    return lines_.input().fault(line, reason, place);
  }

  /// Reads up to the first line that holds data, or that fits one above it and has a number.
  std::optional<Remark> first_row(std::vector<Remark>& above) {
    std::vector<HeaderLine> headers;
    while (above.size() < limits::lines_above_table) {
      std::optional<Remark> line = lines_.next();
      if (!line) break;
      const auto is_its_row = [&](const HeaderLine& header) {
        const LineCells cells = header.cells_of(line->text);
        return header.fits(cells) && cells.numbers() > 0 &&
               std::ranges::count(cells.cells, "=") == 0;
      };
      if (!comment_text(line->text) &&
          (holds_data(line->text) || std::ranges::any_of(headers, is_its_row) ||
           (!given_.empty() && is_its_row(given_header(given_, line->text)))))
        return line;
      const auto header = as_header(*line);
      if (header && (header->is_convincing() || header->names.cells.size() == 1)) {
        if (headers.size() > 1) headers.erase(headers.begin());
        if (header->known > 0 || !header->commented) headers.push_back(*header);
      }
      above.push_back(std::move(*line));
    }
    return std::nullopt;
  }

  void find_first_header() {
    std::vector<Remark> above;
    const std::optional<Remark> row = first_row(above);
    // Rows may be without a number, as "potential,x^2" is.
    const Remark sample = row.value_or(above.empty() ? Remark{} : above.back());
    std::optional<HeaderLine> header = best_header(above, sample.text);
    if (!given_.empty()) {
      const std::size_t line = header ? header->line : 0;
      header = given_header(given_, sample.text);
      header->line = line;
      for (const Remark& text : above) replaced_.push_back(text.text);
    }
    if (!header || (!row && header->known == 0)) {
      const std::string advice = "such as 'mu,l,n'; or name them with --columns";
      if (!row) throw InputError(lines_.input().name + ": no line names the columns, " + advice);
      throw fault(row->line,
                  "numbers stand above the header, or no line names the columns, " + advice);
    }
    set_header(*header);
    if (row) lines_.put_back(*row);
    for (; !above.empty() && above.back().line > header->line; above.pop_back())
      lines_.put_back(above.back());
    for (Remark& line : above) {
      const auto own = as_header(line, sample.text);
      if (line.line == header->line ||
          (own && own->is_convincing() && line.line + 2 >= header->line))
        continue;
      const LineCells cells = layout_.cells_of(line.text);
      if (!comment_text(line.text) && !is_blanks(layout_.separator) && layout_.fits(cells) &&
          cells.numbers() > 0 && line.text.find_first_of("=:") == std::string::npos)
        throw fault(line.line,
                    fmt::format("numbers stand above the header, which is line {}", header->line));
      pass_over(std::move(line));
    }
  }

  void set_header(HeaderLine layout) {
    if (layout.names.cells.size() > limits::input_columns)
      throw fault(layout.line, fmt::format("the limit is {} columns", limits::input_columns));
    layout_ = std::move(layout);
    header_ = std::make_shared<const TableHeader>(
        header_of(layout_.names.cells, layout_.line, !given_.empty()));
    last_index_.reset();
  }

  /// Whether a line that starts like a comment is a row with a label such as "#2".
  bool is_labelled_row(const Remark& line, const LineCells& cells) const {
    if (!layout_.fits(cells) || cells.numbers() == 0) return false;
    if (header_->columns.front().is_named())
      return cells.cells.front().size() > 2 && is_missing_number(cells.cells.front());
    // Between blanks, a sentence with a number in it may have as many words by chance.
    return !is_blanks(layout_.separator) || holds_data(*comment_text(line.text)) ||
           2 * cells.numbers() >= cells.filled();
  }

  /// Whether a line is a header or a sentence, and surely no row.
  bool is_text(const Remark& line, const LineCells& cells) const {
    if (layout_.fits(cells) && std::ranges::any_of(cells.cells, is_number))
      return is_blanks(layout_.separator) && std::ranges::count(cells.cells, "=") > 0;
    if (cells.open || holds_data(line.text)) return false;
    if (cells.cells == layout_.names.cells || std::ranges::count(replaced_, line.text) > 0)
      return true;
    if (const auto header = as_header(line); header && header->is_convincing()) return true;
    const LineCells words = split_cells(line.text, blanks);
    // In "kerr 0.9 0.3 error: no root" the colon comes too late to make a statement.
    const std::size_t sign = line.text.find_first_of("=:");
    const bool states =
        sign != std::string::npos && split_cells(line.text.substr(0, sign), blanks).numbers() < 2;
    if (is_number(words.cells.front()) || is_missing_number(words.cells.front())) return false;
    if (!is_blanks(layout_.separator))
      return cells.filled() == 1 && cells.numbers() == 0 && (states || words.cells.size() > 1);
    return !layout_.fits(cells) && (states || (words.numbers() == 0 && words.cells.size() > 1));
  }

  /// Makes a line the header of the rows that follow, if it is one.
  bool takes_over(const Remark& line) {
    if (std::ranges::count(replaced_, line.text) > 0) return false;
    std::optional<HeaderLine> header = as_header(line);
    if (!header || !header->is_convincing())
      return layout_.cells_of(line.text).cells == layout_.names.cells;
    std::optional<Remark> next = lines_.next();
    const Remark sample = next.value_or(Remark{});
    header = as_header(line, sample.text);
    while (next && header->absorb(next->text)) next = lines_.next();
    if (next) lines_.put_back(*next);
    if (header->names.cells == layout_.names.cells) return true;
    if (header->commented && (!has_rows_ || !header->fits(header->cells_of(row_ahead()))))
      return false;
    if (!given_.empty())
      throw fault(line.line,
                  "a second header differs from the first, so --columns cannot serve both");
    set_header(std::move(*header));
    return true;
  }

  /// The next line that is no comment.
  std::string row_ahead() {
    std::vector<Remark> seen;
    while (seen.size() < limits::lines_above_table &&
           (seen.empty() || comment_text(seen.back().text))) {
      std::optional<Remark> line = lines_.next();
      if (!line) break;
      seen.push_back(std::move(*line));
    }
    std::string row = seen.empty() ? "" : seen.back().text;
    for (; !seen.empty(); seen.pop_back()) lines_.put_back(std::move(seen.back()));
    return row;
  }

  void pass_over(Remark line) {
    const auto comment = comment_text(line.text);
    const char* what = comment ? nullptr : "is taken as a title";
    if (comment && holds_data(*comment) &&
        (layout_.fits(layout_.cells_of(*comment)) || layout_.fits(layout_.cells_of(line.text))))
      what = "is a row that has been commented out";
    if (what) notify_(fmt::format("{}: line {} {}", lines_.input().name, line.line, what));
    if (remarks_.size() < limits::lines_above_table) remarks_.push_back(std::move(line));
  }

  TableRow row_from(Remark line, LineCells row) {
    while (row.open && line.text.size() <= limits::line_bytes) {
      const std::optional<Remark> more = lines_.next();
      if (!more) break;
      line.text.append(" ").append(more->text);
      if (more->text.find('"') != std::string::npos) row = layout_.cells_of(line.text);
    }
    const auto column = [](std::size_t k) { return fmt::format(", column {}", k + 1); };
    if (row.open || row.broken)
      throw fault(line.line, "the quotes do not enclose the cell",
                  column(row.broken.value_or(row.starts.size() - 1)));
    const std::size_t count = header_->columns.size();
    if (row.cells.size() != count) {
      const bool commas = layout_.separator == ',' && row.cells.size() > count;
      throw fault(
          line.line,
          fmt::format(
              "the row has {} cells and {} {}{}", row.cells.size(),
              given_.empty() ? "the header" : "--columns", count,
              commas ? "; decimal commas need quotes, or semicolons between the cells" : ""),
          column(std::min(row.cells.size(), count)));
    }
    if (layout_.indexed) check_index(line.line, row.cells.front());
    for (std::string& cell : row.cells) {
      if (cell.starts_with('\'') && looks_like_formula(cell)) cell.erase(0, 1);
    }
    has_rows_ = true;
    return {line.line, header_, std::move(row.cells), std::exchange(remarks_, {})};
  }

  void check_index(std::size_t line, const std::string& cell) {
    const auto index = cell_number(cell);
    if (!index || (last_index_ && index->re <= *last_index_))
      throw fault(line,
                  "the rows have a cell more than the header, and the first does not count them; "
                  "name all with --columns");
    last_index_ = index->re;
  }

  TableLines lines_;
  Words given_;
  Notify notify_;
  /// The lines above the first row, when the names are given.
  Words replaced_;
  HeaderLine layout_;
  std::shared_ptr<const TableHeader> header_;
  std::vector<Remark> remarks_;
  std::optional<Decimal> last_index_;
  bool has_rows_ = false;
};

}  // namespace

RowReader text_rows(std::shared_ptr<TextSource> source, Words columns, Notify notify) {
  return TextRows(std::move(source), std::move(columns), std::move(notify));
}

}  // namespace quasibound
