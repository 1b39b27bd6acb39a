#include "methods/heun/kernel.hpp"
#include "methods/heun/mass_continuation.hpp"
#include "tests/support/check.hpp"

namespace quasibound::heun {
BOOST_AUTO_TEST_SUITE(heun_test)

using Plane = Complex<double>;
using ScalarStepper = TaylorStepper<double, ScalarForm<double>>;
const ScalarForm<double> scalar_form{.gap = 2};

HeunFamily<double> kerr_family(double a, double mu, int l, int m) {
  return HeunFamily<double>::of(a, 0, mu, l, m);
}

BOOST_AUTO_TEST_CASE(a_taylor_step_gives_the_sine_and_the_cosine) {
  // P = k^2 D^2 leaves u'' + k^2 u = 0.
  const Plane k(1.5, 0.25);
  const Plane h(0.8, -0.6);
  ScalarStepper stepper(scalar_form, {0, 0, k * k * 4, k * k * 4, k * k}, double_order);
  const auto [f, g] = stepper.step({4, -1}, h).solutions;
  const Plane turn = exp(times_i(k * h));
  const Plane cosine = (turn + inverse(turn)) / 2;
  const Plane sine = times_i(inverse(turn) - turn) / 2;
  for (const Plane& miss :
       {f.value_before - cosine, f.value_after - cosine, f.slope_after + sine * k * h,
        g.value_before + sine / (k * h), g.slope_before - cosine, g.slope_after - cosine}) {
    BOOST_TEST(abs(miss) < 1e-14);
  }
}

BOOST_AUTO_TEST_CASE(a_short_taylor_step_knows_its_error) {
  // P = 1 - 2D has the solution sqrt(D) (t + 1), which is singular at the horizons.
  const auto value = [](double t) { return sqrt(t * (t + 2)) * (t + 1); };
  const auto slope = [](double t) { return (2 * t * (t + 2) + 1) / sqrt(t * (t + 2)); };
  const double h = 0.38;
  const auto [f, g] = ScalarStepper(scalar_form, {1, -4, -2, 0, 0}, 12).step(1, h).solutions;
  const double miss =
      abs(f.slope_before * value(1) + (g.slope_before * slope(1) - slope(1 - h)) * h);
  const double error = f.error * value(1) + g.error * slope(1) * h;
  BOOST_TEST((error / 100 < miss && miss < error), miss << ' ' << error);
}

BOOST_AUTO_TEST_CASE(the_semiclassical_level_of_a_light_field_is_that_of_hydrogen) {
  for (const int l : {1, 8, 40}) {
    for (const int n : {0, 3, 100}) {
      MassContinuation<double> continuation(kerr_family(0.9, 0.01, l, 1), n);
      BOOST_TEST(continuation.follow_rule());
      BOOST_TEST(abs(continuation.level().principal.at - (l + n + 1.0)) < 0.1,
                 "l = " << l << ", n = " << n);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_rule_is_not_followed_where_it_may_mislead) {
  for (const auto& [family, n] : {std::pair(kerr_family(0.9879, 1.643, 2, 2), 0),
                                  {kerr_family(0.998, 3.215, 6, 6), 15},
                                  {kerr_family(0.9975, 1.987, 3, 3), 0}}) {
    BOOST_TEST(!MassContinuation<double>(family, n).follow_rule());
    BOOST_TEST(MassContinuation<double>(family, n).follow_exactly());
  }
}

BOOST_AUTO_TEST_CASE(an_overtone_beyond_the_quadrature_gets_no_label) {
  const Task<double> task{kerr_family(0.5, 0.3, 1, 1), 400};
  for (const auto search : {portable_kernel().shoot, portable_kernel().shoot_stepwise}) {
    ShootingOutcome shot;
    search(&task, &shot, 1);
    BOOST_TEST(shot.labelled == 0);
  }
}

BOOST_AUTO_TEST_CASE(both_continuations_reach_the_same_broad_level) {
  for (const int n : {0, 1, 9}) {
    const Task<double> task{kerr_family(0.7, 1.6, 3, -2), 1.0 * n};
    ShootingOutcome by_rule;
    ShootingOutcome stepwise;
    portable_kernel().shoot(&task, &by_rule, 1);
    portable_kernel().shoot_stepwise(&task, &stepwise, 1);
    BOOST_TEST((by_rule.labelled == 1 && stepwise.labelled == 1 &&
                abs(by_rule.appraisal.omega - stepwise.appraisal.omega) < 1e-12));
  }
}

/// Here t_2 sits on the inner horizon, and the path through it loses five digits.
BOOST_AUTO_TEST_CASE(a_wider_path_regains_the_digits_and_keeps_the_root) {
  const HeunFamily<double> family = kerr_family(0.9983, 3.897, 7, 7);
  MassContinuation<double> continuation(family, 16);
  BOOST_TEST_REQUIRE(continuation.follow_exactly());
  ShootingSearch<double> search(family, start_from(continuation.level(), false));
  const Appraisal<double> first = search.appraise(0, search.approach(true));
  search.widen_path(true);
  const Appraisal<double> second = search.appraise(0, true);
  BOOST_TEST(second.error.im < first.error.im / 100);
  BOOST_TEST(abs(second.omega - first.omega) < abs(first.error));
}

BOOST_AUTO_TEST_CASE(a_search_that_starts_between_two_levels_claims_neither) {
  const HeunFamily<double> family = kerr_family(0.9, 0.3, 1, 1);
  MassContinuation<double> continuation(family, 2);
  BOOST_TEST_REQUIRE(continuation.follow_rule());
  for (const double offset : {0.3, 0.5, 0.7}) {
    ShootingRoots<double> start = start_from(continuation.level(), true);
    start.principal.at += offset;
    ShootingSearch<double> search(family, start);
    BOOST_TEST(!(search.approach(true) && search.stayed_on_level()));
  }
}

/// A slope that is too steep makes each step look like the last.
BOOST_AUTO_TEST_CASE(steps_that_do_not_fall_give_no_digit) {
  const HeunFamily<double> family = kerr_family(0.5, 0.9, 1, 0);
  MassContinuation<double> continuation(family, 0);
  BOOST_TEST_REQUIRE(continuation.follow_rule());
  ShootingRoots<double> start = start_from(continuation.level(), false);
  start.principal.slope *= 5;
  BOOST_TEST(!(ShootingSearch<double>(family, start).appraise(0, true).error.im < 1));
}

/// The two conditions have nothing in common but the equation.
BOOST_AUTO_TEST_CASE(shooting_and_the_series_agree_within_their_errors) {
  for (const double mu : {0.02, 0.2, 0.45}) {
    for (const int l : {1, 2, 7}) {
      const Task<double> task{kerr_family(0.95, mu, l, 1), 2};
      SeriesOutcome series;
      ShootingOutcome shot;
      portable_kernel().sum_series(&task, &series, 1);
      portable_kernel().shoot(&task, &shot, 1);
      const Plane miss = series.appraisal.omega - shot.appraisal.omega;
      const Plane error = series.appraisal.error + shot.appraisal.error;
      BOOST_TEST((series.labelled == 1 && shot.labelled == 1 && abs(miss.re) < error.re &&
                  abs(miss.im) < error.im && error.im < 1e-10 * abs(shot.appraisal.omega.im)),
                 "mu = " << mu << ", l = " << l);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_width_changes_sign_at_the_superradiant_threshold) {
  const double a = 0.99;
  const double threshold = 3 * a / (2 * (1 + sqrt(1 - a * a)));
  int growing = 0;
  for (int k = 0; k < 20; ++k) {
    const Task<double> task{kerr_family(a, 1.4 + 0.005 * k, 3, 3), 0};
    ShootingOutcome shot;
    portable_kernel().shoot(&task, &shot, 1);
    const Plane omega = shot.appraisal.omega;
    BOOST_TEST((shot.labelled == 1 && (omega.im > 0) == (omega.re < threshold)));
    growing += omega.im > 0 ? 1 : 0;
  }
  BOOST_TEST((0 < growing && growing < 20));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound::heun
