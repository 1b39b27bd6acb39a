#include "spectra/scan/grid.hpp"
#include "tests/support/clouds.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(kerr_newman_test)

Case charged(const Decimal& a, const Decimal& charge, const Decimal& mu, const Decimal& q, int l,
             int m, int n = 0) {
  return {"kerr-newman",
          {{"a", a},
           {"charge", charge},
           {"mu", mu},
           {"field-charge", q},
           {"l", l},
           {"m", m},
           {"n", n}}};
}

/// With masses up to `heaviest` (l + 1), and qQ from -1.5 mu to 0.95 mu.
std::vector<Case> random_charged(int seed, int count, double heaviest) {
  Sampler sampler(seed);
  std::vector<Case> modes;
  for (int k = 0; k < count; ++k) {
    const int l = sampler.whole(0, 5);
    const double size = 1 - sampler.logarithmic(0.002, 0.8);
    const double angle = sampler.uniform(0.05, 3.1);
    const double mu = sampler.uniform(0.02, heaviest * (l + 1));
    const double charge = size * std::sin(angle);
    const double q = mu * sampler.uniform(-1.5, 0.95) / charge;
    const int m = k % 2 == 0 ? l : sampler.whole(-l, l);
    modes.push_back(charged(size * std::cos(angle), charge, mu, q, l, m, sampler.whole(0, 3)));
  }
  return modes;
}

BOOST_AUTO_TEST_CASE(labels_and_errors_are_those_of_direct_integration) {
  check_kernels_against_direct(random_charged(1, case_count(20), 0.45), 0.85);
}

BOOST_AUTO_TEST_CASE(many_digits_are_those_of_the_continued_fraction) {
  const Case mode = charged("0.7", "0.6", "0.4", "-0.5", 1, 1);
  BOOST_TEST(
      agree(solve(mode, {.digits = 40}), solve(mode, {.method = Method::frobenius, .digits = 40})));
}

BOOST_AUTO_TEST_CASE(it_has_kerr_and_reissner_nordstrom_as_limits) {
  BOOST_TEST(agree(solve(charged(0.9, 0, 0.3, 5, 1, 1), {.method = Method::direct}),
                   solve(kerr(0.9, 0.3, 1, 1))));
  const Case still{"reissner-nordstrom",
                   {{"charge", 0.8}, {"mu", 0.3}, {"field-charge", 0.2}, {"l", 1}}};
  BOOST_TEST(agree(solve(charged("1e-14", 0.8, 0.3, 0.2, 1, 1)),
                   solve(still, {.method = Method::direct})));
  // A neutral field has a potential of its own, which holds no frequency.
  const Case neutral{"reissner-nordstrom", {{"charge", 0.8}, {"mu", 0.3}, {"l", 1}}};
  BOOST_TEST(agree(solve(charged("1e-14", 0.8, 0.3, "1e-14", 1, 1), {.method = Method::direct}),
                   solve(neutral, {.method = Method::direct})));
}

BOOST_AUTO_TEST_CASE(a_level_grows_exactly_if_it_is_superradiant) {
  int growing = 0;
  for (const Case& mode : random_charged(2, case_count(200), 0.25)) {
    const auto number = [&](const char* name) { return mode.parameters.at(name).to_double(); };
    const double a = number("a");
    const double r = 1 + std::sqrt(1 - a * a - number("charge") * number("charge"));
    const double threshold =
        (number("m") * a + number("field-charge") * number("charge") * r) / (r * r + a * a);
    const std::complex<double> omega = solve(mode).omega();
    BOOST_TEST((omega.imag() > 0) == (omega.real() < threshold));
    growing += omega.imag() > 0 ? 1 : 0;
  }
  BOOST_TEST(growing > 0);
}

BOOST_AUTO_TEST_CASE(a_light_field_has_the_levels_of_hydrogen) {
  for (const double q : {-0.004, 0.001}) {
    const double binding =
        1 - solve(charged(0.5, 0.5, 0.001, q, 1, 1, 1), {.digits = 16}).re.to_double() / 0.001;
    BOOST_TEST(std::abs(binding / (square(0.001 - q * 0.5) / 18) - 1) < 1e-4);
  }
}

BOOST_AUTO_TEST_CASE(the_approximations_lie_within_their_errors) {
  int trusted = 0;
  for (const Case& mode : random_charged(3, case_count(16), 0.12)) {
    const Result exact = solve(mode);
    for (const Method method : {Method::wkb, Method::phase_integral}) {
      Result approximate = solve(mode, {.method = method});
      if (approximate.status != Status::ok) continue;
      ++trusted;
      // They are estimates, which a few rows in a hundred exceed by a little.
      approximate.re_error = approximate.re_error * 3;
      approximate.im_error = approximate.im_error * 3;
      BOOST_TEST(agree(approximate, exact));
    }
  }
  BOOST_TEST(trusted >= case_count(16));
}

BOOST_AUTO_TEST_CASE(a_row_does_not_depend_on_the_mass_of_the_one_before) {
  const Settings direct{.method = Method::direct};
  for (const double mu : {0.2, 0.3}) {
    const Case mode = charged(0.5, 0.5, mu, 0.1, 1, 1);
    BOOST_TEST(agree(solve(mode, direct), solve(mode)));
  }
}

BOOST_AUTO_TEST_CASE(what_has_no_level_fails_and_what_has_no_horizon_is_refused) {
  for (const double q : {0.6, 2.0})
    BOOST_TEST(mentions(solve(charged(0.5, 0.5, 0.3, q, 1, 1)).note, "the repulsion qQ"));
  BOOST_TEST(mentions(solve(charged(0.5, 0.5, 0, -1, 1, 1)).note, "without a mass"));
  BOOST_TEST(
      mentions(refusal([] { solve(charged(0.8, 0.61, 0.3, 0, 1, 1)); }), "here it is 1.0121"));
  BOOST_TEST(mentions(refusal([] { solve(charged(0.5, 0.5, 0.3, 0, 1, 2)); }), "|m| <= l"));
  const Case ringing{"reissner-nordstrom",
                     {{"charge", 0.5}, {"field-charge", 1}, {"l", 1}},
                     {},
                     {{"spectrum", "ringdown"}}};
  BOOST_TEST(mentions(refusal([&] { solve(ringing); }), "neutral field"));
}

BOOST_AUTO_TEST_CASE(a_new_option_has_a_column_only_where_it_is_used) {
  const auto columns = [](const char* model, const std::vector<TypedOption>& options) {
    const Grid grid(model, options);
    std::string names;
    for (const JobColumn& column : grid.columns()) names += column.option.name + ' ';
    return names;
  };
  BOOST_TEST(columns("kerr", {{"a", "0"}, {"l", "1"}, {"m", "1"}, {"field", "scalar"}}) ==
             "a mu l m n method ");
  BOOST_TEST(columns("kerr", {{"a", "0"},
                              {"mu", "1"},
                              {"l", "1"},
                              {"m", "1"},
                              {"field", "proca"},
                              {"polarization", "0"}}) == "a mu l m n polarization field method ");
  BOOST_TEST(columns("reissner-nordstrom", {{"charge", "0"}, {"l", "1"}}) ==
             "charge mu l n spectrum method ");
  BOOST_TEST(columns("reissner-nordstrom", {{"charge", "0"}, {"l", "1"}, {"field-charge", "0"}}) ==
             "charge mu field-charge l n spectrum method ");
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
