#include "numerics/analysis/laurent.hpp"

#include <cstdlib>

namespace quasibound {
namespace {

void add_term(LaurentPolynomial& sum, int power, const Decimal& value) {
  const auto [term, fresh] = sum.try_emplace(power, value);
  if (!fresh) term->second = term->second + value;
  if (term->second.is_zero()) sum.erase(term);
}

/// `budget` counts the nodes that may still be read.
std::optional<LaurentPolynomial> expanded(const Expression& formula, int& budget) {
  constexpr int longest_literal = 200;
  if (--budget < 0) return std::nullopt;
  const Expression::Node& node = formula.node();
  LaurentPolynomial result;
  if (node.operation == Operation::coordinate) return LaurentPolynomial{{1, 1}};
  if (node.operation == Operation::literal) {
    if (std::ssize(node.literal.digits()) + std::abs(node.literal.exponent()) > longest_literal)
      return std::nullopt;
    add_term(result, 0, node.literal);
    return result;
  }
  if (!node.left || node.operation == Operation::function) return std::nullopt;
  // A negation is a difference from nothing.
  auto left = node.right ? expanded(*node.left, budget) : LaurentPolynomial{};
  const auto right = expanded(node.right ? *node.right : *node.left, budget);
  if (!left || !right) return std::nullopt;
  if (node.operation == Operation::multiply) {
    for (const auto& [p, x] : *left) {
      for (const auto& [q, y] : *right) add_term(result, p + q, x * y);
    }
  } else if (node.operation == Operation::divide) {
    if (right->size() != 1 || right->begin()->second != 1) return std::nullopt;
    for (const auto& [p, x] : *left) result.emplace(p - right->begin()->first, x);
  } else {
    result = std::move(*left);
    for (const auto& [q, y] : *right)
      add_term(result, q, node.operation == Operation::add ? y : -y);
  }
  return result;
}

}  // namespace

std::optional<LaurentPolynomial> as_laurent_polynomial(const Expression& formula) {
  int budget = 60;
  return expanded(formula, budget);
}

}  // namespace quasibound
