#include "models/kerr_recurrence.hpp"

#include "models/heun_problem.hpp"

namespace quasibound {

Recurrence kerr_recurrence(const Expression& a, int m, const Expression& angular,
                           const Expression& charge_squared, const Expression& repulsion) {
  const Expression omega = Expression::symbol(symbols::omega);
  const Expression mu = Expression::symbol(symbols::mass);
  const Expression eta = Expression::symbol(symbols::eta);
  const auto family = HeunFamily<Expression>::of(a, charge_squared, mu, 0, m, repulsion);
  const auto heun =
      family.at(omega, eta, family.coupling / eta, 1 / (mu + omega), family.two_sigma(omega));

  const Expression i = imaginary_unit();
  const Expression k = Expression::coordinate();
  const Expression c0 = 1 - i * heun.two_sigma;
  const Expression decay = heun.chi - 1 - 2 * heun.p;
  const Expression c3 = heun.quartic(angular + heun.radial_shift).regular_part()[0] +
                        heun.epsilon * heun.tau + c0 * decay;
  return {(k + 1) * (k + c0), 2 * k * (decay + i * heun.two_sigma - k) + c3,
          (k - heun.chi - i * heun.epsilon) * (k - heun.chi - i * heun.tau)};
}

}  // namespace quasibound
