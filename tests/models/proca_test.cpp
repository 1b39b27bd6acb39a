#include "methods/converged/converged.hpp"
#include "models/static_field.hpp"
#include "spectra/solve/rounding.hpp"
#include "tests/support/clouds.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(proca_test)

Case proca(const Decimal& a, const Decimal& mu, int j, int m, int polarization, int n = 0) {
  Case mode = kerr(a, mu, j, m, n);
  mode.parameters["polarization"] = polarization;
  mode.choices["field"] = "proca";
  return mode;
}

Case static_proca(const Decimal& mu, int j, int polarization, int n = 0) {
  Case mode = proca(0, mu, j, 0, polarization, n);
  mode.model = "schwarzschild";
  for (const char* name : {"a", "m"}) mode.parameters.erase(name);
  return mode;
}

/// The values are from an independent program.
BOOST_AUTO_TEST_CASE(each_polarization_has_its_known_frequency) {
  for (const Settings& settings : {Settings{.digits = 12}, Settings{.digits = 30}}) {
    const Result fastest = solve(proca(0.9, 0.1, 1, 1, -1), settings);
    BOOST_TEST(is_mode(fastest, "0.0994870655064", "8.57234870179e-8"));
    BOOST_TEST(
        is_mode(solve(proca(0.9, 0.3, 1, 1, 0), settings), "0.296137268831", "1.25872077164e-7"));
    BOOST_TEST(
        is_mode(solve(proca(0.9, 0.3, 1, 1, 1), settings), "0.298415270537", "1.93221926769e-11"));
  }
}

BOOST_AUTO_TEST_CASE(labels_and_errors_are_those_of_direct_integration) {
  Sampler sampler(4);
  std::vector<Case> modes;
  for (int k = 0; k < case_count(24); ++k) {
    const int j = sampler.whole(0, 5);
    const double a = k % 4 == 0 ? sampler.uniform(-0.9, 0.9) : 1 - sampler.logarithmic(0.002, 0.3);
    const double mu = sampler.uniform(0.01, 0.4 * (j + 1));
    const int m = k % 2 == 0 ? j : sampler.whole(-j, j);
    modes.push_back(proca(a, mu, j, m, j == 0 ? 1 : k % 3 - 1, sampler.whole(0, k % 5 * 2)));
  }
  for (const double mu : {0.5, 0.55, 0.65}) modes.push_back(proca(0.99, mu, 1, 1, -1));
  check_kernels_against_direct(modes, 0.7);
}

/// Baumann, Chia, Stout and ter Haar, JCAP 12 (2019) 006. The term in a tells the m apart.
BOOST_AUTO_TEST_CASE(a_light_field_has_the_fine_structure_of_hydrogen) {
  Sampler sampler(5);
  const double mu = 0.003;
  for (int k = 0; k < case_count(30); ++k) {
    const int j = sampler.whole(1, 4);
    const int l = j + k % 3 - 1;
    const int m = sampler.whole(-j, j);
    const int n = sampler.whole(0, 3);
    const double principal = l + n + 1;
    const double product = (l + j) * (l + j + 1) * (l + j + 2);
    const double fine = 15 / (8 * principal) - 4 * (6 * l * j + 3 * l + 3 * j + 2) / product;
    const double hyperfine = 16 * 0.9 * m * mu / product;
    const Result level = solve(proca(0.9, mu, j, m, l - j, n), {.digits = 22});
    const double binding = (level.re - Decimal(mu)).to_double() / std::pow(mu, 3);
    const double found = (binding + 0.5 / square(principal)) * std::pow(principal, 3) / square(mu);
    // The next order has mu^2, with a factor of up to 15.
    BOOST_TEST(std::abs(found - fine - hyperfine) < 30 * square(mu), "case " << k);
  }
}

/// V = f (mu^2 + 2/r^2 - 6/r^3) is that of the unseparated field (Rosa and Dolan).
BOOST_AUTO_TEST_CASE(the_monopole_obeys_its_own_wave_equation) {
  const Expression r = Expression::coordinate();
  const Expression f = 1 - 2 / r;
  const Expression mu = Expression::symbol(symbols::mass);
  for (const double mass : {0.05, 0.2, 0.45}) {
    const RadialProblem plain{.pieces = {{f * (mu * mu + 2 / (r * r) - 6 / (r * r * r)), f}},
                              .left = {.kind = EndKind::horizon, .position = 2},
                              .right = flat_infinity(EndKind::decaying),
                              .mass = mass};
    for (const int n : {0, 2}) {
      BOOST_TEST(agree(solve(static_proca(mass, 0, 1, n)), rounded(converged(plain, {n}, {}), 10)));
    }
  }
}

/// Without spin `direct` takes the axial equation, which has no angular eigenvalue.
BOOST_AUTO_TEST_CASE(the_axial_equation_is_the_limit_of_no_spin) {
  const Settings direct{.method = Method::direct};
  for (const int m : {0, 2}) {
    const Result still = solve(static_proca(0.6, 2, 0, 1), direct);
    BOOST_TEST(agree(solve(proca("1e-13", 0.6, 2, m, 0, 1), direct), still));
    BOOST_TEST(agree(solve(proca(0, 0.6, 2, m, 0, 1)), still));
  }
}

BOOST_AUTO_TEST_CASE(a_level_passes_a_omega_equal_to_m) {
  const auto level = [](double mu) { return solve(proca(0.8, mu, 5, 1, 0)).omega().real(); };
  BOOST_TEST(std::abs(level(1.283) * 0.8 - 1) < 0.005);
  // The cubic through four levels on either side, whose own error is h^4/6 of the fourth
  // derivative.
  const double cubic = (4 * (level(1.183) + level(1.383)) - level(1.083) - level(1.483)) / 6;
  BOOST_TEST(std::abs(level(1.283) - cubic) < 5e-5);
}

BOOST_AUTO_TEST_CASE(unphysical_requests_are_refused) {
  const auto reason = [](const Case& mode) { return refusal([&] { solve(mode); }); };
  for (const int polarization : {-1, 0})
    BOOST_TEST(mentions(reason(static_proca(0.1, 0, polarization)), "must be 1 for the monopole"));
  BOOST_TEST(mentions(reason(proca(0.5, 0, 1, 1, 1)), "--mu above 0"));
  BOOST_TEST(mentions(reason(proca(0.5, 0.1, 1, 1, 2)), "-1 <= polarization <= 1"));
  Case mode = static_proca(0.1, 1, 1);
  mode.choices["spectrum"] = "ringdown";
  BOOST_TEST(mentions(reason(mode), "trapped only"));
  mode.choices = {};
  BOOST_TEST(mentions(reason(mode), "applies to --field proca"));
  mode = proca(0.5, 0.1, 1, 1, 1);
  mode.parameters.erase("polarization");
  BOOST_TEST(mentions(reason(mode), "needs --polarization"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
