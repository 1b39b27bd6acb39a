#include "spectra/solve/fast_route.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <random>

#include "spectra/request/request.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(fast_route_test)

/// Seeded modes of a scalar on the three black holes.
class RandomModes {
 public:
  explicit RandomModes(unsigned seed) : random_(seed) {}

  /// With masses up to (l + 1)/2, where half of the levels lie above the barrier.
  std::vector<Case> take(int count, int highest_l, int highest_n) {
    std::vector<Case> modes;
    for (int k = 0; k < count; ++k) {
      const int l = whole(0, highest_l);
      const int n = whole(0, k % 2 == 0 ? 2 : highest_n);
      const double mu = (l + 1) * (k % 5 == 0 ? std::pow(10, between(-2, -1)) : between(0.1, 0.5));
      const double extremal = k % 3 == 0 ? 1 - std::pow(10, between(-3, -1)) : between(-0.99, 0.99);
      Case mode = kerr(extremal, mu, l, k % 4 == 0 ? l : whole(-l, l), n);
      if (k % 7 == 5) mode = schwarzschild(mu, l, n);
      if (k % 7 == 6) {
        mode = {"reissner-nordstrom", {{"charge", extremal}, {"mu", mu}, {"l", l}, {"n", n}}};
      }
      modes.push_back(completed(mode));
    }
    return modes;
  }

  /// Heavy fields that turn with a rapidly spinning hole, where levels trade places with other
  /// modes.
  std::vector<Case> take_corotating(int count) {
    std::vector<Case> modes;
    for (int k = 0; k < count; ++k) {
      const int l = whole(2, 8);
      const double a = 1 - std::pow(10, between(-3, -1.7));
      const double mu = (l + 1) * between(0.47, 0.5);
      modes.push_back(completed(kerr(a, mu, l, k % 3 == 0 ? l - 1 : l, whole(0, 1 + k % 2 * 9))));
    }
    return modes;
  }

  /// With masses of about l + 1, where the width is a good part of the frequency.
  std::vector<Case> take_heavy(int count) {
    std::vector<Case> modes;
    for (int k = 0; k < count; ++k) {
      const int l = whole(7, 11);
      const double a = between(-0.5, 0.5);
      modes.push_back(completed(kerr(a, (l + 1) * between(0.85, 1.1), l, l, k % 2)));
    }
    return modes;
  }

  std::vector<Case> take_near_peak(int count) {
    std::vector<Case> modes;
    for (int k = 0; k < count; ++k) {
      const int l = whole(1, 8);
      const double a = between(0.85, 0.995);
      modes.push_back(completed(kerr(a, l * between(0.3, 0.48), l, l, k % 3)));
    }
    return modes;
  }

 private:
  double between(double low, double high) {
    return low + (high - low) * static_cast<double>(random_() % 10'000) / 1e4;
  }
  int whole(int low, int high) { return low + static_cast<int>(between(0, high - low + 1)); }

  std::mt19937 random_;
};

std::vector<std::optional<Result>> in_double(const std::vector<Case>& modes, int digits,
                                             const heun::Kernel& kernel = heun::chosen_kernel()) {
  std::vector<std::optional<Result>> results(modes.size());
  fast_results(modes, {.digits = digits}, results, kernel);
  return results;
}

/// At twelve digits the rounding errors of double fill a good part of the stated ones.
BOOST_AUTO_TEST_CASE(the_errors_of_every_instruction_set_cover_the_distance_from_mpfr) {
  std::vector<Case> modes = RandomModes(5).take(110, 12, 30);
  std::ranges::copy(RandomModes(5).take_corotating(15), std::back_inserter(modes));
  // More digits than a double-double gives.
  const std::vector<Result> wide = solve_all(modes, {.digits = 26});
  for (const heun::Kernel& kernel : heun::kernels()) {
    for (const auto& [digits, fewest] : {std::pair(10, 118), std::pair(12, 25)}) {
      const auto quick = in_double(modes, digits, kernel);
      int answered = 0;
      for (std::size_t k = 0; k < modes.size(); ++k) {
        if (!quick[k]) continue;
        ++answered;
        BOOST_TEST(agree(*quick[k], wide[k]), kernel.name << " in case " << k);
      }
      BOOST_TEST(answered >= fewest);
    }
  }
}

/// `direct` takes the radial equation as it stands, and labels a level by counting its nodes and by
/// following its own condition in the mass.
BOOST_AUTO_TEST_CASE(labels_and_digits_are_those_of_direct_integration_in_mpfr) {
  std::vector<Case> modes = RandomModes(6).take(42, 8, 12);
  std::ranges::copy(RandomModes(6).take_corotating(16), std::back_inserter(modes));
  const std::vector<Result> checks =
      solve_all(modes, {.method = Method::direct, .digits = 13, .arithmetic = Arithmetic::mpfr});
  for (const heun::Kernel& kernel : heun::kernels()) {
    const auto quick = in_double(modes, 10, kernel);
    for (std::size_t k = 0; k < modes.size(); ++k) {
      BOOST_TEST(agree(quick[k].value_or(Result{}), checks[k]), kernel.name << " in case " << k);
    }
  }
}

/// Far above the barrier a path may lose the ingoing wave altogether in double.
BOOST_AUTO_TEST_CASE(the_errors_of_very_heavy_fields_hold) {
  const std::vector<Case> modes = RandomModes(8).take_heavy(40);
  const auto quick = in_double(modes, 10);
  int answered = 0;
  for (std::size_t k = 0; k < modes.size(); ++k) {
    if (!quick[k]) continue;
    ++answered;
    BOOST_TEST(agree(*quick[k], wide_result(modes[k], {.digits = 20}).value()), "case " << k);
  }
  BOOST_TEST(answered >= 5);
  // The root of the continued fraction, which has no path.
  BOOST_TEST(is_mode(solve(kerr("-0.348451", "10.322", 9, 8, 1)), "10.05156481", "-2.604420095"));
}

/// The value is the root of a continued fraction of 400,000 terms.
BOOST_AUTO_TEST_CASE(a_high_level_far_above_the_barrier_is_reached) {
  const Case mode = completed(kerr("0.986", "1.21", 2, 0, 30));
  BOOST_TEST(is_mode(in_double({mode}, 10)[0].value(), "1.209121261", "-8.510220425e-5"));
}

BOOST_AUTO_TEST_CASE(no_level_is_lost_and_no_two_overtones_share_one) {
  Sampler sampler(11);
  for (int k = 0; k < case_count(1500); ++k) {
    const int l = sampler.whole(0, 8);
    const int m = sampler.whole(-l, l);
    const int n = sampler.whole(0, 29);
    const double a = k % 2 == 0 ? sampler.uniform(0, 0.999) : 1 - sampler.logarithmic(1e-5, 0.1);
    const double mu = sampler.uniform(0.01, 0.5 * (l + 1));
    const Result level = solve(kerr(a, mu, l, m, n));
    const Result next = solve(kerr(a, mu, l, m, n + 1));
    BOOST_TEST((level.status == Status::ok && next.status == Status::ok && !agree(level, next)),
               "a = " << a << ", mu = " << mu << ", l, m, n = " << l << ", " << m << ", " << n);
  }
}

/// Here the semiclassical level and the true one go to different modes.
BOOST_AUTO_TEST_CASE(a_level_that_trades_places_keeps_its_label) {
  BOOST_TEST(is_mode(solve(kerr("0.9879", "1.643", 2, 2)), "1.034940289", "-0.1499232819"));
  BOOST_TEST(is_mode(solve(kerr("0.886", "3.88", 3, 3, 1)), "1.818460824", "-1.271433195"));
}

BOOST_AUTO_TEST_CASE(shooting_reaches_many_digits) {
  for (const Case& mode : {kerr("0.99", "2.2", 5, 5), kerr("0.5", "1.9", 3, -1, 1)}) {
    const Result fraction = solve(mode, {.method = Method::frobenius, .digits = 40});
    for (const int digits : {15, 25, 40}) {
      BOOST_TEST(agree(wide_result(completed(mode), {.digits = digits}).value(), fraction));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_continued_fraction_agrees_near_the_peak_of_growth) {
  const std::vector<Case> modes = RandomModes(9).take_near_peak(24);
  const std::vector<Result> fractions = solve_all(modes, {.method = Method::frobenius});
  for (std::size_t k = 0; k < modes.size(); ++k) {
    BOOST_TEST(agree(solve(modes[k]), fractions[k]), "case " << k << ": " << fractions[k].note);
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
  std::vector<Case> modes = RandomModes(7).take(40, 8, 10);
  std::ranges::copy(RandomModes(7).take_corotating(12), std::back_inserter(modes));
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
