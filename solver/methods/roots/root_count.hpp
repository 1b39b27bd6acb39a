#pragma once

// The argument principle: the number of zeros of an analytic function f in a polygon is the change
// of log f around it, over 2 pi i. Their sum is the integral of z d(log f), over the same
// (Delves and Lyness, Math. Comp. 21, 543).
//
// Along an edge each change of log f is predicted from the one before, and a step counts only if
// both its size and its phase come out as predicted. A zero near the edge bends log f, and so
// shortens the steps before they reach it.

#include <functional>

#include "methods/roots/polygon.hpp"
#include "numerics/failure.hpp"

namespace quasibound {

/// The Failure of a count whose contour meets a zero, or a place where f is not analytic.
class BlockedContour : public Failure {
 public:
  explicit BlockedContour(const Point& place);

  Point where;
};

/// A polygon whose zeros are counted.
struct CountedContour {
  struct Sample {
    Point z;
    Point log;  ///< continuous along the contour
  };

  Polygon corners;
  /// Anticlockwise, with the first point again at the end.
  std::vector<Sample> samples;

  int count() const;
  /// Of the zeros; rough, as it comes from the samples of the count.
  Point mean() const;
};

class RootCount {
 public:
  /// `logarithm` may give any branch of log f. `longest_step` is a distance from a point within
  /// which no part of f can grow from nothing and die away again.
  RootCount(std::function<Point(const Point&)> logarithm,
            std::function<double(const Point&)> longest_step)
      : logarithm_(std::move(logarithm)), longest_step_(std::move(longest_step)) {}

  /// Throws BlockedContour.
  CountedContour around(const Polygon& corners) const;

  /// The parts on either side of a line that crosses the polygon, for the price of that line.
  /// Throws BlockedContour.
  std::array<CountedContour, 2> divided(const CountedContour& whole, const HalfPlane& first) const;

 private:
  using Samples = std::vector<CountedContour::Sample>;

  /// Adds samples from the last one up to a point, where log f may be known on some branch.
  void walk(Samples& samples, const Point& to, const Point* known = nullptr) const;

  std::function<Point(const Point&)> logarithm_;
  std::function<double(const Point&)> longest_step_;
};

}  // namespace quasibound
