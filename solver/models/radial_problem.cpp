#include "models/radial_problem.hpp"

#include "numerics/analysis/separation.hpp"

namespace quasibound {

Equation wave_equation(const Expression& potential, const Expression& speed_squared) {
  // For a weakly bound level omega^2 and mu^2 f nearly cancel, and would magnify the rounding of f.
  // So where f = 1 - ..., the difference is taken once, as omega^2 - mu^2.
  Expression excess = Expression::symbol(symbols::energy);
  Expression remainder = 0;
  for (const auto& [weight, shape] : separated(potential)) {
    const auto [constant, rest] = weight.node().symbolic ? split_sum(shape) : SplitSum{0, shape};
    excess = excess - weight * constant;
    remainder = remainder + weight * rest;
  }
  return {speed_squared, derivative(speed_squared) / 2, excess - remainder};
}

}  // namespace quasibound
