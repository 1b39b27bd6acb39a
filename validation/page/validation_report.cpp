#include "validation/page/validation_report.hpp"

#include <cmath>

#include <fmt/core.h>

#include "spectra/scan/row_format.hpp"
#include "validation/claims.hpp"
#include "validation/nearest_mode.hpp"

namespace quasibound::report {
namespace {

std::vector<Column> score_columns(std::size_t case_width = 0) {
  constexpr std::size_t part_width = std::string_view("-1.23456789012e-06").size();
  return {{"row", CellKind::number, 4},
          {"case", CellKind::text, case_width},
          {"re_digits"},
          {"binding_digits"},
          {"im_digits"},
          {"reference_re", CellKind::number, part_width},
          {"reference_im", CellKind::number, part_width},
          {"verdict", CellKind::text, std::string_view("unscored").size()},
          {"note", CellKind::text},
          {"reference_check", CellKind::text}};
}

std::string score_note(const Score& score) {
  if (!score.slip.empty()) return score.slip;
  if (score.reference.status != Status::ok || score.reference.note.starts_with(only_labelled))
    return score.reference.note;
  if (score.claim.incomplete) return "a part of the frequency is missing";
  return score.reference.re.negative() ? "the mirror mode, -conj(omega)" : "";
}

Words score_cells(const Score& score, std::uint64_t row, bool for_people) {
  constexpr std::size_t shown_digits = 12;
  const auto digits = [](const std::optional<double>& value) {
    return value ? fmt::format("{:.1f}", *value) : "";
  };
  const bool known = score.reference.status == Status::ok;
  const auto part = [&](const Decimal& value) {
    if (!known) return std::string();
    return for_people && value.digits().size() > shown_digits && std::isnormal(value.to_double())
               ? fmt::format("{:.{}e}", value.to_double(), shown_digits - 1)
               : value.scientific();
  };
  const char* estimated = score.stored ? "two routes" : "converged";
  const char* basis = score.proved ? "proved" : estimated;
  const char* verdict = known ? "miss" : "unscored";
  return {std::to_string(row),      case_text(score.claim.mode),
          digits(score.re_digits),  digits(score.binding_digits),
          digits(score.im_digits),  part(score.reference.re),
          part(score.reference.im), score.passed ? "scored" : verdict,
          score_note(score),        known ? basis : ""};
}

std::vector<Words> score_rows(const Validation& validation, bool for_people) {
  std::vector<Words> rows;
  rows.reserve(validation.scores.size());
  for (const Score& score : validation.scores)
    rows.push_back(score_cells(score, rows.size() + 1, for_people));
  return rows;
}

std::size_t widest_case(std::span<const Claim> claims) {
  std::size_t width = 0;
  for (const Claim& claim : claims) width = std::max(width, case_text(claim.mode).size());
  return width;
}

}  // namespace

ScoreTable::ScoreTable(Format format, std::span<const Claim> first_claims)
    : for_people_(format == Format::table),
      layout_(format, score_columns(for_people_ ? widest_case(first_claims) : 0), {conventions()}) {
}

std::string ScoreTable::next_row(const Score& score, bool last) {
  std::string text = rows_ == 0 ? layout_.header() : "";
  const Words cells = score_cells(score, ++rows_, for_people_);
  for (std::size_t k = 0; k < cells.size(); ++k) layout_.append_cell(k, cells[k], text);
  layout_.end_row(last, text);
  return last ? text + layout_.footer() : text;
}

Document validation_report(const Validation& validation, const std::string& file) {
  Panel panel{
      .x = {"row"}, .y = {.label = "digits of agreement", .from = 0}, .legend = Legend::above};
  const auto add = [&](Label label, std::optional<double> Score::*part, Marker marker) {
    Curve curve{.label = std::move(label), .stroke = Stroke::none, .marker = marker};
    for (const Score& score : validation.scores) {
      curve.points.push_back(
          {static_cast<double>(curve.points.size() + 1), (score.*part).value_or(NAN)});
    }
    panel.curves.push_back(std::move(curve));
  };
  add(typeset("Re $ω$"), &Score::re_digits, Marker::circle);
  add("binding", &Score::binding_digits, Marker::square);
  add(typeset("Im $ω$"), &Score::im_digits, Marker::cross);
  panel.x.from = 0.5;
  panel.x.to = static_cast<double>(validation.scores.size()) + 0.5;

  Table table{names_of(score_columns()), score_rows(validation, true)};
  for (std::string& cell : table.header) cell = escaped(cell);
  for (Words& row : table.rows) {
    for (std::string& cell : row) cell = escaped(cell);
  }
  std::string summary;
  for (const std::string_view line : split(trimmed(validation.summary), '\n'))
    summary += "- " + escaped(line) + '\n';
  return {"Validation of " + escaped(file),
          {Prose{summary},
           Illustration{"agreement",
                        {{panel}},
                        "The digits in which each row agrees with the converged frequency."},
           table, Prose{escaped(conventions())},
           Attachment{"scores.csv",
                      table_text(Format::csv, score_columns(), score_rows(validation, false))}}};
}

}  // namespace quasibound::report
