#include "numerics/analysis/euler_substitution.hpp"

#include <algorithm>

#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

/// The step of the only function that varies, if that is a square root.
std::optional<int> only_root(const Tape& tape) {
  std::optional<int> root;
  for (const int index : tape.varying) {
    const Tape::Step& step = tape.steps[index];
    if (step.operation != Operation::function) continue;
    if (root || step.function != Elementary::sqrt) return std::nullopt;
    root = index;
  }
  return root;
}

}  // namespace

std::optional<EulerSubstitution> euler_substitution(const std::vector<Expression>& formulas) {
  if (std::ranges::all_of(formulas, [](const Expression& x) { return x.node().rational; }))
    return std::nullopt;
  const Tape tape(formulas);
  const std::optional<int> root = only_root(tape);
  if (!root) return std::nullopt;
  const int radicand = tape.steps[*root].left;
  const Expression slope = derivative(tape.steps[radicand].source);
  const Expression a = derivative(slope) / 2;
  if (a.node().varies || !is_literal_zero(at_coordinate(slope, 0))) return std::nullopt;
  const Expression c = at_coordinate(tape.steps[radicand].source, 0);
  if (!(constant_value<double>(a) > 0 && constant_value<double>(c) > 0)) return std::nullopt;

  const Expression b_squared = c / a;
  const Expression s = lossy_coordinate(tape.loss_rate);
  const Expression radius = (s + b_squared / s) / 2;
  std::vector<Expression> in_s;
  for (const Tape::Step& step : tape.steps) {
    if (!step.source.node().varies) {
      in_s.push_back(step.source);
    } else if (step.operation == Operation::coordinate) {
      in_s.push_back((s - b_squared / s) / 2);
    } else if (step.operation == Operation::function) {
      in_s.push_back(sqrt(a) * radius);
    } else if (std::ssize(in_s) == radicand) {
      in_s.push_back(a * radius * radius);
    } else if (step.operation == Operation::negate) {
      in_s.push_back(-in_s[step.left]);
    } else {
      in_s.push_back(combined(step.operation, in_s[step.left], in_s[step.right]));
    }
  }
  const Expression r = Expression::coordinate();
  EulerSubstitution result{.ds_dr = s / radius, .variable = r + sqrt(r * r + b_squared)};
  for (const int step : tape.results) result.formulas.push_back(in_s[step]);
  return result;
}

}  // namespace quasibound
