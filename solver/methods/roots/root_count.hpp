#pragma once

// The argument principle: the number of zeros of an analytic function f in a polygon is the change
// of log f around it, over 2 pi i. Their sum is the integral of z d(log f), over the same.

#include <functional>
#include <map>
#include <vector>

#include "numerics/numbers/complex.hpp"

namespace quasibound {

struct Zeros {
  int count = 0;
  /// Roughly, as it comes from the samples of the count.
  Point sum;
};

class RootCount {
 public:
  /// `logarithm` may give any branch of log f. `longest_step` is a distance from a point within
  /// which the phase of f cannot make a whole turn unless its size changes too.
  RootCount(std::function<Point(const Point&)> logarithm,
            std::function<double(const Point&)> longest_step)
      : logarithm_(std::move(logarithm)), longest_step_(std::move(longest_step)) {}

  /// The corners run anticlockwise. Edges are halved until log f changes little along each part,
  /// so the halves of a polygon reuse its samples. The parts start short and no more than double,
  /// so that none can hide a whole turn of a phase that runs steadily. Throws Failure if a zero
  /// lies on an edge.
  Zeros inside(const std::vector<Point>& corners);

 private:
  struct Integrals {
    Point change;
    Point moment;
    double last_step = 0;
  };

  Point sample(const Point& z);
  void add_edge(const Point& from, const Point& to, Integrals& sum);

  std::function<Point(const Point&)> logarithm_;
  std::function<double(const Point&)> longest_step_;
  std::map<std::pair<double, double>, Point> samples_;
};

}  // namespace quasibound
