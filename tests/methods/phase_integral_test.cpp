#include "methods/phase_integral/phase_integral.hpp"

#include <numeric>

#include <fmt/core.h>

#include "methods/phase_integral/borel_sum.hpp"
#include "methods/phase_integral/connection.hpp"
#include "methods/phase_integral/well_phase.hpp"
#include "spectra/request/request.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(phase_integral_test)

constexpr Settings resummed{.method = Method::phase_integral, .digits = 14};

RadialProblem problem_for(const Case& mode) {
  return find_model(mode.model).build(completed(mode));
}

double width_error(const Case& mode, const Settings& settings = resummed) {
  return abs(solve(mode, settings).omega().imag() / solve(mode).omega().imag() - 1);
}

/// The series whose Borel transform is 1 / (1 - ratio z^power).
Series<double> geometric_terms(double ratio, int power) {
  Series<double> terms(8);
  for (int j = 0; 1 + j * power < 8; ++j) {
    terms[1 + j * power] = std::pow(ratio, j) * std::tgamma(2 * j * power + 1);
  }
  return terms;
}

/// The terms of I at this energy.
Series<double> well_terms(const Case& mode, double energy) {
  const RadialProblem problem = leading_problem(problem_for(mode));
  PotentialWell well(problem, {}, {});
  Periods periods(well, 40);
  const Stretch stretch{well.path_out(Side::left, energy).front(),
                        well.path_out(Side::right, energy).front()};
  return periods.terms(periods.contour(stretch, energy), energy, 3);
}

BOOST_AUTO_TEST_CASE(a_divergent_series_has_its_borel_sum) {
  // Ci(1) sin 1 + (pi/2 - Si(1)) cos 1, and the principal value (Ei(1)/e + e E_1(1)) / 2.
  for (const int count : {4, 5, 8}) {
    BOOST_TEST(abs(borel_sum(geometric_terms(-1, 1), count) - 0.6214496242) < 1e-6);
    BOOST_TEST(abs(borel_sum(geometric_terms(1, 1), count) - 0.6467611228) < 1e-4);
  }
  BOOST_TEST(borel_sum({1, 2, 4, 8}, 3) == 7);
  BOOST_TEST(borel_sum({1, 0, 0, 0, 0, 0}, 6) == 1);
}

BOOST_AUTO_TEST_CASE(a_complex_pole_gives_its_residue) {
  // 1 / (1 + s^4/4) has the residue 1/s^3 at s = 1 + i.
  const Series<double> terms = geometric_terms(-0.25, 2);
  BOOST_TEST(abs(subdominant_size(terms, 2) - pi<double>() / (exp(1.0) * sqrt(2.0))) < 1e-9);
  BOOST_TEST(subdominant_size(terms, 0.9) == 0);
}

BOOST_AUTO_TEST_CASE(the_connection_formulas_have_stirlings_series) {
  BOOST_TEST(abs(barrier_phase(0)) < 1e-14);
  BOOST_TEST(abs(2 * barrier_phase(pi<double>()) + 0.9550077243) < 1e-9);  // arg Gamma(1/2 + i)
  const auto sum = [](const Series<double>& t) { return std::accumulate(t.begin(), t.end(), 0.0); };
  const Series<double> action{30, 0.01, 0, 0, 0, 0, 0};
  BOOST_TEST(abs(sum(barrier_phase_terms(action)) - barrier_phase(30.01)) < 1e-12);
  BOOST_TEST(abs(sum(well_exponent_terms(action)) - well_exponent(30.01)) < 1e-12);
}

BOOST_AUTO_TEST_CASE(a_batch_of_series_is_that_of_each_place) {
  const auto tape =
      amplitude_tape(problem_for(potential("sqrt(1+x^2)*exp(-x^2)/(3+x^2)")).pieces[0]);
  FieldSeries<double> batch(tape);
  Evaluator<Point> single(tape);
  batch.bind({});
  FieldSeries<double>::Numbers places;
  for (int k = 0; k < batch_size<double>; ++k) set_number(places, k, Point(0.5 * k, 0.3));
  batch.expand(places, 0.5, 6);
  for (int k = 0; k < batch_size<double>; ++k) {
    single.expand(number_at(places, k), 0.5);
    single.extend(6);
    for (int j = 0; j < 6; ++j) {
      BOOST_TEST(abs(number_at(batch.series(0)[j], k) - single.series(0)[j]) < 1e-14);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_periods_of_exact_wells_have_their_known_terms) {
  // For V = -D/cosh^2 x, I = pi (sqrt(D + eps^2/4) - sqrt(-E)).
  const Series<double> terms = well_terms(potential("-9/cosh(x)^2"), -4);
  Series<double> exact = square_root<double>({9, 0.25}, 3, 6);
  exact[0] -= 2;
  for (int k = 0; k < 6; ++k) BOOST_TEST(abs(terms[k] - pi<double>() * exact[k]) < 1e-10);

  const Series<double> quartic = well_terms(potential("x^4"), 1);
  const double ratio = std::tgamma(0.25) / std::tgamma(0.75);
  BOOST_TEST(abs(quartic[0] - sqrt(pi<double>()) * ratio / 3) < 1e-11);
  BOOST_TEST(abs(quartic[1] + sqrt(pi<double>()) / ratio / 4) < 1e-11);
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

BOOST_AUTO_TEST_CASE(double_agrees_with_mpfr) {
  const Case mode = kerr(0.5, 0.3, 1, 1);
  Settings wide = resummed;
  wide.arithmetic = Arithmetic::mpfr;
  const std::complex<double> first = solve(mode, resummed).omega();
  const std::complex<double> second = solve(mode, wide).omega();
  BOOST_TEST(abs(first.real() / second.real() - 1) < 1e-10);
  BOOST_TEST(abs(first.imag() / second.imag() - 1) < 1e-6);
}

BOOST_AUTO_TEST_CASE(the_width_changes_sign_with_the_mode) {
  // The threshold of this level is at a = 0.8771.
  for (const double a : {0.876, 0.878}) {
    BOOST_TEST(solve(kerr(a, 0.3, 1, 1)).im.negative() == (a < 0.877));
    BOOST_TEST(width_error(kerr(a, 0.3, 1, 1)) < 0.003);
  }
  BOOST_TEST(agree(solve(kerr(0.87714, 0.3, 1, 1), resummed), solve(kerr(0.87714, 0.3, 1, 1))));
}

BOOST_AUTO_TEST_CASE(a_sharp_level_has_an_error_as_sharp) {
  const Case mode = schwarzschild(0.8, 10);
  const Result found = solve(mode, {.method = Method::phase_integral, .digits = 24});
  BOOST_TEST(agree(found, solve(mode, {.digits = 24})));
  BOOST_TEST(found.re_error.to_double() < 1e-15);
}

BOOST_AUTO_TEST_CASE(the_error_holds_the_reflection_by_complex_turning_points) {
  Sampler sampler(7);
  for (int k = 0; k < case_count(12); ++k) {
    const double quadratic = sampler.uniform(0, 2);
    const int power = 2 * sampler.whole(2, 3);
    const std::string formula = fmt::format("{}*x^2+x^{}", quadratic, power);
    const Case mode = potential(formula.c_str(), sampler.whole(0, 3));
    BOOST_TEST_CONTEXT(formula << ", n = " << mode.parameters.at("n")) {
      BOOST_TEST(agree(solve(mode, resummed), solve(mode, {.digits = 12})));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_junction_is_carried_and_declared_at_every_order) {
  const Case mode = star(2.26, 2, 5);
  const Result exact = solve(mode, {.digits = 14});
  for (const int order : {1, 2, 3, 4, 5, 8, 13}) {
    const Result found = solve(mode, {.method = Method::phase_integral, .order = order});
    BOOST_TEST(agree(found, exact), order);
    BOOST_TEST(mentions(found.note, "integrated numerically"));
  }
  BOOST_TEST(width_error(star(2.26, 3)) < 0.001);
}

BOOST_AUTO_TEST_CASE(a_layer_reaches_a_centre_without_a_centrifugal_wall) {
  const Case mode{"star", {{"radius", 5}, {"mu", 0.3}, {"l", 0}}, {}, {{"field", "scalar"}}};
  BOOST_TEST(abs(solve(mode, resummed).omega().real() / solve(mode).omega().real() - 1) < 1e-7);
}

BOOST_AUTO_TEST_CASE(the_width_of_l_0_on_kerr_is_within_2_percent) {
  Sampler sampler(17);
  for (int k = 0; k < case_count(12); ++k) {
    const double a = k % 2 == 0 ? sampler.uniform(0.1, 0.95) : 1 - sampler.logarithmic(1e-4, 0.1);
    const double mu = sampler.uniform(0.005, 0.22);
    BOOST_TEST(width_error(kerr(a, mu, 0, 0, k % 3)) < 0.02, "a = " << a << ", mu = " << mu);
  }
}

BOOST_AUTO_TEST_CASE(a_level_above_the_barrier_is_refused) {
  const Result found = solve(schwarzschild(0.24, 0), resummed);
  BOOST_TEST(found.status == Status::failed);
  BOOST_TEST(mentions(found.note, "above the barrier"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
