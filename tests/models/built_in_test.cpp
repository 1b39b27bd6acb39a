#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(built_in_test)

BOOST_AUTO_TEST_CASE(the_known_modes_are_found) {
  const Case charged{"reissner-nordstrom", {{"charge", 0.6}, {"mu", 0.3}, {"l", 1}}};
  BOOST_TEST(is_mode(solve(charged, {.digits = 12}), "0.296255933229", "-4.77673936e-6"));
  BOOST_TEST(
      matches_printed(solve(charged, {.method = Method::wkb, .digits = 12}).re, "0.296251928934"));
  BOOST_TEST(is_mode(solve({"wormhole", {{"throat", 2.05}, {"l", 5}, {"n", 1}}}, {.digits = 12}),
                     "0.495331431708", "-1.11840564e-16"));
  BOOST_TEST(is_mode(solve(star(2.26, 3, 3)), "0.268576548", "-2.009696e-9"));
}

BOOST_AUTO_TEST_CASE(kerr_without_spin_is_schwarzschild) {
  for (const Method method : {Method::wkb, Method::frobenius, Method::direct}) {
    const Result rotating = solve(kerr(0, 0.3, 2, 1, 1), {.method = method, .digits = 8});
    const Result still = solve(schwarzschild(0.3, 2, 1), {.method = method, .digits = 8});
    BOOST_TEST(is_mode(rotating, still.re, still.im));
  }
}

BOOST_AUTO_TEST_CASE(reversing_spin_and_m_changes_nothing) {
  for (const Method method : {Method::automatic, Method::wkb, Method::direct}) {
    const Result forward = solve(kerr(0.5, 0.5, 2, 1), {.method = method});
    BOOST_TEST(is_mode(solve(kerr(-0.5, 0.5, 2, -1), {.method = method}), forward.re, forward.im));
  }
}

BOOST_AUTO_TEST_CASE(a_light_field_is_hydrogen) {
  // Detweiler's width, with the factor 1/2 of Pani et al. (Phys. Rev. D 86, 104017): a mu^9 / 48.
  const Result mode = solve(kerr(0.9, 1e-5, 1, 1), {.digits = 20});
  BOOST_TEST(std::abs((Decimal(1e-5) - mode.re).to_double() / (1e-15 / 8) - 1) < 1e-8);
  BOOST_TEST(std::abs(mode.im.to_double() / (0.9e-45 / 48) - 1) < 1e-3);
}

BOOST_AUTO_TEST_CASE(a_body_without_a_horizon_binds_exactly) {
  for (const int l : {0, 1}) {
    const Result mode =
        solve({"star", {{"radius", 5}, {"mu", 0.3}, {"l", l}}, {}, {{"field", "scalar"}}});
    BOOST_TEST(mode.status == Status::ok);
    BOOST_TEST((mode.im.is_zero() && mode.im_error.is_zero() && mode.re < 0.3));
  }
}

BOOST_AUTO_TEST_CASE(a_thin_shell_is_the_limit_of_a_thick_one) {
  const Case thin{"gravastar", {{"radius", 2.02}, {"l", 4}}};
  Case thick = thin;
  thick.parameters["thickness"] = 1e-6;
  BOOST_TEST(std::abs(solve(thick).omega().imag() / solve(thin).omega().imag() - 1) < 1e-3);
  BOOST_TEST(mentions(solve(thin, {.method = Method::wkb}).note, "sits on the shell"));
}

BOOST_AUTO_TEST_CASE(a_value_out_of_range_is_refused_by_name) {
  const auto message = [](const Case& mode) { return refusal([&] { solve(mode); }); };
  BOOST_TEST(mentions(message(kerr(1.01, 0.3, 1, 1)), "-1 <= a <= 1"));
  BOOST_TEST(mentions(message(kerr(0.5, 0.3, 1, 2)), "|m| <= l"));
  BOOST_TEST(mentions(message(star(2.25, 2)), "2.25 < radius"));
  BOOST_TEST(mentions(message({"ker"}), "did you mean 'kerr'"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
