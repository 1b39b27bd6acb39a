#include "report/plots/transmission_plot.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace quasibound::report {

ScanFigure transmission_figure(const ScatterScan& scan, int threads) {
  constexpr std::uint64_t most_lines = 8;
  constexpr std::uint64_t most_rows = 200'000;
  if (scan.size() == scan.curves())
    throw InputError("plot transmission needs a range or a list for --omega");
  if (scan.curves() > most_lines || scan.size() > most_rows) {
    throw InputError(fmt::format("plot transmission draws at most {} curves and {} rows",
                                 most_lines, most_rows));
  }
  const std::vector<Scattering> results = scan.solve(0, scan.size(), threads);
  Panel plain{.x = {typeset("$ω$")}, .y = {"transmission"}};
  Panel size{.x = plain.x, .y = {"|transmission|", true}, .legend = Legend::bottom_right};
  const Marker marker = scan.size() <= 30 * scan.curves() ? Marker::dot : Marker::none;
  plain.curves.resize(scan.curves());
  for (std::uint64_t k = 0; k < scan.size(); ++k) {
    const ScatterScan::Row row = scan.row(k);
    Curve& curve = plain.curves[scan.curve_of(k)];
    if (curve.points.empty()) {
      curve = {scan.curve_name(row),
               {},
               static_cast<Colour>(1 + scan.curve_of(k)),
               Stroke::solid,
               marker};
    }
    const bool failed = results[k].status == Status::failed;
    curve.points.push_back({row.omega.to_double(), failed ? NAN : results[k].value.to_double()});
  }
  for (Curve& curve : plain.curves) {
    size.curves.push_back(curve);
    curve.label = {};
    if (std::ranges::none_of(curve.points, [](const Point& point) { return point.y < 0; }))
      continue;
    Curve& amplified = size.curves.emplace_back(curve);
    amplified.stroke = Stroke::dashed;
    for (Point& point : amplified.points) point.y = -point.y;
    size.title = "dashed: amplified";
  }
  return {
      {{plain, size}},
      static_cast<std::uint64_t>(std::ranges::count(results, Status::failed, &Scattering::status))};
}

}  // namespace quasibound::report
