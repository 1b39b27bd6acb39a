#include "methods/roots/continuation.hpp"

#include <algorithm>

#include "methods/roots/polish.hpp"
#include "numerics/work_budget.hpp"

namespace quasibound {

Point extrapolated(const std::vector<Waypoint>& points, double t) {
  Point sum;
  for (const Waypoint& point : points) {
    double weight = 1;
    for (const Waypoint& other : points) {
      if (&other != &point) weight *= (t - other.t) / (point.t - other.t);
    }
    sum += point.z * weight;
  }
  return sum;
}

namespace {

std::optional<Seed> root_near(const RootPath& path, double t, const Seed& guess) {
  // An error in a waypoint is magnified by the extrapolation.
  constexpr double waypoint_share = 0.01;
  const auto search = [&] {
    return nearby_root(path.condition_at(t, guess), guess, path.tolerated_miss,
                       {waypoint_share * path.tolerated_miss});
  };
  // A shorter step may stay clear of a failure.
  return unless_failed(search).value_or(std::nullopt);
}

}  // namespace

std::optional<Seed> follow_root(const RootPath& path, std::vector<Waypoint> known) {
  constexpr double shortest_step = 1e-6;
  constexpr int most_steps = 6000;
  constexpr std::size_t remembered = 4;
  double step = path.first_step;
  Seed root;
  for (int count = 0; known.back().t < 1; ++count) {
    if (step < shortest_step || count == most_steps) return std::nullopt;
    step = std::min(step, 1 / known.back().t - 1);
    const double t =
        known.back().t * (1 + step) > 1 - shortest_step ? 1 : known.back().t * (1 + step);
    const Point predicted = extrapolated(known, t);
    const Point omega = path.from_chart(predicted, t);
    constexpr double nudge = 1e-2;
    double spacing = abs(path.from_chart(predicted + nudge * path.spacing, t) - omega) / nudge;
    if (path.clearance) spacing = std::min(spacing, path.clearance(omega));
    const std::optional<Seed> found =
        root_near(path, t, {omega, spacing, Unknown::omega, root.bits});
    if (!found) {
      step /= 2;
      continue;
    }
    root = *found;
    known.push_back({t, path.to_chart(root.value, t)});
    if (known.size() > remembered) known.erase(known.begin());
    // The miss grows as the cube of the step, and the next one aims at a third of what is
    // tolerated.
    const double miss = abs(root.value - omega) / spacing / path.tolerated_miss;
    constexpr double safety = 0.7;
    constexpr double fastest_growth = 1.8;  // a miss may be small by chance
    step = std::min(path.longest_step,
                    step * std::clamp(safety / std::cbrt(miss), safety, fastest_growth));
  }
  return root;
}

}  // namespace quasibound
