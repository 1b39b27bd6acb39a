#include "tests/support/clouds.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(extremal_kerr_test)

/// In turn a neutral scalar, a vector, and a charged scalar around a hole with Q = 0.6. The spin is
/// a share of the extremal one.
Case cloud(int kind, const Decimal& share, double mu, int l, int m, int n) {
  Case mode = kerr(share, mu, l, m, n);
  if (kind % 3 == 1) {
    mode.choices["field"] = "proca";
    mode.parameters["polarization"] = l == 0 ? 1 : kind / 3 % 3 - 1;
  } else if (kind % 3 == 2) {
    mode.model = "kerr-newman";
    mode.parameters["a"] = share * Decimal("0.8");
    mode.parameters["charge"] = 0.6;
    mode.parameters["field-charge"] = Decimal(mu) * Decimal(kind % 2 == 0 ? 0.5 : -0.5);
  }
  return mode;
}

BOOST_AUTO_TEST_CASE(on_the_approach_labels_and_errors_are_those_of_direct_integration) {
  Sampler sampler(21);
  std::vector<Case> modes;
  for (int k = 0; k < case_count(18); ++k) {
    const int l = sampler.whole(0, 4);
    const Decimal share = 1 - Decimal(sampler.logarithmic(1e-5, 1e-3));
    const double mu = sampler.uniform(0.02, 0.45 * (l + 1));
    const int m = k % 2 == 0 ? l : sampler.whole(-l, l);
    modes.push_back(cloud(k, share, mu, l, m, sampler.whole(0, 3)));
  }
  check_kernels_against_direct(modes, 0.7);
}

/// Away from the superradiant threshold the frequency has an expansion in 1 - a. `direct`
/// starts inside the radius of its series, and knows nothing of the asymptotic one.
BOOST_AUTO_TEST_CASE(an_extremal_level_is_the_limit_of_the_others) {
  Sampler sampler(22);
  for (int k = 0; k < case_count(9); ++k) {
    const int l = sampler.whole(0, 3);
    const int m = k % 2 == 0 ? l : -sampler.whole(0, l);
    const double mu = sampler.uniform(0.2, 0.3) * std::max(l, 1);
    const auto at = [&](const char* share, Method method) {
      return solve(cloud(k, share, mu, l, m, k % 2), {.method = method, .digits = 12}).omega();
    };
    const std::complex<double> limit = 3.0 * at("0.99999", Method::direct) -
                                       3.0 * at("0.99998", Method::direct) +
                                       at("0.99997", Method::direct);
    for (const char* share : {"1", "0.99999999999999"}) {
      const std::complex<double> omega = at(share, Method::automatic);
      BOOST_TEST((std::abs(omega.real() / limit.real() - 1) < 1e-10 &&
                  std::abs(omega.imag() / limit.imag() - 1) < 1e-8),
                 "case " << k << ": " << omega - limit);
    }
  }
}

/// At omega = m/2 the equation is Whittaker's, so a level is stationary where
/// (m^2/2 - mu^2)/eta = n + 1/2 + beta, with beta^2 = A + 1/4 + mu^2 - 7 m^2/4.
BOOST_AUTO_TEST_CASE(the_growth_ends_at_the_stationary_cloud) {
  for (const int n : {0, 1}) {
    double eta = 0.1;
    for (int round = 0; round < 100; ++round) {
      const double angular = 2 + square(eta) / 5 - 4 * std::pow(eta, 4) / 875;
      eta = (0.25 - square(eta)) / (n + 0.5 + std::sqrt(angular - 1.25 + square(eta)));
    }
    const double mu = std::sqrt(0.25 + square(eta));
    const std::complex<double> below = solve(kerr(1, mu - 1e-5, 1, 1, n)).omega();
    const std::complex<double> above = solve(kerr(1, mu + 1e-5, 1, 1, n)).omega();
    BOOST_TEST((below.imag() > 0 && above.imag() < 0));
    BOOST_TEST(std::abs(below.real() + above.real() - 1) < 1e-8);
  }
}

BOOST_AUTO_TEST_CASE(a_level_that_passes_the_threshold_keeps_its_label) {
  for (const Case& mode : {kerr(1, 1.2, 2, 2, 5), kerr(1, 3.478, 7, 6, 20)}) {
    Case near = mode;
    near.parameters["a"] = 0.999;
    const std::complex<double> omega = solve(near, {.method = Method::direct}).omega();
    BOOST_TEST(std::abs(solve(mode).omega() - omega) < 1e-2 * std::abs(omega.imag()));
  }
}

BOOST_AUTO_TEST_CASE(the_approximations_know_that_a_level_grows) {
  const Case mode = kerr(1, 0.3, 1, 1);
  BOOST_TEST(agree(solve(mode, {.method = Method::phase_integral}), solve(mode)));
  BOOST_TEST(mentions(solve(mode, {.method = Method::wkb}).note, "superradiant"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
