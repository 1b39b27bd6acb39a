#include "validation/page/validation_report.hpp"

#include <cmath>

#include <fmt/core.h>

#include "spectra/scan/row_format.hpp"
#include "validation/claims.hpp"

namespace quasibound::report {
namespace {

std::vector<Column> score_columns() {
  return {{"row"},
          {"case", CellKind::text},
          {"re_digits"},
          {"binding_digits"},
          {"im_digits"},
          {"reference_re"},
          {"reference_im"},
          {"verdict", CellKind::text},
          {"note", CellKind::text}};
}

std::vector<Words> score_rows(const Validation& validation, bool for_people) {
  const auto digits = [](const std::optional<double>& value) {
    return value ? fmt::format("{:.1f}", *value) : "";
  };
  std::vector<Words> rows;
  for (const Score& score : validation.scores) {
    const bool known = score.reference.status == Status::ok;
    const auto part = [&](const Decimal& value) {
      if (!known) return std::string();
      return for_people && std::isnormal(value.to_double())
                 ? fmt::format("{:.11e}", value.to_double())
                 : value.scientific();
    };
    const char* verdict = known ? "miss" : "unscored";
    rows.push_back({std::to_string(rows.size() + 1), case_text(score.claim.mode),
                    digits(score.re_digits), digits(score.binding_digits), digits(score.im_digits),
                    part(score.reference.re), part(score.reference.im),
                    score.passed ? "scored" : verdict,
                    known || !score.slip.empty() ? score.slip : score.reference.note});
  }
  return rows;
}

}  // namespace

std::string score_table(const Validation& validation, Format format) {
  return table_text(format, score_columns(), score_rows(validation, format == Format::table),
                    {conventions()});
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
           Attachment{"scores.csv", score_table(validation, Format::csv)}}};
}

}  // namespace quasibound::report
