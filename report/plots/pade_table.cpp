#include "report/plots/pade_table.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "methods/wkb/wkb.hpp"
#include "numerics/failure.hpp"
#include "spectra/request/request.hpp"
#include "spectra/scan/row_format.hpp"

namespace quasibound::report {

bool PadeTable::stable() const {
  // A level of a light field agrees with its neighbours a thousand times better than this.
  constexpr double stable_mean = 0.003;
  return mean < stable_mean;
}

std::string PadeTable::verdict() const {
  return fmt::format(
      "[{}] is {}: its neighbours differ from it by {:.2g} of {} on average, and by {:.2g} at "
      "most",
      name_of(chosen), stable() ? "stable" : "unstable", mean, scale, largest);
}

PadeTable pade_table(const Job& job, int reach) {
  const Case mode = completed(job.mode);
  const RadialProblem problem = find_model(mode.model).build(mode);
  const Level level = level_of(mode);
  Settings settings = job.settings;
  if (!settings.pade) settings.pade = wkb_approximants(problem, level, settings, {}).chosen.order;
  PadeTable table{*settings.pade};
  const auto [top, bottom] = table.chosen;
  std::vector<PadeOrder> orders;
  for (int up = std::max(0, top - reach); up <= top + reach; ++up) {
    for (int down = std::max(up == 0 ? 1 : 0, bottom - reach); down <= bottom + reach; ++down)
      orders.push_back({up, down});
  }
  const LocalLevel local = wkb_approximants(problem, level, settings, orders);
  const WorkingPrecision precision(bits_for_digits(settings.digits + 20));
  const BigComplex omega = sqrt(local.chosen.energy);
  const bool bound = level.spectrum == Spectrum::trapped && omega.re < BigFloat(problem.mass);
  const BigFloat scale = abs(bound ? BigFloat(problem.mass) - omega : omega);
  table.scale = bound ? "the binding energy" : "the frequency";
  std::vector<double> near;
  for (const Approximant& other : local.others) {
    const BigComplex own = sqrt(other.energy);
    if (!isfinite(own)) continue;
    table.cells.push_back({other.order, to_decimal(own.re, settings.digits),
                           to_decimal(own.im, settings.digits), to_double(abs(own - omega) / scale),
                           to_double(other.pole_term / (2 * abs(omega) * scale))});
    const int steps =
        std::max(std::abs(other.order.numerator - top), std::abs(other.order.denominator - bottom));
    if (steps == 1) near.push_back(table.cells.back().distance);
  }
  if (near.empty()) throw Failure("the approximant has a pole at this level");
  for (const double distance : near) table.mean += distance / static_cast<double>(near.size());
  table.largest = std::ranges::max(near);
  return table;
}

std::string pade_text(const PadeTable& table, Format format) {
  std::vector<Words> rows;
  rows.reserve(table.cells.size());
  for (const PadeCell& cell : table.cells) {
    rows.push_back({name_of(cell.order), cell.re.scientific(), cell.im.scientific(),
                    fmt::format("{:.1e}", cell.distance), fmt::format("{:.1e}", cell.pole_term),
                    cell.order == table.chosen ? "chosen" : ""});
  }
  return table_text(
      format,
      {{"pade", CellKind::text},
       {"re"},
       {"im"},
       {"distance"},
       {"pole_term"},
       {"note", CellKind::text}},
      rows,
      {conventions(), "distance from the chosen approximant, and pole_term, are relative to " +
                          table.scale + '.'});
}

Figure pade_map(const PadeTable& table) {
  HeatMap map{{.label = "distance / " + table.scale.substr(4), .logarithmic = true}};
  Panel panel{.title = "from [" + name_of(table.chosen) + ']',
              .x = {"degree of the numerator"},
              .y = {"degree of the denominator"}};
  for (const PadeCell& cell : table.cells) {
    map.cells.push_back({1.0 * cell.order.numerator, 1.0 * cell.order.denominator, cell.distance});
  }
  panel.map = map;
  return {{panel}};
}

}  // namespace quasibound::report
