#include "numerics/formula/expression.hpp"

#include <cstdlib>
#include <unordered_map>

namespace quasibound {
namespace {

using Node = Expression::Node;

Expression from_node(Node node) { return Expression(std::make_shared<Node>(std::move(node))); }

Expression binary(Operation operation, const Expression& x, const Expression& y) {
  return from_node(
      {.operation = operation,
       .left = x,
       .right = y,
       .varies = x.node().varies || y.node().varies,
       .symbolic = x.node().symbolic || y.node().symbolic,
       .rational = x.node().rational && y.node().rational,
       .chooses = x.node().chooses || y.node().chooses || operation == Operation::choice});
}

bool is_literal(const Expression& x) { return x.node().operation == Operation::literal; }
bool is_one(const Expression& x) {
  static const Decimal one = 1;
  return is_literal(x) && x.node().literal == one;
}

bool is_call(const Expression& x, Elementary function) {
  return x.node().operation == Operation::function && x.node().function == function;
}

/// 1/y in a form that does not overflow, if y is a product that holds cosh(u) or c + exp(u).
std::optional<Expression> bounded_reciprocal(const Expression& y) {
  const Node& node = y.node();
  if (node.rational) return std::nullopt;
  if (is_call(y, Elementary::cosh)) return call(Elementary::sech, *node.left);
  if (node.operation == Operation::multiply) {
    const auto left = bounded_reciprocal(*node.left);
    const bool is_square = &node.left->node() == &node.right->node();
    const auto right = is_square ? left : bounded_reciprocal(*node.right);
    if (left) return right ? *left * *right : *left / *node.right;
    if (right) return *right / *node.left;
  } else if (node.operation == Operation::add) {
    const Expression& c = node.left->node().varies ? *node.right : *node.left;
    const Expression& power = node.left->node().varies ? *node.left : *node.right;
    if (is_literal(c) && c.node().literal > 0 && is_call(power, Elementary::exp)) {
      return call(Elementary::logistic, (is_one(c) ? 0 : log(c)) - *power.node().left) / c;
    }
  }
  return std::nullopt;
}

/// The value of an exponent that is a literal or a quotient of two, if it is a multiple of 1/2.
std::optional<int> halves_in(const Expression& exponent) {
  constexpr int most_halves = 2048;  // a larger power goes through exp and log
  const Node& node = exponent.node();
  Decimal top = node.literal;
  Decimal bottom = 1;
  if (node.operation == Operation::divide && is_literal(*node.left) && is_literal(*node.right)) {
    top = node.left->node().literal;
    bottom = node.right->node().literal;
  } else if (!is_literal(exponent)) {
    return std::nullopt;
  }
  const double rough = 2 * top.to_double() / bottom.to_double();
  if (!(std::abs(rough) <= most_halves)) return std::nullopt;
  const auto halves = static_cast<int>(std::lround(rough));
  return bottom * halves == top * 2 ? std::optional(halves) : std::nullopt;
}

/// Maps an expression from the leaves up, visiting each shared node once.
class Rewriter {
 public:
  using Rule = std::function<Expression(const Expression&, Rewriter&)>;
  explicit Rewriter(Rule rule) : rule_(std::move(rule)) {}

  Expression operator()(const Expression& x) {
    if (const auto known = done_.find(&x.node()); known != done_.end()) return known->second;
    Expression result = rule_(x, *this);
    done_.emplace(&x.node(), result);
    return result;
  }

 private:
  Rule rule_;
  std::unordered_map<const Node*, Expression> done_;
};

Expression map_leaves(const Expression& root,
                      const std::function<Expression(const Expression&)>& leaf) {
  return replaced(root, [&](const Expression& x) {
    return x.node().left ? std::nullopt : std::optional(leaf(x));
  });
}

Expression differentiate(const Expression& root, bool in_coordinate,
                         const std::function<bool(const Node&)>& is_variable) {
  Expression zero = 0;
  return Rewriter([&](const Expression& x, Rewriter& d) -> Expression {
    const Node& node = x.node();
    if (in_coordinate && !node.varies) return zero;
    switch (node.operation) {
      case Operation::negate:
        return -d(*node.left);
      case Operation::add:
        return d(*node.left) + d(*node.right);
      case Operation::subtract:
        return d(*node.left) - d(*node.right);
      case Operation::multiply:
        return d(*node.left) * *node.right + *node.left * d(*node.right);
      case Operation::divide:
        return (d(*node.left) - x * d(*node.right)) / *node.right;
      case Operation::function:
        return slope_of_call(x) * d(*node.left);
      default:
        return is_variable(node) ? 1 : zero;
    }
  })(root);
}

}  // namespace

Expression::Expression(const Decimal& value) : Expression(from_node({.literal = value})) {}

Expression Expression::coordinate() {
  return from_node({.operation = Operation::coordinate, .varies = true});
}

Expression lossy_coordinate(int loss_rate) {
  return from_node({.operation = Operation::coordinate, .varies = true, .loss_rate = loss_rate});
}

Expression Expression::symbol(const std::string& name) {
  return from_node({.operation = Operation::symbol, .name = name, .symbolic = true});
}

Expression Expression::pi() {
  static const Expression constant = computed_constant(big_pi);
  return constant;
}

Expression computed_constant(std::function<BigFloat()> compute) {
  return from_node({.operation = Operation::computed, .compute = std::move(compute)});
}

Expression imaginary_unit() { return from_node({.operation = Operation::imaginary_unit}); }

bool is_literal_zero(const Expression& x) { return is_literal(x) && x.node().literal.is_zero(); }

Expression operator-(const Expression& x) {
  const Node& node = x.node();
  if (is_literal(x)) return -node.literal;
  if (node.operation == Operation::negate) return *node.left;
  if (node.operation == Operation::divide && is_literal(*node.left)) {
    return -*node.left / *node.right;
  }
  return from_node({.operation = Operation::negate,
                    .left = x,
                    .varies = node.varies,
                    .symbolic = node.symbolic,
                    .rational = node.rational,
                    .chooses = node.chooses});
}

Expression operator+(const Expression& x, const Expression& y) {
  if (is_literal_zero(x)) return y;
  return is_literal_zero(y) ? x : binary(Operation::add, x, y);
}

Expression operator-(const Expression& x, const Expression& y) {
  if (is_literal_zero(x)) return -y;
  return is_literal_zero(y) ? x : binary(Operation::subtract, x, y);
}

Expression operator*(const Expression& x, const Expression& y) {
  if (is_literal_zero(x) || is_one(y)) return x;
  return is_literal_zero(y) || is_one(x) ? y : binary(Operation::multiply, x, y);
}

Expression operator/(const Expression& x, const Expression& y) {
  if ((is_literal_zero(x) && !is_literal_zero(y)) || is_one(y)) return x;
  const std::optional<Expression> reciprocal = bounded_reciprocal(y);
  return reciprocal ? x * *reciprocal : binary(Operation::divide, x, y);
}

Expression combined(Operation operation, const Expression& x, const Expression& y) {
  if (operation == Operation::add) return x + y;
  if (operation == Operation::subtract) return x - y;
  if (operation == Operation::multiply) return x * y;
  if (operation == Operation::divide) return x / y;
  if (operation == Operation::choice && is_literal(x))
    return x.node().literal > 0 ? *y.node().left : *y.node().right;
  return binary(operation, x, y);
}

Expression folded(Operation operation, const Expression& x, const Expression& y) {
  constexpr int most_folded_digits = 40;
  const auto is_short = [](const Node& node) {
    return node.operation == Operation::literal &&
           std::ssize(node.literal.digits()) + std::abs(node.literal.exponent()) <=
               most_folded_digits;
  };
  if (is_short(x.node()) && is_short(y.node())) {
    if (operation == Operation::add) return x.node().literal + y.node().literal;
    if (operation == Operation::subtract) return x.node().literal - y.node().literal;
    if (operation == Operation::multiply) return x.node().literal * y.node().literal;
  }
  return combined(operation, x, y);
}

Expression if_positive(const Expression& switch_value, const Expression& then,
                       const Expression& otherwise) {
  return combined(Operation::choice, switch_value,
                  binary(Operation::alternatives, then, otherwise));
}

Expression if_less(const Expression& x, const Expression& y, const Expression& then,
                   const Expression& otherwise) {
  return if_positive(folded(Operation::subtract, y, x), then, otherwise);
}

Expression abs(const Expression& x) { return if_positive(x, x, -x); }
Expression min(const Expression& x, const Expression& y) { return if_less(x, y, x, y); }
Expression max(const Expression& x, const Expression& y) { return if_less(x, y, y, x); }
Expression sign(const Expression& x) { return if_positive(x, 1, if_positive(-x, -1, 0)); }
Expression heaviside(const Expression& x) { return if_positive(x, 1, if_positive(-x, 0, 0.5)); }

Expression cbrt(const Expression& x) {
  const Expression third = Expression(1) / 3;
  return if_positive(x, pow(x, third), if_positive(-x, -pow(-x, third), 0));
}

Expression whole_power(const Expression& base, int exponent) {
  if (exponent < 0) return 1 / whole_power(base, -exponent);
  if (exponent < 2) return exponent == 0 ? 1 : base;
  if (exponent % 2 == 1) return base * whole_power(base, exponent - 1);
  const Expression half = whole_power(base, exponent / 2);
  return half * half;
}

Expression pow(const Expression& base, const Expression& exponent) {
  const std::optional<int> halves = halves_in(exponent);
  if (!halves) return exp(exponent * log(base));
  if (*halves % 2 == 0) return whole_power(base, *halves / 2);
  const Expression power = whole_power(base, std::abs(*halves) / 2) * sqrt(base);
  return *halves > 0 ? power : 1 / power;
}

Expression call(Elementary function, const Expression& argument) {
  return from_node({.operation = Operation::function,
                    .function = function,
                    .left = argument,
                    .varies = argument.node().varies,
                    .symbolic = argument.node().symbolic,
                    .rational = !argument.node().varies,
                    .chooses = argument.node().chooses});
}

Expression sqrt(const Expression& x) { return call(Elementary::sqrt, x); }
Expression exp(const Expression& x) { return call(Elementary::exp, x); }
Expression log(const Expression& x) { return call(Elementary::log, x); }
Expression sin(const Expression& x) { return call(Elementary::sin, x); }
Expression cos(const Expression& x) { return call(Elementary::cos, x); }
Expression tan(const Expression& x) { return call(Elementary::tan, x); }
Expression asin(const Expression& x) { return call(Elementary::asin, x); }
Expression acos(const Expression& x) { return call(Elementary::acos, x); }
Expression atan(const Expression& x) { return call(Elementary::atan, x); }
Expression sinh(const Expression& x) { return call(Elementary::sinh, x); }
Expression cosh(const Expression& x) { return call(Elementary::cosh, x); }
Expression tanh(const Expression& x) { return call(Elementary::tanh, x); }
Expression asinh(const Expression& x) { return call(Elementary::asinh, x); }
Expression acosh(const Expression& x) { return call(Elementary::acosh, x); }
Expression atanh(const Expression& x) { return call(Elementary::atanh, x); }
Expression erf(const Expression& x) { return call(Elementary::erf, x); }

Expression slope_of_call(const Expression& call) {
  const Expression& u = *call.node().left;
  switch (call.node().function) {
    case Elementary::sqrt:
      return 0.5 / call;
    case Elementary::exp:
      return call;
    case Elementary::log:
      return 1 / u;
    case Elementary::sin:
      return cos(u);
    case Elementary::cos:
      return -sin(u);
    case Elementary::tan:
      return 1 + call * call;
    case Elementary::asin:
      return 1 / sqrt(1 - u * u);
    case Elementary::acos:
      return -1 / sqrt(1 - u * u);
    case Elementary::atan:
      return 1 / (1 + u * u);
    case Elementary::sinh:
      return cosh(u);
    case Elementary::cosh:
      return sinh(u);
    case Elementary::tanh:
      return whole_power(quasibound::call(Elementary::sech, u), 2);
    case Elementary::sech:
      return -(call * tanh(u));
    case Elementary::logistic:
      return call * quasibound::call(Elementary::logistic, -u);
    case Elementary::asinh:
      return 1 / sqrt(1 + u * u);
    case Elementary::acosh:
      return 1 / (sqrt(u - 1) * sqrt(u + 1));
    case Elementary::atanh:
      return 1 / (1 - u * u);
    case Elementary::erf:
      break;
  }
  return 2 / sqrt(Expression::pi()) * exp(-(u * u));
}

Expression derivative(const Expression& x) {
  return differentiate(x, true,
                       [](const Node& node) { return node.operation == Operation::coordinate; });
}

Expression derivative(const Expression& x, const std::string& symbol) {
  return differentiate(x, false, [&](const Node& node) {
    return node.operation == Operation::symbol && node.name == symbol;
  });
}

Expression replaced(const Expression& root, const Replacement& rule) {
  return Rewriter([&](const Expression& x, Rewriter& map) -> Expression {
    if (const std::optional<Expression> other = rule(x)) return *other;
    const Node& node = x.node();
    if (node.operation == Operation::negate) return -map(*node.left);
    if (node.operation == Operation::function) return call(node.function, map(*node.left));
    return node.right ? combined(node.operation, map(*node.left), map(*node.right)) : x;
  })(root);
}

Expression substitute(const Expression& x, const std::map<std::string, Expression>& values) {
  return map_leaves(x, [&](const Expression& leaf) {
    if (leaf.node().operation != Operation::symbol) return leaf;
    const auto value = values.find(leaf.node().name);
    return value == values.end() ? leaf : value->second;
  });
}

Expression at_coordinate(const Expression& x, const Expression& position) {
  return replaced(x, [&](const Expression& part) -> std::optional<Expression> {
    if (part.node().operation == Operation::coordinate) return position;
    return part.node().varies ? std::nullopt : std::optional(part);
  });
}

std::set<std::string> symbols_in(const Expression& x) {
  std::set<std::string> names;
  map_leaves(x, [&](const Expression& leaf) {
    if (leaf.node().operation == Operation::symbol) names.insert(leaf.node().name);
    return leaf;
  });
  return names;
}

}  // namespace quasibound
