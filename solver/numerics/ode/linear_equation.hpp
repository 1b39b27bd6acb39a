#pragma once

// The equation a(s) y'' + b(s) y' + c(s) y = 0, made ready for Taylor series. Only c holds symbols,
// and it is split as c = sum of w_k c_k(s), with the symbols in the weights w_k. So a, b and the
// c_k, its shapes, are expanded once for all frequencies.

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "numerics/analysis/disc_bounds.hpp"
#include "numerics/ode/apparent_pair.hpp"

namespace quasibound {

class LinearEquation {
 public:
  /// `inputs` are the symbols of c. `ends` are singular points that are known beforehand.
  LinearEquation(const Expression& a, const Expression& b, const Expression& c,
                 const std::vector<std::string>& inputs, const std::vector<double>& ends = {},
                 const std::optional<ApparentPair>& apparent = {});

  /// The outputs are a, b, the c_k, and then the shape of an ApparentPair.
  const std::shared_ptr<const Tape>& shapes() const { return shapes_; }
  /// The same, times a common factor that rids them of denominators.
  const std::shared_ptr<const Tape>& cleared_shapes() const { return cleared_; }
  /// The w_k, and then the square and the weight of an ApparentPair.
  const std::shared_ptr<const Tape>& weights() const { return weights_; }
  int weight_count() const { return weight_count_; }
  bool has_apparent_pair() const { return has_apparent_pair_; }
  /// Whether the cleared shapes are polynomials.
  bool is_rational() const { return !bounds_; }

  /// To the nearest zero of a polynomial factor of a, or to an end; infinite if there is none.
  /// For a rational equation these are all its singular points.
  double distance_to_poles(const Point& s) const;
  const std::vector<Point>& poles() const { return poles_; }
  /// The distance to the poles, over the reach of a series, at which the cleared shapes of a
  /// rational equation keep most of so many bits.
  double least_clearance(int bits) const;
  /// Bounds on the shapes of an equation that is not rational.
  DiscBounds& bounds() { return *bounds_; }

  /// Whether the disc holds no pole, and the shapes are smooth on it.
  bool is_regular(const Point& centre, double radius);

 private:
  std::shared_ptr<const Tape> shapes_;
  std::shared_ptr<const Tape> cleared_;
  std::shared_ptr<const Tape> weights_;
  int weight_count_ = 0;
  int leading_degree_ = 0;  ///< of the cleared a, if the equation is rational
  bool has_apparent_pair_;
  std::vector<Point> poles_;
  std::optional<DiscBounds> bounds_;
};

}  // namespace quasibound
