#include "spectra/solve/fast_route.hpp"

#include <cmath>
#include <random>

#include "spectra/request/request.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(fast_route_test)

/// From the whole range, with the mass at which a level of this l is narrow or nearly so.
std::vector<Case> random_modes(int count, unsigned seed, double lightest) {
  std::mt19937 random(seed);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random() % 10'000) / 1e4;
  };
  std::vector<Case> modes;
  for (int k = 0; k < count; ++k) {
    const auto l = static_cast<int>(k % 2 == 0 ? between(0, 4) : between(0, 21));
    const double a = k % 3 == 0 ? 1 - std::pow(10, between(-4, -1)) : between(-0.99, 0.99);
    const double mu = std::min(2.0, 0.25 * (l + 0.5) * std::pow(lightest, between(0, 1)));
    modes.push_back(completed(kerr(a, mu, l, static_cast<int>(between(0, 2 * l + 1)) - l,
                                   k % 4 == 0 ? static_cast<int>(between(0, 31)) : 0)));
  }
  return modes;
}

BOOST_AUTO_TEST_CASE(every_instruction_set_agrees_with_mpfr) {
  const std::vector<Case> modes = random_modes(120, 5, 0.01);
  const std::vector<Result> wide = solve_all(modes, {.digits = 30});
  for (const hypergeometric::Kernel& kernel : hypergeometric::kernels()) {
    std::vector<std::optional<Result>> quick(modes.size());
    fast_results(modes, {}, quick, kernel);
    int answered = 0;
    for (std::size_t k = 0; k < modes.size(); ++k) {
      if (!quick[k]) continue;
      ++answered;
      BOOST_TEST(agree(*quick[k], wide[k]), kernel.name << " in case " << k);
    }
    BOOST_TEST(answered > 70);
  }
}

BOOST_AUTO_TEST_CASE(its_labels_are_those_of_counted_nodes) {
  for (const Case& mode : random_modes(16, 6, 0.3)) {
    BOOST_TEST(
        agree(solve(mode, {.digits = 6}), solve(mode, {.method = Method::direct, .digits = 6})));
  }
}

BOOST_AUTO_TEST_CASE(it_takes_a_charge) {
  for (const double charge : {0.3, -0.9, 0.99999}) {
    const Case mode =
        completed({"reissner-nordstrom", {{"charge", charge}, {"mu", 0.2}, {"l", 1}, {"n", 2}}});
    const Settings settings{.digits = 40};
    BOOST_TEST(agree(wide_result(mode, settings).value(),
                     solve(mode, {.method = Method::direct, .digits = 40})));
  }
}

BOOST_AUTO_TEST_CASE(a_resonance_of_the_degree_is_passed_on_the_right_side) {
  BOOST_TEST(is_mode(solve(kerr(0.9999, 1.582, 15, -15)), "1.574037400", "-2.087250215e-39"));
}

BOOST_AUTO_TEST_CASE(a_width_below_the_range_of_double_keeps_its_sign) {
  BOOST_TEST(is_mode(solve(schwarzschild(0.001, 20)), "9.999999989e-4", "-1.010727301e-363"));
}

BOOST_AUTO_TEST_CASE(threads_and_neighbours_change_no_digit) {
  std::vector<Case> modes = random_modes(40, 7, 0.1);
  modes.insert(modes.end(),
               {star(2.26, 2), star(2.26, 3), schwarzschild(0.8, 0), potential("x^2")});
  for (const int digits : {8, 16}) {
    const std::vector<Result> together = solve_all(modes, {.digits = digits}, 4);
    for (std::size_t k = 0; k < modes.size(); ++k) {
      const Result alone = solve(modes[k], {.digits = digits});
      BOOST_TEST(
          (alone.status == Status::ok && together[k].re == alone.re && together[k].im == alone.im),
          "case " << k);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
