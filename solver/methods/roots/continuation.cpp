#include "methods/roots/continuation.hpp"

#include <algorithm>
#include <deque>

#include "methods/roots/polish.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

struct Waypoint {
  double t;
  Complex<double> z;
};

Complex<double> extrapolated(const std::deque<Waypoint>& points, double t) {
  Complex<double> sum;
  for (const Waypoint& point : points) {
    double weight = 1;
    for (const Waypoint& other : points) {
      if (&other != &point) weight *= (t - other.t) / (point.t - other.t);
    }
    sum += point.z * weight;
  }
  return sum;
}

}  // namespace

std::optional<Seed> follow_root(const RootPath& path, Seed root, double start) {
  constexpr double tolerated_miss = 0.02;  // in spacings
  constexpr double shortest_step = 1e-6;   // as a share of t, like the next two
  constexpr double longest_step = 0.3;
  constexpr int most_steps = 6000;
  constexpr std::size_t remembered = 4;
  std::deque<Waypoint> points{{start, path.to_chart(root.energy, start)}};
  double step = 0.02;
  for (int count = 0; points.back().t < 1; ++count) {
    if (step < shortest_step || count == most_steps) return std::nullopt;
    const double t = std::min(1.0, points.back().t * (1 + step));
    const Complex<double> predicted = extrapolated(points, t);
    const Complex<double> energy = path.from_chart(predicted, t);
    constexpr double nudge = 1e-2;
    double spacing = abs(path.from_chart(predicted + nudge * path.spacing, t) - energy) / nudge;
    if (path.clearance) spacing = std::min(spacing, path.clearance(energy));
    const Seed guess{energy, spacing, root.bits};
    std::optional<Seed> found;
    try {
      found = nearby_root(path.condition_at(t, guess), guess, tolerated_miss);
    } catch (const Failure&) {
      found.reset();  // a shorter step may stay clear of the trouble
    }
    if (!found) {
      step /= 2;
      continue;
    }
    root = *found;
    points.push_back({t, path.to_chart(root.energy, t)});
    if (points.size() > remembered) points.pop_front();
    const double miss = abs(root.energy - energy) / spacing / tolerated_miss;
    step = std::min(longest_step, step * std::clamp(0.7 / std::cbrt(miss + 1e-9), 0.7, 1.8));
  }
  return root;
}

}  // namespace quasibound
