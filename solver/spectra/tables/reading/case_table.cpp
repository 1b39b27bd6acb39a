#include "spectra/tables/reading/case_table.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include <fmt/core.h>

#include "spectra/request/request.hpp"
#include "spectra/tables/reading/json_rows.hpp"
#include "spectra/tables/reading/text_rows.hpp"

namespace quasibound {
namespace {

/// "mu, 'ell' as l, '-Im' as im (times -1); passed over 'time'"
std::string reading_of(const TableHeader& header, const Words& read_as) {
  Words read;
  Words passed;
  for (std::size_t k = 0; k < read_as.size(); ++k) {
    const ColumnName& column = header.columns[k];
    const bool nameless = column.typed.empty() || column.typed == "_";
    const std::string typed = nameless ? fmt::format("column {}", k + 1) : in_quotes(column.typed);
    const std::string factor = column.factor == 1 ? "" : " (times " + column.factor.text() + ')';
    if (read_as[k].empty()) {
      passed.push_back(typed);
    } else {
      read.push_back(read_as[k] == column.typed
                         ? column.typed
                         : fmt::format("{} as {}{}", typed, read_as[k], factor));
    }
  }
  return "Columns read: " + joined(read) +
         (passed.empty() ? "" : "; passed over: " + joined(passed)) + '.';
}

/// Whether each column has our own name, and is read or is one that we write.
bool is_self_evident(const TableHeader& header, const Words& read_as) {
  return std::ranges::equal(
      header.columns, read_as, [](const ColumnName& column, const std::string& name) {
        const std::string& typed = column.typed;
        if (!name.empty())
          return lower_case(typed) == lower_case(name) || column.role == ColumnRole::frequency;
        return typed == "_" || typed == "check" ||
               std::ranges::count(result_columns(), typed) > 0 ||
               std::ranges::count(common_options(), typed, &JobOption::name) > 0;
      });
}

}  // namespace

CaseTable::CaseTable(TableInput input, TableOptions options)
    : input_(std::move(input)), options_(std::move(options)) {
  if (!options_.model.empty()) find_model(options_.model);
  open();
  if (page_.empty()) throw InputError(input_.name + ": no row follows the header");
}

void CaseTable::open() {
  const auto source = std::make_shared<TextSource>(input_);
  const Notify notify = seen_ == 0 ? options_.notify : [](const std::string&) {};
  is_json_ = is_json(source->start());
  reader_ =
      is_json_ ? json_rows(source, options_.columns) : text_rows(source, options_.columns, notify);
  first_ = 0;
  page_.clear();
  ahead_ = reader_();
  read_page();
}

void CaseTable::read_page() {
  if (!keep_pages_) {
    first_ += page_.size();
    page_.clear();
  }
  for (std::uint64_t k = 0; k < page_rows && ahead_; ++k) {
    if (first_ + page_.size() == seen_) see(*ahead_);
    page_.push_back(std::move(*ahead_));
    ahead_ = reader_();
  }
  watch_.check_decimal_marks();
  const std::uint64_t end = first_ + page_.size();
  if (rows_ && (ahead_ ? end >= *rows_ : end != *rows_))
    throw InputError(input_.name + " has changed while it was read");
  if (!ahead_) rows_ = end;
}

void CaseTable::see(const TableRow& row) {
  constexpr std::size_t most_readings = 10;
  ++seen_;
  watch_.see(row, options_, input_);
  if (std::exchange(last_header_, row.header) == row.header) return;
  if (!first_header_) first_header_ = row.header;
  for (const ColumnName& column : row.header->columns) {
    if (column.is_named()) names_.insert(column.usual);
  }
  const Words read_as = meaning_of(row, options_, input_, true).read_as;
  if (std::ranges::count(read_as, "omega") > 0) names_.insert("omega");
  const std::string reading = reading_of(*row.header, read_as);
  if (readings_.size() == most_readings || std::ranges::count(readings_, reading) > 0) return;
  readings_.push_back(reading);
  if (!is_self_evident(*row.header, read_as)) options_.notify(input_.name + ": " + reading);
}

std::uint64_t CaseTable::turn_to(std::uint64_t row) {
  if (rows_ && row >= *rows_) return *rows_;
  if (row < first_) {
    if (!input_.can_reopen) throw InputError(input_.name + " is a pipe, and cannot be read twice");
    open();
  }
  while (row >= first_ + page_.size() && ahead_) read_page();
  return first_ + page_.size();
}

std::uint64_t CaseTable::count_rows() {
  keep_pages_ = !input_.can_reopen;
  return turn_to(std::numeric_limits<std::uint64_t>::max());
}

RowMeaning CaseTable::meaning(std::uint64_t row, bool explain) const {
  RowMeaning meaning = meaning_of(at(row), options_, input_, explain);
  // Among complex numbers, a real one has an imaginary part of zero.
  if (meaning.real_omega && watch_.has_complex_omega()) meaning.im = Decimal();
  // A key that other objects have is an empty cell.
  if (is_json_ && ((has_column("re") && !meaning.re) || (has_column("im") && !meaning.im)))
    meaning.incomplete = true;
  return meaning;
}

std::string CaseTable::origin(std::uint64_t row) const {
  return fmt::format("{}, line {}", input_.name, at(row).line);
}

InputError CaseTable::fault(std::uint64_t row, std::string_view reason) const {
  return input_.fault(at(row).line, reason);
}

}  // namespace quasibound
