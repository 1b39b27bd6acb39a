#include "validation/reference/reference_file.hpp"

#include <algorithm>
#include <set>

#include "methods/fraction/frobenius.hpp"
#include "numerics/numbers/big_float.hpp"
#include "spectra/request/request.hpp"
#include "spectra/scan/row_format.hpp"
#include "spectra/solve/fast_route.hpp"
#include "spectra/solve/parallel.hpp"
#include "validation/claims.hpp"
#include "validation/stored_spectra.hpp"

namespace quasibound::report {
namespace {

constexpr int computed_digits = stored_digits + 4;

bool fraction_in_reach(const Case& mode, const Result& near) {
  constexpr long most_terms = 400'000;
  const RadialProblem problem = find_model(mode.model).build(mode);
  const Complex<double> omega(near.re.to_double(), near.im.to_double());
  return short_fraction(problem, {omega}, level_of(mode).spectrum, computed_digits, most_terms)
      .has_value();
}

std::pair<Result, std::string> second_route(const Case& mode, const Result& first) {
  if (fraction_in_reach(mode, first)) {
    return {solve(mode, {.method = Method::frobenius, .digits = computed_digits}),
            "direct+frobenius"};
  }
  if (auto result = wide_result(mode, {.digits = computed_digits}))
    return {*result, "direct+hypergeometric"};
  // The steps, the orders and the ray to infinity all follow from the precision.
  return {solve(mode, {.method = Method::direct, .digits = 3 * computed_digits / 2}),
          "direct+direct"};
}

}  // namespace

ConfirmedMode confirmed_mode(const Case& mode) {
  const Result first = solve(mode, {.method = Method::direct, .digits = computed_digits});
  if (first.status != Status::ok) return {first};
  const auto [second, check] = second_route(completed(mode), first);
  if (second.status != Status::ok) return {second};
  const WorkingPrecision precision(bits_for_digits(2 * computed_digits));
  const auto stored = [](const Decimal& part) { return to_decimal(BigFloat(part), stored_digits); };
  if (stored(first.re) != stored(second.re) || stored(first.im) != stored(second.im)) {
    return {{.note = "the two routes disagree"}};
  }
  return {{Status::ok, stored(first.re), stored(first.im)}, check};
}

std::string spectrum_file(const SpectrumPlan& plan, Words& left_out) {
  std::vector<Job> jobs;
  std::set<std::string> seen;
  std::vector<JobColumn> options;
  for (const std::vector<TypedOption>& typed : plan.grids) {
    const Grid grid(plan.model, typed);
    options = grid.columns();
    for (std::uint64_t row = 0; row < grid.size(); ++row) {
      if (seen.insert(case_text(grid.job(row).mode)).second) jobs.push_back(grid.job(row));
    }
  }
  std::erase_if(options, [&](const JobColumn& column) {
    return column.option.is_setting() || option_text(jobs.front(), column.option).empty();
  });
  std::vector<ConfirmedMode> modes(jobs.size());
  parallel_each(jobs.size(), [&](std::size_t k) { modes[k] = confirmed_mode(jobs[k].mode); });

  std::vector<Column> columns{{"model", CellKind::text}};
  for (const JobColumn& column : options) {
    columns.push_back(
        {column.option.name, column.option.number ? CellKind::number : CellKind::text});
  }
  columns.insert(columns.end(), {{"re"}, {"im"}, {"check", CellKind::text}});
  std::vector<Words> rows;
  for (std::size_t k = 0; k < jobs.size(); ++k) {
    const auto& [result, check] = modes[k];
    if (result.status != Status::ok) {
      left_out.push_back(case_text(jobs[k].mode) + ": " + result.note);
      continue;
    }
    Words& row = rows.emplace_back(Words{plan.model});
    for (const JobColumn& column : options) row.push_back(option_text(jobs[k], column.option));
    row.insert(row.end(), {result.re.scientific(), result.im.scientific(), check});
  }
  return "# quasibound spectra, format 1\n# " + conventions() + "\n" +
         table_text(Format::csv, columns, rows);
}

}  // namespace quasibound::report
