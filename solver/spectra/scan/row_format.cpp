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

Words properties_of(const Grid& grid) {
  Words names;
  for (const Model* model : grid.models()) {
    for (const std::string& name : model->properties) {
      if (std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  return names;
}

std::optional<Decimal> property(const Result& result, std::string_view name) {
  const auto found = result.properties.find(name);
  return found == result.properties.end() ? std::nullopt : std::optional(found->second);
}

Words scan_caption(const Words& properties, bool physical) {
  Words lines{conventions()};
  if (std::ranges::count(properties, "star_mass") > 0) {
    lines.emplace_back(
        "star_mass and star_radius in solar masses and km for a table, and in the units of K for a "
        "polytrope.");
  }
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
      properties_(properties_of(grid)),
      physical_((!trailing_.empty() && trailing_.front().option.kind == OptionKind::mass) ||
                !grid.eos_paths().empty()),
      note_last_(format == Format::table),
      layout_(format, columns(grid), scan_caption(properties_, physical_)) {}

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
  for (const std::string& name : properties_) all.push_back({name, CellKind::number, value_width});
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
  for (const std::string& name : properties_) add_optional(property(result, name));
  if (physical_ && solved && job.solar_masses) {
    add_optional(frequency_in_hertz(result.re, *job.solar_masses));
    add_optional(efolding_seconds(result.im, *job.solar_masses));
  } else if (physical_) {
    add_optional(property(result, "frequency_hz"));
    add_optional(property(result, "efolding_time_s"));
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
