#pragma once

// Covers a rectangle of the right half plane with polygons on which the Wronskian is analytic.
//
// Its branch points are omega = 0 and the square root of each limit of V. Below each, a vertical
// line parts the waves that decay at infinity from those that radiate. A tile is a wedge at one
// branch point, cut to the rectangle and a margin. It reaches a little beyond its edges and those
// lines, so that a root on any of them is inside a tile.

#include "methods/estimate.hpp"
#include "methods/roots/mode_count.hpp"

namespace quasibound {

/// The lower left and the upper right corner.
using Corners = std::array<Point, 2>;

/// How far a tile leans over a vertical line through its branch point, as a tangent.
constexpr double overhang_slope = 0.05;

struct RectangleRoots {
  /// All in the rectangle, and perhaps some just outside it.
  std::vector<CountedMode> modes;
  /// The branch points in the rectangle, and the radius around them that was left out.
  std::vector<double> branch_points{};
  double left_out = 0;
};

/// Below the limit of V the waves decay, unless `spectrum` is ringdown. Throws Failure, with the
/// reason, if the roots cannot be counted.
RectangleRoots roots_in_rectangle(Shooting& shooting, const Corners& rectangle, Spectrum spectrum);

/// A place at which the solutions of any frequency can be matched: the highest crest of V, or else
/// a typical place.
Place central_place(Shooting& shooting);

}  // namespace quasibound
