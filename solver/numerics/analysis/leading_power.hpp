#pragma once

// A formula at a distance t from a point where it may branch, as t^order times a rest. The rest is
// a function of sigma = log t that tends to a limit as sigma goes to minus infinity, and in which
// no terms cancel there.

#include <optional>
#include <unordered_map>

#include "numerics/analysis/singular_points.hpp"

namespace quasibound {

struct LeadingPower {
  Expression order;  ///< a constant
  Expression rest;   ///< its coordinate is sigma
  /// The rest has no limit, but goes as a power of sigma.
  bool logarithmic = false;
};

class PowerExpansion {
 public:
  /// On the side of the point that `sign` gives.
  PowerExpansion(SingularPoint point, int sign) : point_(std::move(point)), sign_(sign) {}

  /// None if the formula is no power there, or if its form does not show which.
  std::optional<LeadingPower> of(const Expression& formula);

  /// t^order rest, for an order that is not negative.
  Expression whole(const Expression& order, const Expression& rest);

  /// All that was expanded so far reaches its limit as t^gap, or sooner.
  double gap() const { return gap_; }

  /// The limit of a rest.
  static Expression limit(const Expression& rest);

 private:
  std::optional<LeadingPower> expanded(const Expression& formula);
  std::optional<LeadingPower> of_sum(const Expression& sum, const LeadingPower& x,
                                     const LeadingPower& y);
  std::optional<LeadingPower> of_call(const Expression::Node& node);
  /// For u = c log(w), the power exp(u).
  std::optional<LeadingPower> exponential_of(const Expression& u);

  SingularPoint point_;
  int sign_;
  double gap_ = 1;
  /// The formula keeps its node alive.
  std::unordered_map<const Expression::Node*, std::pair<Expression, std::optional<LeadingPower>>>
      known_;
};

}  // namespace quasibound
