#pragma once

// Counts the modes in a polygon as zeros of the Jost function, and isolates them by halving it.

#include <variant>

#include "methods/roots/root_count.hpp"
#include "methods/shooting/jost.hpp"

namespace quasibound {

/// A root that is known to about four digits of its spacing.
struct CountedMode {
  Seed seed;  ///< in omega
  /// At a place where the mode is large, so that the condition has no pole beside it.
  Matching matching;
  /// 2 for a pair of roots that agree to eleven digits.
  int multiplicity = 1;
};

/// The plane in which the polygons lie: that of z = sqrt(omega^2 - threshold).
struct Chart {
  double threshold = 0;

  Point omega(const Point& z) const { return threshold == 0 ? z : sqrt(z * z + threshold); }
  Point z(const Point& omega) const {
    return threshold == 0 ? omega : sqrt(omega * omega - threshold);
  }
};

class ModeCount {
 public:
  /// For polygons within `region`, which holds no branch point. `shooting` has to outlive it.
  ModeCount(Shooting& shooting, const Matching& matching, const Polygon& region, const Chart& chart,
            int fewest_bits);
  ModeCount(const ModeCount&) = delete;
  ModeCount& operator=(const ModeCount&) = delete;

  double extent() const { return jost_.extent(); }

  /// Throws BlockedContour, or Failure if the count is negative.
  CountedContour around(const Polygon& cell);

  /// For a contour around one root or more: their mode, or smaller contours that hold them all.
  /// Throws Failure if the roots cannot be told apart.
  std::variant<CountedMode, std::vector<CountedContour>> refined(const CountedContour& cell);

  /// All of them, in no order.
  std::vector<CountedMode> modes_in(const CountedContour& cell);

 private:
  /// How near each other modes are expected around a point, in omega.
  double room(const Point& omega) const;
  Seed guess_in(const CountedContour& cell) const;
  std::optional<CountedMode> single_mode(const CountedContour& cell);
  CountedMode unresolved(const CountedContour& cell);
  std::optional<CountedContour> around_cluster(const CountedContour& cell);
  std::vector<CountedContour> halves(const CountedContour& cell);

  Shooting& shooting_;
  Matching matching_;
  Chart chart_;
  JostFunction jost_;
  RootCount count_;
  /// The diameter of the polygon that is being counted.
  double diameter_ = 0;
};

/// Enough for the Jost function of most formulas, and for those that cancel much of themselves.
constexpr int rough_count_bits = 20;
constexpr int wide_count_bits = std::numeric_limits<double>::digits + 1;

}  // namespace quasibound
