#include "report/figure/rows.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>

namespace quasibound::report {
namespace {

bool shows_on(const Axis& axis, double value) {
  return std::isfinite(value) && (!axis.logarithmic || value > 0);
}

/// The stretch of an axis that each node covers: half-way to its neighbours.
std::map<double, std::array<double, 2>> cell_edges(const Axis& axis, std::vector<double> nodes) {
  std::ranges::sort(nodes);
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
  const auto even = [&](std::size_t k) { return axis.logarithmic ? std::log(nodes[k]) : nodes[k]; };
  const auto back = [&](double u) { return axis.logarithmic ? std::exp(u) : u; };
  const auto gap = [&](std::size_t k) {
    if (nodes.size() == 1) return 1.0;
    k = std::clamp<std::size_t>(k, 1, nodes.size() - 1);
    return even(k) - even(k - 1);
  };
  std::map<double, std::array<double, 2>> edges;
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    edges[nodes[k]] = {back(even(k) - gap(k) / 2), back(even(k) + gap(k + 1) / 2)};
  }
  return edges;
}

}  // namespace

Rows curve_rows(const Panel& panel, const Curve& curve) {
  constexpr double gap = std::numeric_limits<double>::quiet_NaN();
  Rows rows;
  for (const Point& point : curve.points) {
    if (shows_on(panel.x, point.x) && shows_on(panel.y, point.y)) {
      rows.push_back({point.x, point.y});
    } else if (!rows.empty()) {
      rows.push_back({rows.back().front(), gap});
    }
  }
  return rows;
}

Rows map_rows(const Panel& panel) {
  if (!panel.map) return {};
  std::vector<MapCell> cells = panel.map->cells;
  std::erase_if(cells, [&](const MapCell& cell) {
    return !shows_on(panel.x, cell.x) || !shows_on(panel.y, cell.y);
  });
  std::vector<double> xs;
  std::vector<double> ys;
  for (const MapCell& cell : cells) {
    xs.push_back(cell.x);
    ys.push_back(cell.y);
  }
  const auto across = cell_edges(panel.x, xs);
  const auto up = cell_edges(panel.y, ys);
  Rows rows;
  for (const MapCell& cell : cells) {
    if (!shows_on(panel.map->scale, cell.value)) continue;
    const auto [left, right] = across.at(cell.x);
    const auto [lower, upper] = up.at(cell.y);
    rows.push_back({cell.x, cell.y, left, right, lower, upper, cell.value});
  }
  return rows;
}

}  // namespace quasibound::report
