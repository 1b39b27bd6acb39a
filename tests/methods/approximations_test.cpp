#include "methods/phase_integral/phase_integral.hpp"
#include "methods/phase_integral/well_phase.hpp"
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

BOOST_AUTO_TEST_CASE(the_leading_period_is_the_action_on_the_real_axis) {
  const RadialProblem problem = leading_problem(problem_for(kerr(0.5, 0.3, 1, 1)));
  RealAxis axis(problem, {}, {.digits = 14});
  const BigFloat energy = 0.0878;
  const Actions real = axis.actions(energy);
  const WellTerms terms = WellPhase(axis, 2, to_double(energy)).at(energy, true);
  BOOST_TEST(abs(terms.well[0] - real.well) < 1e-9);
  BOOST_TEST(abs(terms.barrier[0]->front() - *real.barrier[0]) < 1e-9);
}

BOOST_AUTO_TEST_CASE(deforming_the_contours_changes_nothing) {
  for (const Case& mode : {schwarzschild(0.3, 1), star(2.26, 2, 5)}) {
    const Level level = level_of(completed(mode));
    const Estimate wide = phase_integral(problem_for(mode), level, {.order = 3});
    const Estimate tight = phase_integral(problem_for(mode), level, {.order = 3}, 0.3);
    BOOST_TEST(abs(tight.omega.re / wide.omega.re - 1) < 1e-9);
    BOOST_TEST(abs(tight.omega.im / wide.omega.im - 1) < 1e-6);
  }
}

BOOST_AUTO_TEST_CASE(the_phase_integral_changes_sign_with_the_mode) {
  // The threshold of this level is at a = 0.87714.
  for (const double a : {0.876, 0.878}) {
    const Result exact = solve(kerr(a, 0.3, 1, 1));
    BOOST_TEST(exact.im.negative() == (a < 0.877));
    BOOST_TEST(
        abs(width_ratio(solve(kerr(a, 0.3, 1, 1), {.method = Method::phase_integral, .order = 3}),
                        exact) -
            1) < 0.01);
  }
}

BOOST_AUTO_TEST_CASE(a_sharp_level_has_an_error_as_sharp) {
  const Case mode = schwarzschild(0.8, 10);
  const Result exact = solve(mode, {.digits = 24});
  const Result found = solve(mode, {.method = Method::phase_integral, .digits = 24});
  BOOST_TEST((abs(found.re - exact.re) <= found.re_error));
  BOOST_TEST(found.re_error.to_double() < 1e-15);
}

BOOST_AUTO_TEST_CASE(a_surface_deep_in_the_barrier_is_carried) {
  const Result found = solve(star(2.26, 3), {.method = Method::phase_integral, .order = 3});
  BOOST_TEST(abs(found.omega().imag() / -1.5383e-13 - 1) < 0.02);
}

BOOST_AUTO_TEST_CASE(peak_transmission_holds_just_under_the_top) {
  const Case mode = potential("x^2*exp(-x^2/20)", 3);
  BOOST_TEST(abs(width_ratio(solve(mode, {.method = Method::peak_transmission}), solve(mode)) - 1) <
             0.15);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
