#include "methods/wkb/local_series.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(exact_wells_test)

double energy_of(const Case& mode, const Settings& settings) {
  const std::complex<double> omega = solve(mode, settings).omega();
  return (omega * omega).real();
}

BOOST_AUTO_TEST_CASE(the_oscillator_and_morse_are_exact_in_every_method) {
  for (const Method method :
       {Method::direct, Method::wkb, Method::bohr_sommerfeld, Method::phase_integral}) {
    for (const int n : {0, 3}) {
      const Settings settings{
          .method = method,
          .order = method == Method::phase_integral ? std::optional(2) : std::nullopt};
      BOOST_TEST(abs(energy_of(potential("x^2", n), settings) - (2 * n + 1)) < 1e-8);
      BOOST_TEST(abs(energy_of(potential("25*(1-exp(-x))^2", n), settings) -
                     (25 - square(4.5 - n))) < 1e-7);
    }
  }
}

BOOST_AUTO_TEST_CASE(poschl_teller_has_its_four_levels) {
  for (int n = 0; n < 4; ++n) {
    for (const Method method : {Method::direct, Method::wkb}) {
      BOOST_TEST(abs(energy_of(potential("-20/cosh(x)^2", n), {.method = method}) +
                     square(4.0 - n)) < 1e-7);
    }
  }
  BOOST_TEST(solve(potential("-20/cosh(x)^2", 4)).status == Status::failed);
}

BOOST_AUTO_TEST_CASE(the_first_correction_to_the_action_is_the_known_one) {
  // sqrt(V_0 + 1/4) - n - 1/2, with the root expanded to no and to first order.
  const Case mode = potential("-20/cosh(x)^2", 1);
  BOOST_TEST(abs(energy_of(mode, {.method = Method::bohr_sommerfeld}) + square(sqrt(20.0) - 1.5)) <
             1e-8);
  BOOST_TEST(abs(energy_of(mode, {.method = Method::bohr_sommerfeld, .order = 2}) +
                 square(sqrt(20.0) * (1 + 1.0 / 160) - 1.5)) < 1e-8);
}

BOOST_AUTO_TEST_CASE(the_poschl_teller_barrier_rings_as_it_should) {
  for (const int n : {0, 2}) {
    Case mode = potential("1.25/cosh(x)^2", n);
    mode.choices["spectrum"] = "ringdown";
    for (const Method method : {Method::automatic, Method::wkb}) {
      BOOST_TEST(std::abs(solve(mode, {.method = method}).omega() - std::complex(1.0, -n - 0.5)) <
                 1e-8);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_quartic_oscillator_has_the_coefficients_of_bender_and_wu) {
  // For -d^2/dy^2 + y^2 + y^4 (Phys. Rev. 184, 1231, rescaled).
  const Series<BigFloat> e = oscillator_series<BigFloat>({0, 0, 1, 0, 1}, 1, 1, 6);
  const std::array known{1.0, 3.0 / 4, -21.0 / 16, 333.0 / 64, -30885.0 / 1024, 916731.0 / 4096};
  BOOST_TEST_REQUIRE(e.size() == known.size());
  for (std::size_t k = 0; k < known.size(); ++k)
    BOOST_TEST(log2_abs(e[k] / known.at(k) - 1) < -120);
}

BOOST_AUTO_TEST_CASE(a_high_approximant_sums_the_quartic_series) {
  const Case mode = potential("x^2 + x^4/10");
  const Result sum = solve(mode, {.method = Method::wkb, .digits = 20, .pade = PadeOrder{30, 30}});
  BOOST_TEST(matches_printed(sum.re, solve(mode, {.digits = 18}).re));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
