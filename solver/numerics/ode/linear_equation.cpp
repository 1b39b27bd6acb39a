#include "numerics/ode/linear_equation.hpp"

#include "numerics/analysis/denominators.hpp"
#include "numerics/analysis/polynomial_zeros.hpp"
#include "numerics/analysis/separation.hpp"
#include "numerics/formula/tape_series.hpp"

namespace quasibound {

LinearEquation::LinearEquation(const Expression& a, const Expression& b, const Expression& c,
                               const std::vector<std::string>& inputs,
                               const std::vector<double>& ends,
                               const std::optional<ApparentPair>& apparent)
    : has_apparent_pair_(apparent.has_value()) {
  std::vector shapes{a, b};
  std::vector<Expression> weights;
  for (const auto& [weight, shape] : separated(c)) {
    weights.push_back(weight);
    shapes.push_back(shape);
  }
  weight_count_ = static_cast<int>(weights.size());
  if (apparent) {
    shapes.push_back(apparent->shape);
    weights.insert(weights.end(), {apparent->square, apparent->weight});
  }
  shapes_ = std::make_shared<const Tape>(shapes);
  const Cleared cleared = clear_denominators(*shapes_);
  cleared_ = std::make_shared<const Tape>(cleared.terms);
  weights_ = std::make_shared<const Tape>(weights, inputs);
  poles_ = polynomial_zeros(cleared.leading_factors);
  poles_.insert(poles_.end(), ends.begin(), ends.end());
  if (cleared.polynomial) {
    std::vector<int> degrees;
    find_degrees(*cleared_, 1, degrees);
    leading_degree_ = degrees[cleared_->results.front()];
  } else {
    bounds_.emplace(shapes_);
  }
}

// Across a disc that is 1/c of the way to its d zeros, a changes by up to ((c + 1)/(c - 1))^d. The
// rounding of its coefficients grows by as much.
double LinearEquation::least_clearance(int bits) const {
  constexpr double lost_share = 0.17;  // of the bits: what double has to spare at ten digits
  return leading_degree_ == 0
             ? 1
             : 1 / std::tanh(lost_share * bits * std::numbers::ln2 / (2 * leading_degree_));
}

double LinearEquation::distance_to_poles(const Point& s) const {
  double least = HUGE_VAL;
  for (const Point& pole : poles_) least = std::min(least, norm(pole - s));
  return sqrt(least);
}

bool LinearEquation::is_regular(const Point& centre, double radius) {
  return radius <= distance_to_poles(centre) && (!bounds_ || bounds_->is_smooth(centre, radius));
}

}  // namespace quasibound
