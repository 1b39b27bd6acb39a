#pragma once

// The sector between the real axis and a ray that leaves it at an angle in the plane of x.
//
// A solution may be brought in along the ray in place of the axis if the equation is analytic in
// between, and no exponential in it is larger there than on the axis. Both are shown by covering
// the sector with discs, out to 1e12 times the size of the first one.

#include <map>
#include <optional>

#include "numerics/ode/mesh.hpp"

namespace quasibound {

class Sector {
 public:
  /// `speed` is ds/dx. The sector opens from `anchor` towards `end`, the limit of s on that side.
  /// At a horizon that is not extremal `horizon_length` is 1/(2 kappa), and otherwise infinite.
  Sector(LinearEquation& equation, const Expression& speed, double anchor, double end,
         double horizon_length);

  /// A station from which on rays at this angle are safe; none if there is no such station.
  std::optional<double> first_clear_foot(double angle);

  /// The ray from a foot. The sector has to outlive it.
  Line ray(double foot, double angle);

  /// The length in s over which the equation changes at a place of the axis.
  double local_length(double s);
  Point speed(const Point& s) { return speed_.at(s); }
  /// Whether s is asymptotically a multiple of x.
  bool is_straight() const { return straight_; }
  /// Roughly where a step in x leads.
  Point advanced(Point s, const Point& dx);

 private:
  using Quadrangle = std::array<Point, 4>;

  /// A point of the sector at which it is not clear.
  std::optional<Point> obstacle(double foot, double angle);
  std::optional<Point> obstacle_in(const Quadrangle& corners, bool near, int depth);
  /// A clear foot that is nearer the blocked one.
  double drawn_back(double clear, double blocked, double angle);
  /// The foot, moved out until V is nowhere on the ray much larger than on the axis.
  std::optional<double> past_swell(double foot, double angle);
  bool is_clear(const Point& centre, double radius);
  bool may_hold_horizon(const Quadrangle& corners);
  bool winds_around_horizon(double foot, double angle);
  bool is_plain_up_to_horizon(double s);
  Point chord_direction(const Point& from, double chord, const Point& turn);

  LinearEquation& equation_;
  Evaluator<Point> speed_;
  double anchor_;
  double end_;
  int sign_;
  double horizon_length_;
  bool straight_ = false;
  std::vector<double> axis_growth_;
  std::map<double, std::optional<double>> clear_feet_;
};

}  // namespace quasibound
