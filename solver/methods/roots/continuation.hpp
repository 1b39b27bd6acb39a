#pragma once

// Follows a root of a quantisation condition as a parameter t rises to 1. A step counts only if
// the root lands within a few percent of a spacing of where the last steps predict it, so the path
// cannot change to a neighbour.

#include <functional>
#include <optional>
#include <vector>

#include "methods/condition.hpp"

namespace quasibound {

struct Waypoint {
  double t;
  Point z;
};

/// The polynomial through the points, at t.
Point extrapolated(const std::vector<Waypoint>& points, double t);

struct RootPath {
  /// A variable z in which the roots are about evenly spaced and move slowly with t.
  std::function<Point(const Point& omega, double t)> to_chart;
  std::function<Point(const Point& z, double t)> from_chart;
  /// In z.
  double spacing = 0;
  /// The condition at t, for use near the guess. The one before it is no longer needed.
  std::function<Condition(double t, const Seed& guess)> condition_at;
  /// How near in omega the roots of another family may be, if there is one.
  std::function<double(const Point& omega)> clearance{};
  /// In spacings.
  double tolerated_miss = 0.02;
  /// As shares of t.
  double first_step = 0.02;
  double longest_step = 0.3;
};

/// The root at t = 1, from those at rising t that are known. None if the steps become too small.
std::optional<Seed> follow_root(const RootPath& path, std::vector<Waypoint> known);

}  // namespace quasibound
