#include "report/plots/scan_plots.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "methods/phase_integral/phase_integral.hpp"
#include "numerics/failure.hpp"
#include "report/plots/relative_error.hpp"
#include "spectra/request/request.hpp"
#include "spectra/solve/parallel.hpp"

namespace quasibound::report {
namespace {

constexpr std::size_t most_curves = 8;

std::vector<Result> results_of(const std::vector<Job>& jobs, int threads) {
  std::vector<Result> results(jobs.size());
  with_threads(threads, [&] {
    parallel_each(jobs.size(),
                  [&](std::size_t k) { results[k] = solve(jobs[k].mode, jobs[k].settings); });
  });
  return results;
}

std::uint64_t failures_in(const std::vector<Result>& results) {
  return std::ranges::count(results, Status::failed, &Result::status);
}

struct Varying {
  JobOption option;
  std::size_t values = 0;
};

/// The numeric options come first, and among them those with the most values.
std::vector<Varying> varying_options(const Grid& grid, const std::vector<Job>& jobs) {
  std::vector<Varying> all;
  for (const JobColumn& column : grid.columns()) {
    if (std::ranges::count(grid.varying(), column.option.name) == 0) continue;
    std::set<std::string> values;
    for (const Job& job : jobs) values.insert(option_text(job, column.option));
    all.push_back({column.option, values.size()});
  }
  std::ranges::stable_sort(all, std::greater{}, [](const Varying& v) {
    return v.option.number && !v.option.is_setting() ? v.values : 0;
  });
  if (all.empty() || !all[0].option.number || all[0].option.is_setting()) {
    throw InputError("plot spectrum needs a range or a list for one of the model's numbers");
  }
  return all;
}

double value_of(const Job& job, const Varying& varying) {
  return Decimal(option_text(job, varying.option)).to_double();
}

void add_point(Panel& panel, const std::string& label, Point point, Colour colour, Stroke stroke,
               bool marked) {
  const auto same = [&](const Curve& curve) {
    return curve.colour == colour && curve.stroke == stroke;
  };
  auto curve = std::ranges::find_if(panel.curves, same);
  if (curve == panel.curves.end()) {
    curve = panel.curves.insert(curve,
                                {label, {}, colour, stroke, marked ? Marker::dot : Marker::none});
  }
  curve->points.push_back(point);
}

}  // namespace

ScanFigure spectrum_figure(const Grid& grid, int threads) {
  constexpr std::uint64_t most_rows = 200'000;
  if (grid.size() > most_rows)
    throw InputError(fmt::format("plot spectrum takes at most {} rows", most_rows));
  std::vector<Job> jobs;
  for (std::uint64_t row = 0; row < grid.size(); ++row) jobs.push_back(grid.job(row));
  const std::vector<Varying> varying = varying_options(grid, jobs);
  const bool map =
      varying.size() == 2 && varying[1].values > most_curves && varying[1].option.number;
  if (!map && grid.size() > most_curves * varying[0].values) {
    throw InputError(fmt::format("plot spectrum draws at most {} curves, or a map over two options",
                                 most_curves));
  }
  const std::vector<Result> results = results_of(jobs, threads);
  Panel level{.x = {varying[0].option.name}, .y = {typeset("Re $ω$")}, .legend = Legend::top_left};
  Panel width{.x = level.x, .y = {typeset("|Im $ω$|"), true}, .legend = Legend::bottom_right};
  if (map) {
    for (Panel* panel : {&level, &width}) {
      panel->map = HeatMap{std::exchange(panel->y, {varying[1].option.name})};
    }
  }
  Words labels;
  for (std::size_t k = 0; k < jobs.size(); ++k) {
    const bool failed = results[k].status == Status::failed;
    const std::complex<double> omega = failed ? std::complex<double>(NAN, NAN) : results[k].omega();
    const double x = value_of(jobs[k], varying[0]);
    if (map) {
      level.map->cells.push_back({x, value_of(jobs[k], varying[1]), omega.real()});
      width.map->cells.push_back({x, value_of(jobs[k], varying[1]), std::abs(omega.imag())});
      continue;
    }
    Words parts;
    for (const Varying& other : std::span(varying).subspan(1)) {
      parts.push_back(other.option.name + " = " + option_text(jobs[k], other.option));
    }
    if (std::ranges::count(labels, joined(parts)) == 0) labels.push_back(joined(parts));
    const auto colour =
        static_cast<Colour>(1 + (std::ranges::find(labels, joined(parts)) - labels.begin()));
    const bool marked = varying[0].values <= 30;
    add_point(level, joined(parts), {x, omega.real()}, colour, Stroke::solid, marked);
    add_point(width, "", {x, -omega.imag()}, colour, Stroke::solid, marked);
    add_point(width, "", {x, omega.imag()}, colour, Stroke::dashed, marked);
    if (omega.imag() > 0) width.title = "dashed: growing";
  }
  return {{{level, width}}, failures_in(results)};
}

ScanFigure convergence_figure(const Job& job, int threads) {
  constexpr int highest_degree = 14;
  constexpr int digits = 24;
  const bool trapped = level_of(job.mode).spectrum == Spectrum::trapped;
  std::vector<Job> jobs{{job.mode, {.digits = digits}}};
  for (int k = 1; k <= highest_degree; ++k) {
    jobs.push_back({job.mode, {.method = Method::wkb, .digits = digits, .pade = PadeOrder{k, k}}});
  }
  for (int terms = 1; trapped && terms <= default_phase_terms; ++terms) {
    jobs.push_back(
        {job.mode, {.method = Method::phase_integral, .digits = digits, .order = terms}});
  }
  const std::vector<Result> results = results_of(jobs, threads);
  const Result& exact = results.front();
  if (exact.status == Status::failed) throw Failure(exact.note);
  const auto failed = [](const Result& result) { return result.status == Status::failed; };
  if (std::all_of(results.begin() + 1, results.end(), failed)) throw Failure(results[1].note);
  Panel local{.title = "wkb",
              .x = {typeset("order 2$k$ of [$k$/$k$]")},
              .y = {"relative error", true},
              .legend = Legend::bottom_left};
  Panel phase{
      .title = "phase-integral", .x = {"terms"}, .y = local.y, .legend = Legend::bottom_left};
  for (std::size_t k = 1; k < jobs.size(); ++k) {
    const Settings& settings = jobs[k].settings;
    Panel& panel = settings.order ? phase : local;
    panel.curves.resize(2);
    for (const int part : {0, 1}) {
      const double error = (part == 0 ? level_error : width_error)(results[k], exact);
      panel.curves[part].label = typeset(part == 0 ? "Re $ω$" : "Im $ω$");
      panel.curves[part].marker = Marker::dot;
      panel.curves[part].points.push_back(
          {1.0 * settings.order.value_or(2 * settings.pade->numerator), std::abs(error)});
    }
  }
  return {{trapped ? std::vector{local, phase} : std::vector{local}}, 0};
}

}  // namespace quasibound::report
