#pragma once

// Convex polygons in the complex plane.

#include <vector>

#include "numerics/numbers/complex.hpp"

namespace quasibound {

/// Its corners, anticlockwise. Empty if nothing is left of it.
using Polygon = std::vector<Point>;

/// What lies left of a directed line.
struct HalfPlane {
  Point through;
  Point direction;

  /// The distance from the line, negative outside.
  double depth(const Point& z) const {
    return ((z - through) * conj(direction)).im / abs(direction);
  }
  HalfPlane opposite() const { return {through, -direction}; }
};

/// The rectangle between a lower left and an upper right corner.
Polygon box(const Point& low, const Point& high);

/// Those two corners of the smallest rectangle around a polygon.
std::array<Point, 2> bounding_box(const Polygon& polygon);

Polygon clipped(const Polygon& polygon, const HalfPlane& kept);

/// The distance from the nearest edge, negative outside.
double depth_inside(const Polygon& polygon, const Point& z);

}  // namespace quasibound
