#include "numerics/analysis/leading_power.hpp"

#include "numerics/analysis/sign_changes.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {

std::optional<LeadingPower> PowerExpansion::of(const Expression& formula) {
  if (!formula.node().varies) return LeadingPower{0, formula};
  if (const auto entry = known_.find(&formula.node()); entry != known_.end())
    return entry->second.second;
  std::optional<LeadingPower> power = expanded(formula);
  known_.try_emplace(&formula.node(), formula, power);
  return power;
}

Expression PowerExpansion::whole(const Expression& order, const Expression& rest) {
  if (sign_beyond_rounding(order) == 0) return rest;
  gap_ = std::min(gap_, widely_computed<double>(order));
  return exp(order * Expression::coordinate()) * rest;
}

Expression PowerExpansion::limit(const Expression& rest) {
  // Any power of t is then far below the last of a thousand digits.
  constexpr double deep = -1e12;
  return place_at(at_coordinate(rest, deep)).exact;
}

std::optional<LeadingPower> PowerExpansion::expanded(const Expression& formula) {
  const Expression::Node& node = formula.node();
  if (node.operation == Operation::coordinate) {
    if (point_.rough == 0) return LeadingPower{1, sign_};
    return LeadingPower{0, point_.exact + whole(1, sign_)};
  }
  if (node.operation == Operation::function) return of_call(node);
  const std::optional<LeadingPower> x = of(*node.left);
  if (x && node.operation == Operation::negate)
    return LeadingPower{x->order, -x->rest, x->logarithmic};
  const std::optional<LeadingPower> y = x ? of(*node.right) : std::nullopt;
  if (!y) return std::nullopt;
  if (node.operation == Operation::add || node.operation == Operation::subtract)
    return of_sum(formula, *x, *y);
  const Operation of_orders =
      node.operation == Operation::multiply ? Operation::add : Operation::subtract;
  return LeadingPower{folded(of_orders, x->order, y->order),
                      combined(node.operation, x->rest, y->rest), x->logarithmic || y->logarithmic};
}

std::optional<LeadingPower> PowerExpansion::of_sum(const Expression& sum, const LeadingPower& x,
                                                   const LeadingPower& y) {
  const Operation operation = sum.node().operation;
  const Expression lead = y.order - x.order;
  if (const int side = sign_beyond_rounding(lead); side != 0) {
    return side > 0 ? LeadingPower{x.order, combined(operation, x.rest, whole(lead, y.rest)),
                                   x.logarithmic}
                    : LeadingPower{y.order, combined(operation, whole(-lead, x.rest), y.rest),
                                   y.logarithmic};
  }
  const Expression rest = combined(operation, x.rest, y.rest);
  if (sign_beyond_rounding(limit(rest / x.rest)) != 0)
    return LeadingPower{x.order, rest, x.logarithmic || y.logarithmic};
  // The leading terms cancel, as in 1 - b/r at r = b. A simple zero can be divided out.
  if (!is_order(vanishing_orders({sum}, point_, 1).front(), 1)) return std::nullopt;
  const std::optional<Expression> quotient = reduced_power(sum, 1, point_);
  const std::optional<LeadingPower> reduced = quotient ? of(*quotient) : std::nullopt;
  if (!reduced) return std::nullopt;
  return LeadingPower{folded(Operation::add, reduced->order, 1), sign_ * reduced->rest,
                      reduced->logarithmic};
}

std::optional<LeadingPower> PowerExpansion::of_call(const Expression::Node& node) {
  if (node.function == Elementary::exp) {
    if (std::optional<LeadingPower> power = exponential_of(*node.left)) return power;
  }
  const std::optional<LeadingPower> u = of(*node.left);
  if (!u) return std::nullopt;
  if (node.function == Elementary::sqrt)
    return LeadingPower{u->order / 2, sqrt(u->rest), u->logarithmic};
  const int side = sign_beyond_rounding(u->order);
  if (node.function == Elementary::log && side != 0)
    return LeadingPower{0, u->order * Expression::coordinate() + log(u->rest), true};
  if (side < 0 || (side == 0 && u->logarithmic)) return std::nullopt;
  const Expression value = call(node.function, whole(u->order, u->rest));
  // A function that vanishes or branches at the limit of its argument hides its own power.
  const Expression slope = limit(slope_of_call(value));
  if (!isfinite(constant_value<double>(slope)) || sign_beyond_rounding(limit(value)) == 0)
    return std::nullopt;
  return LeadingPower{0, value};
}

std::optional<LeadingPower> PowerExpansion::exponential_of(const Expression& u) {
  const Expression::Node& node = u.node();
  if (node.operation == Operation::function && node.function == Elementary::log)
    return of(*node.left);
  if (node.operation != Operation::multiply) return std::nullopt;
  const bool leads = !node.left->node().varies;
  const Expression& factor = leads ? *node.left : *node.right;
  if (factor.node().varies) return std::nullopt;
  const std::optional<LeadingPower> base = exponential_of(leads ? *node.right : *node.left);
  if (!base) return std::nullopt;
  return LeadingPower{factor * base->order, pow(base->rest, factor), base->logarithmic};
}

}  // namespace quasibound
