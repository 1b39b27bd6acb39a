#include "models/heun_problem.hpp"

#include "models/problem_evaluator.hpp"
#include "numerics/algorithms/spheroidal.hpp"
#include "numerics/lanes/polynomial.hpp"
#include "spectra/request/request.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(heun_problem_test)

using Plane = Complex<double>;

BOOST_AUTO_TEST_CASE(the_horizon_has_its_known_surface_gravity_and_angular_velocity) {
  BOOST_TEST(KerrNewmanHole<double>::of(0, 0).inverse_surface_gravity() == 4);
  // r_+ = 1.6 and r_- = 0.4 in both.
  const auto charged = KerrNewmanHole<double>::of(0, 0.64);
  BOOST_TEST(abs(charged.inverse_surface_gravity() - 2 * 2.56 / 1.2) < 1e-14);
  const auto spinning = KerrNewmanHole<double>::of(0.8, 0);
  BOOST_TEST(abs(spinning.angular_velocity() - 0.25) < 1e-15);
  BOOST_TEST(abs(spinning.horizon_frequency(0.75, 3, 0)) < 1e-14);
}

BOOST_AUTO_TEST_CASE(the_quartic_is_the_radial_equation) {
  const double a = 0.6;
  const double q2 = 0.3;
  const double mu = 0.7;
  const double repulsion = -0.4;
  const int m = -2;
  const Plane angular(6.1, 0.2);
  const auto family = HeunFamily<double>::of(a, q2, mu, 2, m, repulsion);
  const HeunEquation<double> equation = family.at({2.5, -0.4});
  const Plane omega = equation.omega;
  const auto quartic = equation.quartic(angular + equation.radial_shift).coefficients();
  for (const double r : {-1.0, 0.5, 2.0, 3.0, 40.0}) {
    const Plane k = omega * (r * r + a * a) - a * m - repulsion * r;
    const Plane separation = angular + omega * omega * (a * a) - omega * (2 * a * m);
    const Plane radial = k * k - (separation + mu * mu * r * r) * (r * r - 2 * r + a * a + q2);
    const Plane t = (r - family.hole.outer_horizon()) / family.hole.half_gap;
    const Plane normal = recentred<1>(quartic, t)[0] * square(family.hole.half_gap);
    BOOST_TEST(abs(normal - radial) < 1e-13 * abs(radial), "r = " << r);
  }
}

/// Equation 40 of the paper, with its c_0 to c_4 as they are printed.
BOOST_AUTO_TEST_CASE(the_recurrence_is_the_printed_one) {
  const double a = 0.8;
  const double r_plus = 1.6;
  const double r_minus = 0.4;
  const double mu = 0.5;
  const Plane i(0, 1);
  const Plane omega(0.45, -0.03);
  const Plane eta = sqrt(mu * mu - omega * omega);
  const Plane sigma = (omega * (2 * r_plus) - a) / (r_plus - r_minus);
  const Plane chi = (omega * omega * 2 - mu * mu) / eta;
  const Plane lambda =
      spheroidal_eigenvalue(2, 1, eta * eta * (-a * a)) + omega * omega * (a * a) - omega * (2 * a);
  const Plane w = omega + i * eta;
  const Plane c0 = 1 - i * sigma * 2;
  const Plane c1 = -4 - eta * (4 * r_plus) + 2 * mu * mu / eta + i * sigma * 4;
  const Plane c2 = 3 - chi * 2 - i * sigma * 2;
  const Plane c3 = w * w * (2 * r_plus) - w * (2 * a) + a * a * mu * mu - lambda - 1 -
                   eta * (r_plus - r_minus) + chi + i * (1 - chi - i * omega * 2) * sigma * 2;
  const Plane c4 = square(mu * mu / eta) + (i * chi - omega * 2) * sigma * 2;
  const std::array<std::array<Plane, 3>, 3> printed{
      {{c0, c0 + 1, 1}, {c3, c1 + 2, -2}, {c4, c2 - 3, 1}}};

  const RadialProblem problem = find_model("kerr").build(completed(kerr(a, mu, 2, 1)));
  const Recurrence rows = problem.recurrence();
  auto recurrence = problem_evaluator<Plane>({rows.alpha, rows.beta, rows.gamma});
  recurrence.bind(SymbolBinder<Plane>(problem).at_frequency(omega, eta));
  recurrence.expand(0, 1);
  recurrence.extend(3);
  for (int row = 0; row < 3; ++row) {
    for (int power = 0; power < 3; ++power) {
      BOOST_TEST(abs(recurrence.series(row)[power] - printed.at(row).at(power)) < 1e-13);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
