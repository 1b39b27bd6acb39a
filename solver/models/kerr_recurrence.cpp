#include "models/kerr_recurrence.hpp"

namespace quasibound {

Recurrence kerr_recurrence(const Expression& a, int m, double s, const Expression& angular,
                           const Expression& charge_squared, const Expression& repulsion) {
  const auto family = HeunFamily<Expression>::of(
      a, charge_squared, Expression::symbol(symbols::mass), 0, m, repulsion);
  const auto heun =
      family.at_frequency(Expression::symbol(symbols::omega), Expression::symbol(symbols::eta));
  const auto rows = kerr_rows(heun, family.hole.outer_horizon(), s, angular, imaginary_unit());
  const Expression k = Expression::coordinate();
  const auto row = [&](const auto& c) { return (c[2] * k + c[1]) * k + c[0]; };
  return {row(rows[0]), row(rows[1]), row(rows[2])};
}

}  // namespace quasibound
