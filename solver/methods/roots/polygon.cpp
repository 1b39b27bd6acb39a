#include "methods/roots/polygon.hpp"

namespace quasibound {

Polygon box(const Point& low, const Point& high) {
  if (!(low.re < high.re && low.im < high.im)) return {};
  return {low, {high.re, low.im}, high, {low.re, high.im}};
}

std::array<Point, 2> bounding_box(const Polygon& polygon) {
  Point low = polygon.front();
  Point high = low;
  for (const Point& z : polygon) {
    low = {std::min(low.re, z.re), std::min(low.im, z.im)};
    high = {std::max(high.re, z.re), std::max(high.im, z.im)};
  }
  return {low, high};
}

Polygon clipped(const Polygon& polygon, const HalfPlane& kept) {
  Polygon rest;
  // An edge that is as short as its own rounding has no direction.
  const auto add = [&](const Point& z) {
    const auto is_apart = [&](const Point& other) {
      return abs(z - other) > 64 * epsilon<double>() * abs(z);
    };
    if (rest.empty() || (is_apart(rest.back()) && is_apart(rest.front()))) rest.push_back(z);
  };
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Point& from = polygon[k];
    const Point& to = polygon[(k + 1) % polygon.size()];
    const double here = kept.depth(from);
    const double there = kept.depth(to);
    if (here >= 0) add(from);
    if ((here > 0 && there < 0) || (here < 0 && there > 0))
      add((from * there - to * here) / (there - here));
  }
  return rest.size() < 3 ? Polygon() : rest;
}

double depth_inside(const Polygon& polygon, const Point& z) {
  double least = HUGE_VAL;
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Point edge = polygon[(k + 1) % polygon.size()] - polygon[k];
    least = std::min(least, HalfPlane{polygon[k], edge}.depth(z));
  }
  return least;
}

}  // namespace quasibound
