#pragma once

// Follows a root of a quantisation condition as a parameter t rises to 1. A step counts only if
// the root lands within a few percent of a spacing of where the last steps predict it, so the path
// cannot change to a neighbour.

#include <functional>
#include <optional>

#include "methods/condition.hpp"

namespace quasibound {

struct RootPath {
  /// A variable z in which the roots are about evenly spaced and move slowly with t.
  std::function<Complex<double>(const Complex<double>& energy, double t)> to_chart;
  std::function<Complex<double>(const Complex<double>& z, double t)> from_chart;
  /// In z.
  double spacing = 0;
  /// The condition at t, for use near the guess. The one before it is no longer needed.
  std::function<Condition(double t, const Seed& guess)> condition_at;
  /// How near in energy the roots of another family may be, if there is one.
  std::function<double(const Complex<double>& energy)> clearance{};
};

/// The root at t = 1, from the root at `start`. None if the steps become too small.
std::optional<Seed> follow_root(const RootPath& path, Seed root, double start);

}  // namespace quasibound
