#include "numerics/analysis/disc_bounds.hpp"

#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

/// How far an exponent may range on a smooth disc: this, and that share of its distance below zero.
constexpr double gentle_efolds = 2;
constexpr double gentle_share = 0.8;

}  // namespace

DiscBounds::DiscBounds(const std::shared_ptr<const Tape>& tape) : discs_(tape->steps.size()) {
  const Evaluator<double> constants(tape);
  for (const int index : tape->constants) discs_[index] = {constants.step_value(index), 0};
  std::vector<bool> needed(tape->steps.size());
  for (int k = tape->varying_for_values - 1; k >= 0; --k) {
    const int index = tape->varying[k];
    const Tape::Step& step = tape->steps[index];
    const bool is_function = step.operation == Operation::function;
    const bool divides =
        step.operation == Operation::divide && tape->steps[step.right].source.node().varies;
    if (!needed[index] && !is_function && !divides) continue;
    const bool whole = needed[index] || is_function;
    // Of a quotient that nothing needs, the divisor alone is looked at.
    program_.push_back(
        {step.operation, step.function, whole ? step.left : step.right, step.right, index});
    if (step.operation == Operation::coordinate) continue;
    if (is_function && exponent_of(step.function, {})) ++exponentials_;
    needed[program_.back().left] = true;
    if (!is_function && step.right >= 0) needed[step.right] = true;
  }
  std::ranges::reverse(program_);
}

bool DiscBounds::is_analytic(const Point& centre, double radius, Branch branch) {
  growth_.clear();
  gentle_ = true;
  for (const auto& [operation, function, left, right, result] : program_) {
    std::optional<Disc> value;
    if (operation == Operation::coordinate) {
      value = Disc(centre, radius);
    } else if (operation == Operation::function) {
      value = elementary(function, discs_[left], branch);
      if (const std::optional<Disc> w = exponent_of(function, discs_[left])) {
        growth_.push_back(w->centre.re + w->radius);
        gentle_ &= w->radius <= gentle_efolds + gentle_share * std::max(0.0, -w->centre.re);
      }
    } else if (operation == Operation::divide) {
      value = reciprocal(discs_[right]);
      if (value) value = discs_[left] * *value;
    } else if (operation == Operation::multiply) {
      value = discs_[left] * discs_[right];
    } else if (operation == Operation::negate) {
      value = -discs_[left];
    } else {
      value = discs_[left] + (operation == Operation::add ? discs_[right] : -discs_[right]);
    }
    if (!value || !isfinite(value->most)) return false;
    discs_[result] = *value;
  }
  return true;
}

bool DiscBounds::is_smooth(const Point& centre, double radius) {
  return is_analytic(centre, radius) && gentle_;
}

bool DiscBounds::overflows(const Point& place) {
  // Products and derivatives of the parts need some room above them.
  constexpr double largest = 1e100;
  return !is_analytic(place, 0) || std::ranges::any_of(program_, [&](const Instruction& step) {
    return step.operation == Operation::function && discs_[step.result].most > largest;
  });
}

}  // namespace quasibound
