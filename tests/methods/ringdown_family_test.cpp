#include <complex>

#include <boost/test/unit_test.hpp>

#include "methods/fraction/family_root.hpp"
#include "numerics/algorithms/spin_weighted.hpp"
#include "tests/support/check.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
namespace {

Case ringing(const char* model, const char* field, int l, int n) {
  return {model, {{"l", l}, {"n", n}}, {}, {{"field", field}, {"spectrum", "ringdown"}}};
}

Case ringing_kerr(const char* field, const Decimal& a, int l, int m, int n) {
  Case mode = ringing("kerr", field, l, n);
  mode.parameters.insert({{"a", a}, {"m", m}});
  return mode;
}

/// Schwarzschild as a formula has no recurrence, and takes its labels from the barrier top.
Case typed_like(Case mode, const char* f = "1 - 2/r") {
  mode.model = "metric";
  mode.formulas = {{"f", f}};
  return mode;
}

Case random_ringing_kerr(Sampler& random, double least_gap, int highest_overtone) {
  const int spin = random.whole(0, 2);
  const int l = std::max(spin, 1) + random.whole(0, 3);
  const Decimal a = 1 - Decimal(random.logarithmic(least_gap, 1));
  const int m = random.whole(-l, l);
  Case mode = ringing_kerr(std::array{"scalar", "electromagnetic", "gravitational"}.at(spin), a, l,
                           m, random.whole(0, highest_overtone));
  if (spin == 0) mode.parameters["mu"] = random.uniform(0, 0.1 * l);
  return mode;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(ringdown_family_test)

// Berti, Cardoso and Casals, Phys. Rev. D 73, 024013: the series in c to second order.
BOOST_AUTO_TEST_CASE(spin_weighted_eigenvalue_at_small_c) {
  const Point c(6e-4, -8e-4);
  for (const auto& [s, l, m] : {std::array{-2, 2, 2}, {-2, 5, -3}, {-1, 1, 0}, {2, 4, 4}}) {
    const auto h = [s = s, m = m](double j) {
      return (j * j - m * m) * square(j * j - s * s) / (2 * (j * j - 0.25) * j * j * j);
    };
    const Point series =
        l * (l + 1) - c * (2.0 * m * s * s / (l * (l + 1))) + c * c * (h(l + 1) - h(l) - 1);
    BOOST_TEST(abs(spin_weighted_eigenvalue(s, l, m, c) - series) < 1e-9);
  }
}

BOOST_AUTO_TEST_CASE(spin_weighted_eigenvalue_keeps_its_symmetries) {
  Sampler random(1);
  const WorkingPrecision precision(191);
  for (int k = 0; k < case_count(20); ++k) {
    const int s = random.whole(1, 2);
    const int l = s + random.whole(0, 20);
    const int m = random.whole(-l, l);
    const Point c(random.uniform(0, l / 2.0), -random.uniform(0, 2));
    const BigComplex wide = convert_complex<BigFloat>(c);
    const BigComplex value = spin_weighted_eigenvalue(s, l, m, wide);
    BOOST_TEST(log2_abs(spin_weighted_eigenvalue(-s, l, -m, -wide) - value) < -170);
    BOOST_TEST(abs(spin_weighted_eigenvalue(s, l, m, c) / to_double(value) - 1) < 1e-13);
  }
}

// A real c is bisected, and one just off the axis is followed from 0.
BOOST_AUTO_TEST_CASE(spin_weighted_eigenvalue_at_real_c) {
  Sampler random(7);
  for (int k = 0; k < case_count(20); ++k) {
    const int s = random.whole(1, 2);
    const int l = s + random.whole(0, 8);
    const int m = random.whole(-l, l);
    const double c = 3 + l / 2.0 + random.uniform(0, 1);
    BOOST_TEST(abs(spin_weighted_eigenvalue(s, l, m, Point(c)) -
                   spin_weighted_eigenvalue(s, l, m, Point(c, 1e-15))) < 1e-11);
  }
}

BOOST_AUTO_TEST_CASE(nollerts_series_solves_the_recurrence) {
  const WorkingPrecision precision(255);
  const RadialProblem problem = problem_of(ringing_kerr("gravitational", 0.6, 3, -2, 0));
  const auto fraction = family_fraction<BigFloat>(*problem.family, {0.3, -0.9}, 0, 0.6);
  const auto series = nollert_series(fraction, 24);
  const auto ratio = [&](int k) { return sum_at(series, 1 / sqrt(BigFloat(k))); };
  const auto miss = [&](int k) {
    return log2_abs(fraction.alpha(k) * ratio(k) + fraction.beta(k) +
                    fraction.gamma(k) / ratio(k - 1));
  };
  // k^2 times the order k^(-26/2).
  BOOST_TEST(abs(miss(1 << 16) - miss(1 << 18) - 22) < 0.2);
}

// Chen, Jing, Cao and Wang, Phys. Rev. D 112, 103036.
BOOST_AUTO_TEST_CASE(overtones_beyond_the_special_frequency) {
  const auto axial = [](int n) { return solve(ringing("schwarzschild", "axial", 2, n)); };
  BOOST_TEST(is_mode(axial(9), "0.06326350513", "-2.302644765"));
  BOOST_TEST(is_mode(axial(39), "0.07898194828", "-9.842641999"));
}

// The tables of Berti, Cardoso and Starinets, Class. Quantum Grav. 26, 163001.
BOOST_AUTO_TEST_CASE(kerr_overtones_before_and_after_two_of_them_pass) {
  const auto wave = [](double a, int n) {
    return solve(ringing_kerr("gravitational", a, 2, 2, n));
  };
  BOOST_TEST(is_mode(wave(0.7, 5), "0.423450372", "-0.917949532"));
  BOOST_TEST(is_mode(wave(0.7, 6), "0.423853566", "-1.09540753"));
  BOOST_TEST(is_mode(wave(0.9, 7), "0.618798838", "-0.933178317"));
}

BOOST_AUTO_TEST_CASE(the_special_frequency_takes_the_place_of_one_overtone) {
  for (const auto& [l, n, damping] : {std::array{2, 8, 2}, {3, 40, 10}}) {
    const Result special = solve(ringing("schwarzschild", "polar", l, n));
    BOOST_TEST(special.status == Status::doubtful);
    BOOST_TEST(mentions(special.note, "algebraically special"));
    BOOST_TEST(special.omega() == std::complex<double>(0, -damping));
  }
  BOOST_TEST(mentions(solve(ringing_kerr("gravitational", 0.5, 2, 2, 8)).note, "no single mode"));
}

// A mode that was skipped or taken twice would show as a step of 0.5 or of 0.
BOOST_AUTO_TEST_CASE(overtones_descend_in_even_steps) {
  Sampler random(2);
  for (const char* field : {"scalar", "dirac", "electromagnetic", "axial"}) {
    const int l = random.whole(2, 5);
    const RadialProblem problem = problem_of(ringing("schwarzschild", field, l, 0));
    double last = family_root(*problem.family, 0, 0).seed.value.im;
    for (int n = 1; n <= 100; ++n) {
      const Point omega = family_root(*problem.family, 0, n).seed.value;
      BOOST_TEST((last - omega.im > 0.17 && last - omega.im < 0.32), field << " " << l << " " << n);
      last = omega.im;
    }
  }
}

BOOST_AUTO_TEST_CASE(high_overtones_are_roots_of_the_wave_equation) {
  for (const Case& mode :
       {ringing("schwarzschild", "axial", 2, 12), ringing("schwarzschild", "polar", 3, 20)})
    BOOST_TEST(agree(solve(mode), solve(mode, {.method = Method::direct})));
}

BOOST_AUTO_TEST_CASE(labels_are_those_of_the_barrier_top) {
  Sampler random(3);
  for (int k = 0; k < case_count(8); ++k) {
    const char* field = std::array{"scalar", "dirac", "electromagnetic", "axial"}.at(k % 4);
    const int l = random.whole(2, 6);
    Case mode = ringing("schwarzschild", field, l, random.whole(0, 3));
    if (k % 4 == 0) mode.parameters["mu"] = random.uniform(0, 0.1 * l);
    BOOST_TEST(agree(solve(mode), solve(typed_like(mode))));
  }
}

BOOST_AUTO_TEST_CASE(the_fraction_agrees_with_direct_integration_on_kerr) {
  Sampler random(4);
  for (int k = 0; k < case_count(12); ++k) {
    const Case mode = random_ringing_kerr(random, 1e-3, 2);
    BOOST_TEST(agree(solve(mode), solve(mode, {.method = Method::direct})));
  }
}

BOOST_AUTO_TEST_CASE(stated_errors_hold) {
  Sampler random(5);
  for (int k = 0; k < case_count(20); ++k) {
    const Case mode = random_ringing_kerr(random, 1e-4, 7);
    const int digits = random.whole(4, 16);
    BOOST_TEST(agree(solve(mode, {.digits = digits}), solve(mode, {.digits = digits + 10})));
  }
}

BOOST_AUTO_TEST_CASE(shorter_steps_lead_to_the_same_mode) {
  Sampler random(6);
  for (int k = 0; k < case_count(60); ++k) {
    const Case mode = random_ringing_kerr(random, 1e-4, 7);
    const RadialProblem problem = problem_of(mode);
    const auto root = [&](double care) {
      return family_root(*problem.family, problem.mass.to_double(), whole_number(mode, "n"), care);
    };
    const Seed usual = root(1).seed;
    BOOST_TEST(abs(usual.value - root(6).seed.value) < 0.01 * usual.spacing);
  }
}

BOOST_AUTO_TEST_CASE(reversing_the_spin_reverses_m) {
  BOOST_TEST(agree(solve(ringing_kerr("gravitational", -0.8, 3, 2, 1)),
                   solve(ringing_kerr("gravitational", 0.8, 3, -2, 1))));
}

BOOST_AUTO_TEST_CASE(polar_modes_are_the_axial_ones) {
  Case polar = ringing("de-sitter", "polar", 2, 1);
  polar.parameters["lambda"] = 0.05;
  Case axial = polar;
  axial.choices["field"] = "axial";
  BOOST_TEST(agree(solve(polar, {.digits = 30}), solve(axial, {.digits = 30})));
  const Settings series{.method = Method::wkb};
  BOOST_TEST(agree(solve(polar, series), solve(axial)));
  BOOST_TEST(solve(polar, series).re != solve(axial, series).re);
}

// Jing, Phys. Rev. D 71, 124006.
BOOST_AUTO_TEST_CASE(dirac_modes) {
  const Case mode = ringing("schwarzschild", "dirac", 1, 0);
  BOOST_TEST(is_mode(solve(mode), "0.182963", "-0.096982"));
  BOOST_TEST(
      agree(solve(mode, {.digits = 25}), solve(mode, {.method = Method::direct, .digits = 25})));
  BOOST_TEST(agree(solve(mode, {.method = Method::wkb}), solve(mode)));
  // The series at the top needs no expansion at a horizon.
  Case lambda = ringing("de-sitter", "dirac", 3, 0);
  lambda.parameters["lambda"] = 0.04;
  for (const Case& other :
       {lambda, typed_like(ringing("", "dirac", 3, 1), "1 - 2*r^2/(r^2 + 0.25)^1.5")})
    BOOST_TEST(agree(solve(other), solve(other, {.method = Method::wkb})));
  const Case transcendental = typed_like(mode, "1 - 2*(1 - exp(-r^3))/r");
  BOOST_TEST(solve(transcendental).status == Status::failed);
  BOOST_TEST(mentions(solve(transcendental).note, "only --method wkb"));
}

BOOST_AUTO_TEST_CASE(dirac_modes_of_the_charged_hole) {
  Sampler random(8);
  for (int k = 0; k < case_count(4); ++k) {
    const Decimal charge = 1 - Decimal(random.logarithmic(1e-3, 0.5));
    Case mode = ringing("reissner-nordstrom", "dirac", 1 + k / 3, 0);
    Case typed = typed_like(mode, "1 - 2/r + q^2/r^2");
    mode.parameters["charge"] = typed.parameters["q"] = charge;
    BOOST_TEST(agree(solve(mode), solve(typed)));
    BOOST_TEST(agree(solve(mode), solve(mode, {.method = Method::wkb})));
  }
}

// The value of Cavalcante's isomonodromic method, which is good to 1e-10.
BOOST_AUTO_TEST_CASE(the_dirac_mode_of_the_extremal_hole) {
  Case mode = ringing("reissner-nordstrom", "dirac", 1, 0);
  mode.parameters["charge"] = 1;
  BOOST_TEST(is_mode(solve(mode), "0.238182022", "-0.087684874"));
}

// From the two equations of first order, integrated by Runge and Kutta's method.
BOOST_AUTO_TEST_CASE(the_lowest_dirac_level_of_a_star) {
  Case mode = star(2.26, 1);
  mode.choices["field"] = "dirac";
  BOOST_TEST(is_mode(solve(mode), "0.0586531431", "-9.6483615e-6"));
}

BOOST_AUTO_TEST_CASE(refusals) {
  const auto refused = [](const Case& mode) { return refusal([&] { solve(mode); }); };
  BOOST_TEST(mentions(refused(ringing_kerr("gravitational", 0.5, 1, 1, 0)), "at least 2"));
  BOOST_TEST(mentions(refused(ringing_kerr("electromagnetic", 0.5, 0, 0, 0)), "at least 1"));
  BOOST_TEST(mentions(refused(ringing_kerr("gravitational", 0.5, 2, -3, 0)), "|m| <= l"));
  BOOST_TEST(mentions(refused(ringing("schwarzschild", "dirac", 0, 0)), "j + 1/2"));
  BOOST_TEST(mentions(refused(ringing("schwarzschild", "polar", 1, 0)), "at least 2"));
  Case mode = ringing_kerr("gravitational", 0.5, 2, 2, 0);
  BOOST_TEST(mentions(solve(mode, {.method = Method::wkb}).note, "--method auto"));
  mode.choices["spectrum"] = "trapped";
  BOOST_TEST(mentions(solve(mode).note, "--spectrum ringdown"));
  mode.parameters["mu"] = 0.1;
  BOOST_TEST(mentions(refused(mode), "--mu must be 0"));
  BOOST_TEST(mentions(solve(ringing_kerr("scalar", 0.9999, 0, 0, 7)).note, "imaginary axis"));
  Case heavy = ringing("schwarzschild", "scalar", 1, 0);
  heavy.parameters["mu"] = 1;
  BOOST_TEST(mentions(solve(heavy).note, "loses its damping"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace quasibound
