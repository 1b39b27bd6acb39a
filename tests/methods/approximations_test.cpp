#include "methods/wkb/leaking_level.hpp"
#include "numerics/failure.hpp"
#include "spectra/request/request.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(approximations_test)

RadialProblem problem_for(const Case& mode) {
  return find_model(mode.model).build(completed(mode));
}

double width_ratio(const Result& x, const Result& y) { return x.omega().imag() / y.omega().imag(); }

BOOST_AUTO_TEST_CASE(double_double_holds_order_sixteen) {
  for (const Case& mode : {schwarzschild(0.02, 1), schwarzschild(0.28, 1), schwarzschild(0.36, 1),
                           kerr(0.2, 0.3, 1, 1), star(2.26, 3, 8)}) {
    const Result tuned = solve(mode, {.method = Method::wkb});
    const Result wide =
        solve(mode, {.method = Method::wkb, .digits = 20, .arithmetic = Arithmetic::mpfr});
    BOOST_TEST(matches_printed(wide.re, tuned.re));
    BOOST_TEST(abs(width_ratio(tuned, wide) - 1) < 1e-8);
  }
}

BOOST_AUTO_TEST_CASE(the_two_forms_of_gamow_differ_by_the_square_of_the_transmission) {
  const auto excess = [](double mu) {
    return width_ratio(solve(schwarzschild(mu, 1),
                             {.method = Method::wkb, .gamow = GamowForm::logarithmic}),
                       solve(schwarzschild(mu, 1), {.method = Method::wkb})) -
           1;
  };
  BOOST_TEST(abs(excess(0.1)) < 1e-9);
  BOOST_TEST((excess(0.42) > 0.005 && excess(0.42) < 1.0 / 45));  // T^2/48 + ..., with T < 1
}

BOOST_AUTO_TEST_CASE(wkb_fails_without_a_well_or_above_it) {
  BOOST_TEST(mentions(solve(schwarzschild(0.8, 0), {.method = Method::wkb}).note, "no well"));
  BOOST_TEST(mentions(solve(star(2.26, 2, 9), {.method = Method::wkb}).note, "above the barrier"));
  BOOST_TEST(
      mentions(solve(potential("x^4"), {.method = Method::wkb}).note, "flat to second order"));
}

BOOST_AUTO_TEST_CASE(the_actions_of_a_poeschl_teller_well_are_exact) {
  // For V = -D/cosh^2 x, I = pi (sqrt(D) - sqrt(-E)), and the first correction is pi / (8 sqrt(D)).
  const RadialProblem problem = problem_for(potential("-9/cosh(x)^2"));
  PotentialWell well(problem, {}, {.digits = 12});
  const Actions actions = well.actions(-4);
  BOOST_TEST(abs(to_double(actions.well) - pi<double>()) < 1e-11);
  BOOST_TEST(abs(to_double(actions.well_slope) - pi<double>() / 4) < 1e-11);
  BOOST_TEST(abs(to_double(well.well_correction(-4)) - pi<double>() / 24) < 1e-9);
  BOOST_TEST((!actions.barrier[0] && !actions.barrier[1]));
  BOOST_CHECK_THROW(well.actions(-10), Failure);
  BOOST_CHECK_THROW(well.actions(1), Failure);
}

BOOST_AUTO_TEST_CASE(the_horizon_exponent_is_that_of_kerr) {
  // At a = 0.6 the horizons are at 1.8 and 0.2.
  const RadialProblem problem = problem_for(kerr(0.6, 0.3, 1, 1));
  PotentialWell well(problem, {}, {});
  BOOST_TEST(abs(*well.horizon_exponent(Side::left, 0.0625) - (3.6 * 0.25 - 0.6) / 1.6) < 1e-13);
  BOOST_TEST(!well.horizon_exponent(Side::right, 0.0625).has_value());
}

BOOST_AUTO_TEST_CASE(a_leaking_level_shares_its_width_between_the_sides) {
  const Estimate level = leaking_level(4, {BigFloat(-0.25), BigFloat(-0.75)}, 0, 0.5);
  BOOST_TEST((level.omega.re == 2 && level.omega.im == -0.25 && level.im_error == 0.125));
  BOOST_TEST((*level.im_left == -0.0625 && *level.im_right == -0.1875));
  const Estimate unstable = leaking_level(-9, {}, 0, 0);
  BOOST_TEST((unstable.omega.re == 0 && unstable.omega.im == 3));
}

BOOST_AUTO_TEST_CASE(peak_transmission_holds_just_under_the_top) {
  const Case mode = potential("x^2*exp(-x^2/20)", 3);
  BOOST_TEST(abs(width_ratio(solve(mode, {.method = Method::peak_transmission}), solve(mode)) - 1) <
             0.15);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
