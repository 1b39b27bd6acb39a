#include "spectra/scan/row_format.hpp"

#include <algorithm>
#include <iterator>

#include "spectra/request/units.hpp"

namespace quasibound {
namespace {

/// The options that stand before the result, or else those that stand after it.
std::vector<JobColumn> job_columns(const Grid& grid, bool leading) {
  std::vector<JobColumn> chosen;
  std::copy_if(grid.columns().begin(), grid.columns().end(), std::back_inserter(chosen),
               [leading](const JobColumn& column) {
                 const OptionKind kind = column.option.kind;
                 return leading == (kind <= OptionKind::choice || kind == OptionKind::method);
               });
  return chosen;
}

Words scan_caption(bool physical) {
  Words lines{conventions()};
  if (physical) {
    lines.emplace_back(
        "mass in solar masses, boson-mass in eV; the e-folding time is that of the amplitude.");
  }
  return lines;
}

}  // namespace

const std::string& conventions() {
  static const std::string sentence =
      "G = c = M = 1; time dependence exp(-i omega t), so Im omega < 0 decays; n counts from 0.";
  return sentence;
}

RowFormat::RowFormat(const Grid& grid, Format format)
    : leading_(job_columns(grid, true)),
      trailing_(job_columns(grid, false)),
      partial_widths_(std::any_of(grid.models().begin(), grid.models().end(),
                                  [](const Model* model) { return model->may_leak_both_ways; })),
      physical_(!trailing_.empty() && trailing_.front().option.kind == OptionKind::mass),
      note_last_(format == Format::table),
      layout_(format, columns(grid), scan_caption(physical_)) {}

std::vector<Column> RowFormat::columns(const Grid& grid) const {
  const std::size_t value_width = grid.most_digits() + std::string_view("-.e-00").size();
  std::vector<Column> all{{"model", CellKind::text}};
  for (const Model* model : grid.models())
    all[0].width = std::max(all[0].width, model->name.size());
  const auto add_options = [&](const std::vector<JobColumn>& options) {
    for (const auto& [option, width] : options) {
      all.push_back({option.name, option.number ? CellKind::number : CellKind::text, width});
    }
  };
  const auto add_values = [&](const char* first, const char* second) {
    all.push_back({first, CellKind::number, value_width});
    all.push_back({second, CellKind::number, value_width});
  };
  add_options(leading_);
  add_values("re", "im");
  all.insert(
      all.end(),
      {{"re_error"}, {"im_error"}, {"status", CellKind::text, name_of(Status::doubtful).size()}});
  if (!note_last_) all.push_back({"note", CellKind::text});
  if (partial_widths_) add_values("im_left", "im_right");
  add_options(trailing_);
  if (physical_) add_values("frequency_hz", "efolding_time_s");
  if (note_last_) all.push_back({"note", CellKind::text});
  return all;
}

void RowFormat::append_job(const Job& job, std::string& text) const {
  layout_.append_cell(0, job.mode.model, text);
  for (std::size_t k = 0; k < leading_.size(); ++k) {
    layout_.append_cell(k + 1, option_text(job, leading_[k].option), text);
  }
}

void RowFormat::append_result(const Job& job, const Result& result, bool last,
                              std::string& text) const {
  const bool solved = result.status != Status::failed;
  std::size_t column = leading_.size() + 1;
  const auto add = [&](std::string_view cell) { layout_.append_cell(column++, cell, text); };
  const auto add_optional = [&](const std::optional<Decimal>& number) {
    add(number ? number->scientific() : "");
  };
  for (const Decimal* number : {&result.re, &result.im, &result.re_error, &result.im_error}) {
    add(solved ? number->scientific() : "");
  }
  add(name_of(result.status));
  if (!note_last_) add(result.note);
  if (partial_widths_) {
    add_optional(result.im_left);
    add_optional(result.im_right);
  }
  for (const JobColumn& option : trailing_) add(option_text(job, option.option));
  if (physical_) {
    const bool known = solved && job.solar_masses;
    add(known ? frequency_in_hertz(result.re, *job.solar_masses).scientific() : "");
    add_optional(known ? efolding_seconds(result.im, *job.solar_masses) : std::nullopt);
  }
  if (note_last_) add(result.note);
  layout_.end_row(last, text);
}

std::optional<Status> RowFormat::status_of_row(std::string_view line, const Job& job) const {
  std::string start;
  append_job(job, start);
  if (!line.starts_with(start)) return std::nullopt;
  // The masses and the settings stand behind the result, whose first cell follows `start`.
  const std::size_t first = leading_.size() + 1;
  const std::vector<std::string_view> cells = layout_.written_cells(line.substr(start.size()));
  const auto holds = [&](std::size_t k, std::string_view value) {
    return k < cells.size() && layout_.is_written_as(first + k, value, cells[k]);
  };
  constexpr std::size_t status_cell = 4;
  std::size_t cell = status_cell + (note_last_ ? 1 : 2) + (partial_widths_ ? 2 : 0);
  for (const JobColumn& column : trailing_) {
    if (!holds(cell++, option_text(job, column.option))) return std::nullopt;
  }
  for (const Status status : {Status::ok, Status::doubtful, Status::failed}) {
    if (holds(status_cell, name_of(status))) return status;
  }
  return std::nullopt;
}

}  // namespace quasibound
