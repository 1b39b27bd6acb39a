#pragma once

// Chooses the steps of a proof, in double precision. A poor choice widens an enclosure and can
// never make it false.

#include "methods/proof/exact_equation.hpp"

namespace quasibound::proof {

/// How finely a solution is followed.
struct Pace {
  int bits = 0;      ///< wanted in the logarithmic derivative
  double reach = 0;  ///< the e-folds or radians of one step
  double share = 0;  ///< of the distance to the nearest singular point

  /// The quickest, for exact values of the symbols.
  static Pace at_point(int bits);
  /// Short steps, whose bounds overstate little how the result varies over a disc.
  static Pace over_disc(int bits);

  int working_bits() const;
};

class PathPlanner {
 public:
  explicit PathPlanner(const BallEquation& equation);

  /// The inverse of the length over which solutions change at s.
  double rate(const Point& s) const;
  /// The difference of the two local exponents of WKB, of either sign.
  Point exponent_gap(const Point& s) const;
  /// The length of a step from s in a direction of modulus one, at most `longest`.
  double step(const Point& s, const Point& direction, double longest, const Pace& pace) const;
  /// Where the steps from one point to another end, as shares of the way. The last is 1.
  std::vector<double> shares(const Point& from, const Point& to, const Pace& pace) const;

 private:
  /// P_0/P_2 and P_1/P_2.
  std::array<Point, 2> coefficients(const Point& s) const;

  std::array<std::vector<Point>, 2> numerators_;
  std::vector<std::pair<Point, int>> singularities_;
};

/// Throws Failure once a path has more steps than take a few seconds.
void check_step_count(std::size_t steps);

}  // namespace quasibound::proof
