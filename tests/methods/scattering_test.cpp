#include <cmath>
#include <numbers>

#include <boost/test/unit_test.hpp>

#include "quasibound/scatter.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
namespace {

Case static_wave(const char* model, const char* field, int l) {
  return {model, {{"l", l}}, {}, {{"field", field}}};
}

Case kerr_wave(const char* field, const Decimal& a, int l, int m) {
  return {"kerr", {{"a", a}, {"l", l}, {"m", m}}, {}, {{"field", field}}};
}

boost::test_tools::assertion_result same_share(const Scattering& x, const Scattering& y) {
  boost::test_tools::assertion_result outcome(x.status == Status::ok && y.status == Status::ok &&
                                              abs(x.value - y.value) <= x.error + y.error);
  outcome.message() << x.value << ' ' << x.note << " against " << y.value << ' ' << y.note;
  return outcome;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(scattering_test)

// Landau and Lifshitz, Quantum Mechanics, section 25, problem 4.
BOOST_AUTO_TEST_CASE(the_poschl_teller_barrier) {
  Sampler random(1);
  for (int k = 0; k < case_count(10); ++k) {
    const double height = random.logarithmic(0.3, 300);
    const double omega = random.logarithmic(0.01, 20);
    const double exact = 1 / (1 + std::pow(std::cosh(std::numbers::pi * std::sqrt(height - 0.25)) /
                                               std::sinh(std::numbers::pi * omega),
                                           2));
    const Scattering wave = scatter({"potential", {{"h", height}}, {{"V", "h/cosh(x)^2"}}}, omega);
    BOOST_TEST(std::abs(wave.value.to_double() - exact) <= wave.error.to_double() + 1e-13 * exact,
               height << ' ' << omega << ' ' << wave.value << ' ' << wave.note);
  }
}

// Flux is conserved, so a barrier passes as much from one side as from the other.
BOOST_AUTO_TEST_CASE(reciprocity) {
  const auto through = [](const char* formula) {
    return scatter({"potential", {}, {{"V", formula}}}, 0.9, {.digits = 20});
  };
  BOOST_TEST(same_share(through("2/(1 + x^2)^2 + 0.2*(1 + x/sqrt(1 + x^2))"),
                        through("2/(1 + x^2)^2 + 0.2*(1 - x/sqrt(1 + x^2))")));
}

// Page, Phys. Rev. D 13, 198: the leading power of omega.
BOOST_AUTO_TEST_CASE(low_frequencies) {
  const double omega = 1e-7;
  const auto ratio = [&](const Case& wave, double limit) {
    return std::abs(scatter(wave, omega).value.to_double() / limit - 1);
  };
  BOOST_TEST(ratio(static_wave("schwarzschild", "scalar", 0), 16 * std::pow(omega, 2)) < 1e-5);
  BOOST_TEST(ratio(static_wave("schwarzschild", "dirac", 1), std::pow(omega, 2)) < 1e-5);
  BOOST_TEST(ratio(static_wave("schwarzschild", "axial", 2), 256 * std::pow(omega, 6) / 225) <
             1e-5);
  // At a = 0.8, r_+ = 1.6 and Omega = 1/4.
  BOOST_TEST(ratio(kerr_wave("electromagnetic", 0.8, 1, 1),
                   4.0 / 9 * 12.8 * (omega - 0.25) * std::pow(omega, 3)) < 1e-5);
}

BOOST_AUTO_TEST_CASE(equations_of_one_field_agree) {
  Sampler random(2);
  for (int k = 0; k < case_count(5); ++k) {
    const int l = random.whole(2, 5);
    const double omega = random.logarithmic(0.02, 1.5);
    const auto of = [&](const Case& wave) { return scatter(wave, omega); };
    const Scattering axial = of(static_wave("schwarzschild", "axial", l));
    BOOST_TEST(same_share(axial, of(static_wave("schwarzschild", "polar", l))));
    BOOST_TEST(same_share(axial, of(kerr_wave("gravitational", 0, l, 1))));
    BOOST_TEST(same_share(of(static_wave("schwarzschild", "electromagnetic", l)),
                          of(kerr_wave("electromagnetic", 0, l, 0))));
  }
}

BOOST_AUTO_TEST_CASE(waves_are_amplified_below_the_threshold) {
  Sampler random(3);
  for (int k = 0; k < case_count(12); ++k) {
    const double a = random.uniform(0, 0.999);
    const int l = random.whole(2, 4);
    const int m = random.whole(-1, l);
    const double omega = random.logarithmic(0.05, 1.5);
    const Case wave =
        kerr_wave(std::array{"scalar", "electromagnetic", "gravitational"}.at(k % 3), a, l, m);
    const Scattering share = scatter(wave, omega);
    BOOST_TEST((share.value < 0) == (omega < m * a / (2 + 2 * std::sqrt(1 - a * a))));
    BOOST_TEST(share.value <= 1);
    BOOST_TEST(same_share(share, scatter(wave, omega, {.digits = 18})));
  }
  for (const char* field : {"scalar", "gravitational"}) {
    const Scattering edge = scatter(kerr_wave(field, 0.8, 2, 2), 0.5);
    BOOST_TEST((edge.status == Status::ok && edge.value.is_zero()));
  }
}

// On a static hole the threshold is q Q / r_+, here 0.9 * 0.6 / 1.8.
BOOST_AUTO_TEST_CASE(a_charged_wave_is_amplified_whether_or_not_it_can_be_bound) {
  const auto share = [](double mass, double omega) {
    return scatter(
        {"reissner-nordstrom", {{"charge", 0.6}, {"field-charge", 0.9}, {"mu", mass}, {"l", 0}}},
        omega);
  };
  for (const double mass : {0.0, 0.1}) {
    BOOST_TEST(share(mass, 0.29).value < 0);
    BOOST_TEST((share(mass, 0.3).status == Status::ok && share(mass, 0.3).value.is_zero()));
    BOOST_TEST(share(mass, 0.31).value > 0);
  }
  BOOST_TEST(same_share(share(0, 0.2), share(1e-8, 0.2)));
}

BOOST_AUTO_TEST_CASE(a_short_wave_is_swallowed_whole) {
  for (const int m : {-2, 0, 2}) {
    const Scattering wave = scatter(kerr_wave("gravitational", 0.99, 2, m), 20);
    BOOST_TEST((wave.status == Status::ok && wave.value == 1), wave.note);
  }
}

BOOST_AUTO_TEST_CASE(the_series_at_the_barrier_top) {
  const Case wave = static_wave("schwarzschild", "axial", 4);
  for (const double omega : {0.7, 0.8, 0.9}) {
    const Scattering series = scatter(wave, omega, {.method = Method::wkb});
    BOOST_TEST(same_share(series, scatter(wave, omega)));
    BOOST_TEST(series.error < series.value * Decimal("0.01"));
  }
  BOOST_TEST(mentions(scatter(kerr_wave("scalar", 0.5, 1, 1), 0.3, {.method = Method::wkb}).note,
                      "depends on omega"));
}

BOOST_AUTO_TEST_CASE(closed_ends_and_refusals) {
  BOOST_TEST(mentions(scatter(schwarzschild(0.3, 1), 0.3).note, "no wave comes in"));
  const Scattering star_wave = scatter(star(3, 2), 0.3);
  BOOST_TEST((star_wave.status == Status::ok && star_wave.value.is_zero()));
  BOOST_TEST(mentions(refusal([] { scatter(schwarzschild(0, 1), 0); }), "0 < omega"));
  BOOST_TEST(mentions(refusal([] { scatter(schwarzschild(0, 1, 2), 1); }), "no n"));
  BOOST_TEST(mentions(refusal([] { scatter(schwarzschild(0, 1), 1, {Method::frobenius}); }),
                      "auto, direct or wkb"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace quasibound
