#include "numerics/analysis/polynomial_zeros.hpp"

#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

/// Starting values on circles whose radii are the slopes of Newton's polygon, which suits zeros of
/// very different sizes (Bini, Numer. Algorithms 13, 179).
std::vector<Point> starting_values(const Series<double>& p) {
  constexpr double asymmetry = 0.7;  // radians; real starts would stay real
  std::vector<Point> zeros;
  int low = 0;
  for (; p[low] == 0; ++low) zeros.emplace_back(0);
  while (low + 1 < length(p)) {
    const auto log_radius = [&](int k) { return (log2_abs(p[low]) - log2_abs(p[k])) / (k - low); };
    int high = low + 1;
    for (int k = low + 2; k < length(p); ++k) high = log_radius(k) <= log_radius(high) ? k : high;
    for (int k = low; k < high; ++k) {
      const double angle = 2 * std::numbers::pi * k / (high - low) + asymmetry * (low + 1);
      zeros.push_back(exp(Point(log_radius(high) * std::numbers::ln2, angle)));
    }
    low = high;
  }
  return zeros;
}

struct NewtonStep {
  Point step;
  double uncertainty;  ///< the step that rounding alone could cause
};

NewtonStep newton_step(const Series<double>& p, const Point& z) {
  Point value;
  Point slope;
  double rounding = 0;
  const double size = abs(z);
  for (int k = length(p) - 1; k >= 0; --k) {
    slope = slope * z + value;
    value = value * z + p[k];
    rounding = rounding * size + 2 * epsilon<double>() * abs(p[k]);
  }
  const double steepness = abs(slope);
  if (!(steepness > 0 && isfinite(rounding))) return {0, 0};
  return {value / steepness * conj(slope / steepness), rounding / steepness};
}

std::vector<Point> aberth(const Series<double>& p) {
  constexpr int most_sweeps = 100;
  std::vector<Point> zeros = starting_values(p);
  bool moving = true;
  for (int sweep = 0; moving && sweep < most_sweeps; ++sweep) {
    moving = false;
    for (Point& z : zeros) {
      const auto [step, uncertainty] = newton_step(p, z);
      if (abs(step) <= uncertainty) continue;
      Point repulsion;
      for (const Point& other : zeros) repulsion += other == z ? 0 : 1 / (z - other);
      z -= step / (1 - step * repulsion);
      moving = true;
    }
  }
  for (Point& z : zeros) {
    if (abs(z.im) <= length(p) * newton_step(p, z).uncertainty) z.im = 0;
  }
  return zeros;
}

}  // namespace

std::vector<Point> polynomial_zeros(const std::vector<Expression>& polynomials) {
  Evaluator<double> values(polynomials);
  const auto expansion = [&](int index, double origin) {
    values.expand(origin, 1);
    values.extend(any_degree);
    Series<double> p = values.series(index);
    while (!p.empty() && p.back() == 0) p.pop_back();
    return p;
  };
  std::vector<Point> zeros;
  for (int index = 0; index < length(polynomials); ++index) {
    Series<double> p = expansion(index, 0);
    if (length(p) < 2 || !isfinite(sum_at(p, 1.0))) continue;
    // Zeros that huddle far from the origin are sought from their mean.
    const double mean = -p[length(p) - 2] / p.back() / (length(p) - 1);
    const Series<double> shifted = length(p) > 2 && mean != 0 ? expansion(index, mean) : p;
    const bool huddled = length(shifted) == length(p) && abs(shifted[0]) < abs(p[0]);
    for (const Point& z : aberth(huddled ? shifted : p)) {
      if (isfinite(z)) zeros.push_back(huddled ? z + mean : z);
    }
  }
  return zeros;
}

}  // namespace quasibound
