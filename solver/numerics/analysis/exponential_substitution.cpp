#include "numerics/analysis/exponential_substitution.hpp"

#include <algorithm>

#include "numerics/analysis/sign_changes.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

/// Of u in one exponential. Beyond it the zeros of the denominators are badly conditioned.
constexpr int highest_power = 12;
/// Of an argument at the origin. A few powers of its exponential have to fit into a double.
constexpr double largest_argument = 60;

/// F(g) from exp(g).
std::optional<Expression> from_exponential(Elementary function, const Expression& e) {
  switch (function) {
    case Elementary::exp:
      return e;
    case Elementary::sinh:
      return (e * e - 1) / (2 * e);
    case Elementary::cosh:
      return (e * e + 1) / (2 * e);
    case Elementary::tanh:
      return (e * e - 1) / (e * e + 1);
    case Elementary::sech:
      return 2 * e / (e * e + 1);
    case Elementary::logistic:
      return e / (e + 1);
    default:
      return std::nullopt;
  }
}

std::optional<int> whole_ratio(const Expression& slope, const Expression& rate) {
  const double ratio = std::round(constant_value<double>(slope / rate));
  if (!(abs(ratio) <= highest_power)) return std::nullopt;
  const int power = static_cast<int>(ratio);
  return sign_beyond_rounding(slope / rate - power) == 0 ? std::optional(power) : std::nullopt;
}

/// The largest rate of this sign of which all slopes are whole multiples.
std::optional<Expression> common_rate(const std::vector<Expression>& slopes, int sign) {
  const Expression& first = slopes.front();
  const int turn = constant_value<double>(first) > 0 ? sign : -sign;
  for (int parts = 1; parts <= highest_power; ++parts) {
    const Expression rate = first / (turn * parts);
    if (std::ranges::all_of(slopes,
                            [&](const Expression& x) { return whole_ratio(x, rate).has_value(); }))
      return rate;
  }
  return std::nullopt;
}

}  // namespace

std::optional<ExponentialSubstitution> exponential_substitution(
    const std::vector<Expression>& formulas, double origin, int sign) {
  std::vector<Expression> slopes;
  bool possible = true;
  const Replacement collect = [&](const Expression& x) -> std::optional<Expression> {
    const Expression::Node& node = x.node();
    if (!node.varies) return x;
    if (node.operation == Operation::coordinate) possible = false;
    if (node.operation != Operation::function) return std::nullopt;
    slopes.push_back(derivative(*node.left));
    possible &= !slopes.back().node().varies && !node.symbolic &&
                from_exponential(node.function, x).has_value() &&
                abs(Evaluator<double>(std::vector{*node.left}).at(origin)) < largest_argument;
    return x;
  };
  for (const Expression& formula : formulas) replaced(formula, collect);
  const auto rate = possible && !slopes.empty() ? common_rate(slopes, sign) : std::nullopt;
  if (!rate) return std::nullopt;

  const Expression start = computed_constant([origin] { return BigFloat(origin); });
  const Replacement in_u = [&](const Expression& x) -> std::optional<Expression> {
    const Expression::Node& node = x.node();
    if (!node.varies) return x;
    if (node.operation != Operation::function) return std::nullopt;
    const int power = *whole_ratio(derivative(*node.left), *rate);
    return from_exponential(node.function, exp(at_coordinate(*node.left, start)) *
                                               whole_power(Expression::coordinate(), -power));
  };
  ExponentialSubstitution result{.formulas = {}, .rate = *rate};
  for (const Expression& formula : formulas) result.formulas.push_back(replaced(formula, in_u));
  return result;
}

}  // namespace quasibound
