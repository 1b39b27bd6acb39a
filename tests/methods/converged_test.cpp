#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(converged_test)

BOOST_AUTO_TEST_CASE(the_hard_kerr_modes_have_their_known_digits) {
  for (const Method method : {Method::automatic, Method::direct}) {
    const Settings settings{.method = method, .digits = 17};
    BOOST_TEST(is_mode(solve(kerr(0.99, 0.8, 2, 2), settings), "0.7645036293725754",
                       "2.148495706472703e-8"));
    BOOST_TEST(is_mode(solve(kerr(0.9999, 0.45, 1, 1), settings), "0.4357741181924523",
                       "1.624475576572506e-7"));
    BOOST_TEST(is_mode(solve(kerr(0.9, 0.05, 1, 1), settings), "0.04998433442839095",
                       "2.135269927824237e-14"));
    BOOST_TEST(is_mode(solve(kerr(0.998, "1.048221855466165", 3, 3), settings), "1.005310079312807",
                       "3.695012722201018e-10"));
  }
}

BOOST_AUTO_TEST_CASE(three_routes_give_forty_digits) {
  for (const Method method : {Method::automatic, Method::frobenius, Method::direct}) {
    BOOST_TEST(is_mode(solve(kerr(0.9, 0.3, 1, 1), {.method = method, .digits = 40}),
                       "0.2962955363424646777147008526974274189523",
                       "1.477759534972360789922543419320897338063e-8"));
  }
}

BOOST_AUTO_TEST_CASE(the_fraction_agrees_with_direct_integration_on_broad_modes) {
  for (const Case& mode : {schwarzschild(0.8, 0), schwarzschild(2, 1, 30), kerr(-0.9, 1.5, 2, 2, 1),
                           kerr(-0.9999, 1.549, 0, 0)}) {
    BOOST_TEST(agree(solve(mode, {.method = Method::frobenius, .digits = 6}),
                     solve(mode, {.method = Method::direct, .digits = 6})));
  }
}

BOOST_AUTO_TEST_CASE(the_tuned_path_agrees_with_mpfr) {
  for (const Method method : {Method::frobenius, Method::direct}) {
    BOOST_TEST(agree(solve(kerr(0.7, 0.3, 1, 1), {.method = method}),
                     solve(kerr(0.7, 0.3, 1, 1),
                           {.method = method, .digits = 14, .arithmetic = Arithmetic::mpfr})));
  }
}

BOOST_AUTO_TEST_CASE(overtones_are_neither_skipped_nor_repeated) {
  // The principal number mu^2/eta rises by about 1 from each to the next.
  for (const double mu : {0.3, 1.0}) {
    std::complex<double> before;
    for (int n = 0; n <= 8; ++n) {
      const std::complex<double> omega =
          solve(schwarzschild(mu, 0, n), {.method = Method::direct}).omega();
      const std::complex<double> principal = mu * mu / std::sqrt(mu * mu - omega * omega);
      if (n > 0) BOOST_TEST(std::abs(principal - before - 1.0) < 0.4);
      before = principal;
    }
  }
}

BOOST_AUTO_TEST_CASE(a_broad_level_stays_continuous_among_the_modes_of_the_horizon) {
  const auto omega = [](double mu) { return solve(kerr(0.999, mu, 2, 2)).omega(); };
  BOOST_TEST(std::abs(omega(1.9) - (omega(1.8) + omega(2)) / 2.0) < 1e-3);
}

BOOST_AUTO_TEST_CASE(a_short_fraction_is_not_taken_for_a_converged_one) {
  // Its root has the right level here, and a width that is too large by 1e43.
  const Case mode = schwarzschild(0.001, 4);
  BOOST_TEST(
      is_mode(solve(mode, {.method = Method::direct, .digits = 6}), "1.00000e-3", "-1.20779e-78"));
  BOOST_TEST(mentions(solve(mode, {.method = Method::frobenius}).note, "needs more than"));
  const Result cut = solve(schwarzschild(0.02, 1), {.method = Method::frobenius, .terms = 4000});
  BOOST_TEST(cut.status == Status::doubtful);
  BOOST_TEST(abs(cut.im - Decimal("-8.744672926e-19")) <= cut.im_error);
}

BOOST_AUTO_TEST_CASE(a_distant_cosmological_horizon_is_no_obstacle_to_ringdown) {
  const auto ringing = [](double lambda, double mu, int n) {
    return solve({"de-sitter",
                  {{"lambda", lambda}, {"mu", mu}, {"l", 2}, {"n", n}},
                  {},
                  {{"spectrum", "ringdown"}}});
  };
  // Integration along the real axis, from the horizon itself, gives this value.
  BOOST_TEST(is_mode(ringing(0.003, 0, 3), "0.3897695066", "-0.7263981659"));
  Case flat = schwarzschild(0, 2, 1);
  flat.choices["spectrum"] = "ringdown";
  BOOST_TEST(agree(ringing(1e-13, 0, 1), solve(flat)));
}

// The width is that of a proof.
BOOST_AUTO_TEST_CASE(the_error_covers_two_routes_that_agree_by_chance) {
  const Result level = solve(schwarzschild(0.2, 3), {.method = Method::direct});
  BOOST_TEST(abs(level.im - Decimal("-1.454162169613036e-20")) <= level.im_error);
}

BOOST_AUTO_TEST_CASE(a_mode_that_does_not_exist_is_a_failed_row) {
  Case in_well = star(2.26, 2, 8);
  in_well.parameters["well"] = 0;
  BOOST_TEST(mentions(solve(in_well).note, "traps n = 0 to 7"));
  BOOST_TEST(mentions(solve(star(4, 2)).note, "no well"));
  BOOST_TEST(mentions(solve(schwarzschild(0, 1)).note, "no well"));
  BOOST_TEST(mentions(solve(star(2.26, 2), {.method = Method::frobenius}).note,
                      "no three-term recurrence"));
  BOOST_CHECK_THROW(solve(star(4, 2)).omega(), std::runtime_error);
}

BOOST_AUTO_TEST_CASE(the_partial_widths_of_a_mirrored_well_change_places) {
  const Result one = solve(potential("x^2*exp(-(x-0.2)^2/12)"));
  const Result other = solve(potential("x^2*exp(-(x+0.2)^2/12)"));
  BOOST_TEST(matches_printed(one.im_left.value(), other.im_right.value()));
  BOOST_TEST(abs(*one.im_left) > abs(*one.im_right) * 10);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
