#include "numerics/analysis/separation.hpp"

#include <stdexcept>

namespace quasibound {
namespace {

void add_to_sum(std::vector<SeparatedTerm>& sum, const SeparatedTerm& term) {
  for (SeparatedTerm& other : sum) {
    const bool plain = !term.weight.node().symbolic && !other.weight.node().symbolic;
    if (plain || &term.weight.node() == &other.weight.node()) {
      other.shape = other.shape + term.shape;
      return;
    }
  }
  sum.push_back(term);
}

}  // namespace

std::vector<SeparatedTerm> separated(const Expression& x) {
  const Expression::Node& node = x.node();
  if (!node.symbolic) return {{1, x}};
  if (!node.varies) return {{x, 1}};
  const bool divides = node.operation == Operation::divide;
  if (node.operation == Operation::function || (divides && node.right->node().symbolic))
    throw std::logic_error("the symbols cannot be separated from the coordinate");
  std::vector<SeparatedTerm> left = separated(*node.left);
  if (divides || node.operation == Operation::negate) {
    for (SeparatedTerm& term : left) term.shape = divides ? term.shape / *node.right : -term.shape;
    return left;
  }
  const bool multiplies = node.operation == Operation::multiply;
  std::vector<SeparatedTerm> sum = multiplies ? std::vector<SeparatedTerm>() : left;
  for (const auto& [weight, shape] : separated(*node.right)) {
    if (multiplies) {
      for (const SeparatedTerm& term : left)
        add_to_sum(sum, {term.weight * weight, term.shape * shape});
    } else {
      add_to_sum(sum, {weight, node.operation == Operation::add ? shape : -shape});
    }
  }
  return sum;
}

SplitSum split_sum(const Expression& x) {
  const Expression::Node& node = x.node();
  if (!node.varies) return {x, 0};
  const bool multiplies = node.operation == Operation::multiply;
  if (!multiplies && node.operation != Operation::add && node.operation != Operation::subtract)
    return {0, x};
  const SplitSum left = split_sum(*node.left);
  if (multiplies && is_literal_zero(left.constant)) return {0, x};
  const SplitSum right = split_sum(*node.right);
  if (multiplies && is_literal_zero(right.constant)) return {0, x};
  if (multiplies)
    return {left.constant * right.constant, left.constant * right.rest + left.rest * *node.right};
  return {combined(node.operation, left.constant, right.constant),
          combined(node.operation, left.rest, right.rest)};
}

}  // namespace quasibound
