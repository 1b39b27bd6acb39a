#pragma once

// The size of a Jost solution at the place of a ray where its integration starts. It has to be
// analytic in the frequency, and need be right only to a few percent.

#include "methods/shooting/far_field.hpp"

namespace quasibound {

class RayAmplitude {
 public:
  /// `weights` are those of the ray's equation at this frequency. Far out Psi goes as
  /// exp(-kappa |x|), unless V has no limit.
  RayAmplitude(const RadialProblem& problem, PreparedProblem& prepared, Side side,
               const FarPath& ray, std::vector<Point> weights, const std::optional<Point>& kappa);

  /// Whether V is near its limit from this place on.
  bool is_known_at(const Point& s);

  /// log y at the last of these corners of the ray, of which the first is its foot. To first order
  /// log Psi = -kappa |x| + int (V - threshold) d|x| / (2 kappa), and y is
  /// Psi sqrt(ds/dx) exp(-int b/(2a) ds).
  Point jost_exponent(const std::vector<Point>& corners);

  /// Where V falls without bound, the change of log Psi = -int q d|x| - log(q)/2 between two
  /// places, with q = -i sqrt(omega^2 - V).
  Point wkb_exponent(const Point& from, const Point& to);

 private:
  bool has_pole_ahead(const Point& s) const;
  /// V - omega^2, but for terms that fall as 1/x^2.
  Point excess_at(const Point& s);
  /// Calls add(s, d|x|) at two Gauss points on each part of a chord.
  template <class Add>
  void over_chord(const Point& from, const Point& to, const Add& add, int parts = 3);
  Point tail_area(Point s, Point length);

  const End& end_;
  OuterEquation& outer_;
  FarPath ray_;
  int sign_;
  double station_;  ///< of the end
  double anchor_;
  /// The mass term lasts all the way to a horizon, so its integral is counted from the foot.
  bool massive_;
  std::vector<Point> weights_;
  std::optional<Point> kappa_;
};

}  // namespace quasibound
