// The two boundary solutions, and the paths on which they come in.

#include "methods/shooting/jost.hpp"
#include "tests/support/check.hpp"
#include "tests/support/problems.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(shooting_test)

std::optional<double> clear_foot(const char* formula, double degrees) {
  LinearEquation equation(1, 0, Expression::symbol("w") - in_x(formula), {"w"});
  return Sector(equation, 1, 0, HUGE_VAL, HUGE_VAL).first_clear_foot(degrees * pi<double>() / 180);
}

BOOST_AUTO_TEST_CASE(a_ray_leaves_beyond_the_poles_of_a_faint_feature) {
  BOOST_TEST(clear_foot("1e-20*tanh(x-50)", 60).value_or(0) > 49.1);
  BOOST_TEST(clear_foot("1e-20/(1+(x-50)^2)", 60).value_or(0) > 49.4);
  BOOST_TEST(clear_foot("1e-20*exp(-(x-50)^2)", 30).value_or(0) > 45);
}

BOOST_AUTO_TEST_CASE(no_ray_runs_where_the_potential_explodes) {
  BOOST_TEST(!clear_foot("exp(-x^2)", 60).has_value());
  BOOST_TEST(!clear_foot("sech(x)^2", 105).has_value());
}

/// Psi'/Psi of the solution from one end.
Point log_derivative(const Case& mode, const BoundaryCondition& end, double r, const Point& omega,
                     Route route) {
  Shooting shooting(problem_of(mode));
  const Frequency<double> frequency(omega, Unknown::omega);
  const Accuracy accuracy{53, route};
  const Path path = shooting.plan(end, {0, r}, frequency, accuracy);
  const Solution<double> psi =
      shooting.shoot(path, {0, r}, shooting.trial(frequency, accuracy)).psi;
  return psi.slope / psi.value;
}

BOOST_AUTO_TEST_CASE(both_routes_give_the_outgoing_wave_of_a_reflectionless_well) {
  // Psi = exp(i omega x) (tanh x - i omega).
  const double t = std::tanh(0.4);
  for (const Point& omega : {Point(1.3), Point(0.9, -0.4), Point(0.5, -1.3)}) {
    const Point exact = times_i(omega) + (1 - t * t) / (t - times_i(omega));
    for (const Route route : {Route::first, Route::check}) {
      const Case well = potential("-2*sech(x)^2");
      BOOST_TEST(abs(log_derivative(well, {Side::right, true}, 0.4, omega, route) - exact) < 1e-11);
      BOOST_TEST(abs(log_derivative(well, {Side::left, true}, -0.4, omega, route) + exact) < 1e-11);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_wave_that_decays_in_a_parabola_is_the_gaussian) {
  for (const Route route : {Route::first, Route::check})
    BOOST_TEST(abs(log_derivative(potential("x^2"), {Side::right}, 0.7, 1, route) + 0.7) < 1e-14);
}

BOOST_AUTO_TEST_CASE(a_series_that_ends_at_the_matching_place_keeps_all_digits) {
  const Case mode{"schwarzschild", {{"l", 0}, {"n", 1}}, {}, {{"spectrum", "ringdown"}}};
  BOOST_TEST(agree(solve(mode, {.method = Method::direct, .digits = 25}),
                   solve(mode, {.method = Method::frobenius, .digits = 25})));
}

BOOST_AUTO_TEST_CASE(a_ray_to_a_horizon_passes_the_centre_on_the_right_side) {
  for (const int n : {8, 10, 12}) {
    const Case mode{"schwarzschild", {{"l", 2}, {"n", n}}, {}, {{"spectrum", "ringdown"}}};
    BOOST_TEST(
        agree(solve(mode, {.method = Method::direct}), solve(mode, {.method = Method::frobenius})));
  }
}

BOOST_AUTO_TEST_CASE(the_wronskian_vanishes_at_a_mode_and_not_beside_it) {
  Shooting shooting(problem_of(potential("sech(x)^2")));
  const Point mode(std::sqrt(0.75), -1.5);
  const Condition condition =
      matching_condition(shooting, {{Side::left, true}, {Side::right, true}, {0, 0.2}}, {mode, 1});
  const Residual<double> at_mode = condition(Frequency(mode, Unknown::omega), {53});
  BOOST_TEST(abs(at_mode.value) < 1e-11);
  BOOST_TEST(at_mode.noise.whole < 1e-10);
  BOOST_TEST(abs(condition(Frequency(mode + 0.1, Unknown::omega), {53}).value) > 1e-2);
}

BOOST_AUTO_TEST_CASE(a_wave_that_falls_off_on_no_path_is_refused) {
  Shooting shooting(problem_of(potential("x^2*sech(x)^2")));
  const Frequency<double> steep({1e-3, -2}, Unknown::omega);
  BOOST_TEST(mentions(failure_of([&] {
                        shooting.plan({Side::right, true}, {}, steep, {});
                      }),
                      "on no path"));
}

BOOST_AUTO_TEST_CASE(the_surface_gravity_is_the_known_one_in_any_coordinate) {
  const auto gravity = [](const Case& mode, Side side) {
    return constant_value<double>(surface_gravity(problem_of(mode), side));
  };
  // (r_+ - 1)/(2 r_+) with r_+ = 1.8.
  BOOST_TEST(abs(gravity(kerr(0.6, 0.3, 1, 1), Side::left) - 2.0 / 9) < 1e-14);
  const Case isotropic{"metric",
                       {{"l", 1}},
                       {{"f", "((2*r-1)/(2*r+1))^2"},
                        {"B", "(2*r-1)*(2*r+1)/(4*r^2)"},
                        {"areal", "(2*r+1)^2/(4*r)"}}};
  BOOST_TEST(abs(gravity(isotropic, Side::left) - 0.25) < 1e-14);
  // f = 1 - 2/r - r^2/32 vanishes at r = 4, where its slope is -1/8.
  const Case de_sitter{"de-sitter", {{"l", 1}, {"lambda", 0.09375}}};
  BOOST_TEST(abs(gravity(de_sitter, Side::right) - 0.0625) < 1e-14);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
