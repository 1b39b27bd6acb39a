#include "validation/reference/reference_file.hpp"

#include <algorithm>
#include <set>

#include "spectra/scan/row_format.hpp"
#include "spectra/solve/parallel.hpp"
#include "validation/claims.hpp"

namespace quasibound::report {
namespace {

/// Those that have a value in some row.
std::vector<JobOption> listed_options(const SpectrumPlan& plan, const std::vector<Job>& jobs) {
  std::vector<JobOption> options;
  for (const std::vector<TypedOption>& typed : plan.grids) {
    const Grid grid(plan.model, typed);
    for (const JobColumn& column : grid.columns()) {
      const JobOption& option = column.option;
      const auto has_value = [&](const Job& job) { return !option_text(job, option).empty(); };
      if (!option.is_setting() && std::ranges::count(options, option.name, &JobOption::name) == 0 &&
          std::ranges::any_of(jobs, has_value))
        options.push_back(option);
    }
  }
  return options;
}

}  // namespace

std::vector<Job> planned_jobs(const SpectrumPlan& plan) {
  std::vector<Job> jobs;
  std::set<std::string> seen;
  for (const std::vector<TypedOption>& typed : plan.grids) {
    const Grid grid(plan.model, typed);
    for (std::uint64_t row = 0; row < grid.size(); ++row) {
      Job job = grid.job(row);
      if (seen.insert(case_text(job.mode)).second) jobs.push_back(std::move(job));
    }
  }
  return jobs;
}

std::string spectrum_file(const SpectrumPlan& plan,
                          const std::function<ConfirmedMode(const Case&)>& confirm,
                          Words& left_out) {
  const std::vector<Job> jobs = planned_jobs(plan);
  std::vector<ConfirmedMode> modes(jobs.size());
  parallel_each(jobs.size(), [&](std::size_t k) { modes[k] = confirm(jobs[k].mode); });

  const std::vector<JobOption> options = listed_options(plan, jobs);
  std::vector<Column> columns{{"model", CellKind::text}};
  for (const JobOption& option : options)
    columns.push_back({option.name, option.number ? CellKind::number : CellKind::text});
  columns.insert(columns.end(), {{"re"}, {"im"}, {"check", CellKind::text}});
  std::vector<Words> rows;
  for (std::size_t k = 0; k < jobs.size(); ++k) {
    const auto& [result, check] = modes[k];
    if (check == no_mode_check) continue;
    if (result.status != Status::ok) {
      left_out.push_back(case_text(jobs[k].mode) + ": " + result.note);
      continue;
    }
    Words& row = rows.emplace_back(Words{plan.model});
    for (const JobOption& option : options) row.push_back(option_text(jobs[k], option));
    row.insert(row.end(), {result.re.scientific(), result.im.scientific(), check});
  }
  return "# quasibound spectra, format 1\n# " + conventions() + "\n" +
         table_text(Format::csv, columns, rows);
}

}  // namespace quasibound::report
