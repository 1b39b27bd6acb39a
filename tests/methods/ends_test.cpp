// The start of a solution at each kind of end that has no plain series and no plain ray.

#include <fmt/core.h>

#include "methods/shooting/matching.hpp"
#include "quasibound/find.hpp"
#include "tests/support/check.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(ends_test)

constexpr std::array routes{Route::first, Route::check};

Case ringing(Case mode) {
  mode.choices["spectrum"] = "ringdown";
  return mode;
}

Case on_metric(const std::string& f, int l, int n = 0) {
  return {"metric", {{"l", l}, {"n", n}}, {{"f", f}}};
}

Case charged_hole(const Decimal& charge, const Decimal& mu, int l, int n) {
  return {"reissner-nordstrom", {{"charge", charge}, {"mu", mu}, {"l", l}, {"n", n}}};
}

Case de_sitter(const Decimal& lambda, const Decimal& mu, int l, int n = 0) {
  return {"de-sitter", {{"lambda", lambda}, {"mu", mu}, {"l", l}, {"n", n}}};
}

/// Psi'/Psi at the end of a path.
Point slope_on(Shooting& shooting, const Path& path, double r, const Point& omega,
               const Accuracy& accuracy) {
  return with_precision(accuracy.bits, false, [&]<class Real>(std::type_identity<Real>) {
    const Frequency<Real> frequency(convert_complex<Real>(omega), Unknown::omega);
    const auto psi = shooting.shoot(path, {0, r}, shooting.trial(frequency, accuracy)).psi;
    return to_double(psi.slope / psi.value);
  });
}

Point planned_slope(Shooting& shooting, Side side, double r, const Point& omega,
                    const Accuracy& accuracy) {
  const Path path = shooting.plan({side, true}, {0, r}, {omega, Unknown::omega}, accuracy);
  return slope_on(shooting, path, r, omega, accuracy);
}

BOOST_AUTO_TEST_CASE(an_exponential_tail_gives_the_outgoing_wave_on_the_imaginary_axis) {
  // Psi = exp(i omega x) (tanh x - i omega).
  Shooting shooting(problem_of(potential("-2*sech(x)^2")));
  const double t = std::tanh(0.4);
  for (const Point& omega : {Point(0.01, -2.3), Point(0, -0.6), Point(0, -7.5), Point(-0.1, -3)}) {
    const Point exact = times_i(omega) + (1 - t * t) / (t - times_i(omega));
    for (const Route route : routes) {
      const Point right = planned_slope(shooting, Side::right, 0.4, omega, {100, route});
      const Point left = planned_slope(shooting, Side::left, -0.4, omega, {100, route});
      BOOST_TEST(abs(right - exact) + abs(left + exact) < 1e-13);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_series_of_a_tail_agrees_with_a_ray) {
  Sampler sample(1401);
  for (int k = 0; k < case_count(8); ++k) {
    const std::string formula =
        fmt::format("{}*sech(x-{})^2 + {}*tanh({}*x) + {}/(1+exp(x)) + {}*exp(-4*(x-2)^2)",
                    sample.uniform(0.1, 3), sample.uniform(0, 2), sample.uniform(0, 0.3),
                    sample.whole(1, 3), sample.uniform(0, 0.5), k % 2 * sample.uniform(0.01, 0.1));
    const Point omega(sample.uniform(1.5, 3), -sample.uniform(0.1, 1));
    Shooting shooting(problem_of(potential(formula.c_str())));
    const Side side = k % 4 < 2 ? Side::right : Side::left;
    const Accuracy accuracy{80};
    const Path series = shooting.plan({side, true}, {}, {{1e-3, -2}, Unknown::omega}, accuracy);
    const Path ray = shooting.plan({side, true}, {}, {omega, Unknown::omega}, accuracy);
    BOOST_TEST_REQUIRE((series.on_axis && ray.far), formula);
    const Point slope = slope_on(shooting, ray, 0, omega, accuracy);
    BOOST_TEST(abs(slope_on(shooting, series, 0, omega, accuracy) / slope - 1) < 1e-13, formula);
  }
}

BOOST_AUTO_TEST_CASE(a_low_barrier_rings_on_the_imaginary_axis) {
  // omega = -i (n + 1/2 -+ sqrt(1/4 - V_0)), between the poles of the series at -i n.
  const ModeList list = find(potential("0.21*sech(x)^2"), {0, 1, -2.5, -0.1});
  const std::vector<Decimal> dampings{0.3, 0.7, 1.3, 1.7, 2.3};
  BOOST_TEST_REQUIRE((list.complete && list.modes.size() == dampings.size()), list.note);
  for (std::size_t k = 0; k < dampings.size(); ++k) {
    const Result& mode = list.modes[k].result;
    BOOST_TEST((mode.re.is_zero() && abs(mode.im + dampings[k]) <= mode.im_error), mode.im);
  }
  BOOST_TEST(is_mode(solve(ringing(potential("0.2*sech(x)^2")), {.digits = 14}), 0,
                     Decimal("-0.27639320225002")));
  BOOST_TEST(is_mode(solve(ringing(potential("0.25*sech(x)^2"))), 0, Decimal("-0.5000000000")));
}

BOOST_AUTO_TEST_CASE(a_tail_without_a_series_reaches_the_top_of_the_imaginary_axis) {
  // The faint terms forbid the series, and move no mode by a digit.
  for (const char* faint : {"1e-30*x^2*sech(x)^2", "1e-30*sech(sqrt(2)*x)^2"}) {
    const Case mode = potential(fmt::format("0.21*sech(x)^2 + {}", faint).c_str());
    const ModeList list = find(mode, {0, 1, -0.6, -0.05});
    BOOST_TEST_REQUIRE((list.complete && list.modes.size() == 1U), list.note);
    BOOST_TEST(is_mode(list.modes[0].result, 0, Decimal("-0.3000000000")));
    BOOST_TEST(mentions(find(mode, {0, 1, -1.5, -0.05}).note, "on no path"));
  }
}

// The first value is that of the program qsolver 1.0, by Meshkov, Pashov and Stolyarov.
BOOST_AUTO_TEST_CASE(a_power_before_an_exponential_does_not_swell_on_the_ray) {
  const ModeList list = find(potential("15*r^2*exp(-r)"), {1, 4, -0.5, 0});
  BOOST_TEST_REQUIRE((list.complete && list.modes.size() == 2U), list.note);
  BOOST_TEST(is_mode(list.modes[0].result, "2.617786170", "-0.004879879319"));
  BOOST_TEST(is_mode(solve(potential("7.5*r^2*exp(-r)")), "2.018602438", "-0.04862578185"));
}

// The value is that of a proof.
BOOST_AUTO_TEST_CASE(the_count_goes_on_where_an_overtone_cannot_be_followed) {
  const Result mode = solve(ringing({"reissner-nordstrom", {{"charge", 0.8}, {"l", 0}, {"n", 8}}}));
  BOOST_TEST(is_mode(mode, "1.814406978e-3", "-2.097828441"));
  BOOST_TEST(mentions(mode.note, "by damping"));
}

BOOST_AUTO_TEST_CASE(a_reflectionless_well_has_no_roots_where_others_have_poles) {
  // The transmission is (omega + i)/(omega - i).
  const ModeList list = find(potential("-2*sech(x)^2"), {0, 1, -3.5, -0.1});
  BOOST_TEST((list.complete && list.modes.empty()), list.note);
}

BOOST_AUTO_TEST_CASE(a_step_between_two_exponential_tails_has_its_exact_modes) {
  // For V = V_0 sech^2 x + D (1 + tanh x)/2 the two wavenumbers add up to
  // K = 2 sqrt(V_0 - 1/4) - i (2n + 1), and omega = (K + D/K)/2.
  const ModeList list =
      find(ringing(potential("0.3*sech(x)^2 + 0.1*(1+tanh(x))")), {0, 1, -2.7, -1});
  BOOST_TEST_REQUIRE((list.complete && list.modes.size() == 2U), list.note);
  for (const int n : {1, 2}) {
    const Point sum(2 * std::sqrt(0.05), -(2 * n + 1));
    const Result& mode = list.modes[n - 1].result;
    BOOST_TEST(abs(Point(mode.re.to_double(), mode.im.to_double()) - (sum + 0.2 / sum) / 2) < 1e-9);
  }
}

// Batic, Cornell and Dutykh, Eur. Phys. J. C 86, 1252.
BOOST_AUTO_TEST_CASE(anti_de_sitter_holes_of_any_size) {
  const auto hole = [](const char* radius, int n) {
    const std::string f = fmt::format("1 + r^2 - {0}*(1 + {0}^2)/r", radius);
    return solve(ringing(on_metric(f, 0, n)), {.digits = 14});
  };
  BOOST_TEST(is_mode(hole("0.2", 0), Decimal("2.4751115134697"), Decimal("-0.3899253415423")));
  BOOST_TEST(is_mode(hole("1", 1), Decimal("4.7584892476376"), Decimal("-5.0375690709564")));
  BOOST_TEST(is_mode(hole("100", 1), Decimal("316.14465981822"), Decimal("-491.64353591827")));
}

BOOST_AUTO_TEST_CASE(a_conformal_boundary_needs_no_series) {
  // Two other radial coordinates, in which the metric is not rational.
  for (const char* radius : {"sinh(r)", "(r*log(3+r^2))"}) {
    const std::string slope = radius[0] == 's' ? "cosh(r)" : "log(3+r^2) + 2*r^2/(3+r^2)";
    Case mode = ringing(on_metric(fmt::format("1 + {0}^2 - 2/{0}", radius), 0, 1));
    mode.formulas.insert({{"areal", radius}, {"B", slope}});
    BOOST_TEST(is_mode(solve(mode), Decimal("4.758489248"), Decimal("-5.037569071")));
  }
}

BOOST_AUTO_TEST_CASE(an_extremal_horizon_is_the_limit_of_simple_ones) {
  Sampler sample(1402);
  for (int k = 0; k < case_count(6); ++k) {
    const int l = sample.whole(1, 4);
    const int n = sample.whole(0, l);
    const Decimal mu = k % 2 == 0 ? 0 : sample.uniform(0.1, 0.5);
    const auto mode = [&](const Decimal& charge) {
      const Case own = charged_hole(charge, mu, l, n);
      return solve(k % 2 == 0 ? ringing(own) : own, {.method = Method::direct, .digits = 14});
    };
    // The first is reached by the series at its horizon, and omega is smooth in Q.
    const std::array rows{mode(0.9999), mode(Decimal("0.99999999")), mode(1)};
    BOOST_TEST_CONTEXT("l " << l << " n " << n << " mu " << mu) {
      for (const Result& row : rows) BOOST_TEST_REQUIRE(row.status == Status::ok, row.note);
      const auto shift = [&](int j) {
        return Point((rows.at(j).re - rows[2].re).to_double(),
                     (rows.at(j).im - rows[2].im).to_double());
      };
      BOOST_TEST(abs(shift(1) * 1e4 - shift(0)) < 0.02 * abs(shift(0)) + 1e-9);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_ray_to_an_extremal_horizon_mirrors_that_to_infinity) {
  // r - 1 -> 1/(r - 1) maps the massless equation onto itself (Couch and Torrence, Gen. Rel. Grav.
  // 16, 789), and leaves r = 2 in place.
  Shooting shooting(problem_of(charged_hole(1, 0, 2, 0)));
  for (const Point& omega : {Point(0.05), Point(0.6, -0.3), Point(1e-3, -1), Point(0, 0.4)}) {
    for (const Route route : routes) {
      const Point inner = planned_slope(shooting, Side::left, 2, omega, {100, route});
      const Point outer = planned_slope(shooting, Side::right, 2, omega, {100, route});
      BOOST_TEST(abs(inner / outer + 1) < 1e-13);
    }
  }
}

BOOST_AUTO_TEST_CASE(an_extremal_level_agrees_with_the_fast_path) {
  for (const Case& mode : {charged_hole(1, 0.02, 1, 0), kerr(1, 0.3, 1, 1), kerr(1, 0.6, 1, 1)})
    BOOST_TEST(agree(solve(mode, {.method = Method::direct}), solve(mode)));
}

BOOST_AUTO_TEST_CASE(a_wave_from_the_plateau_is_that_from_the_cosmological_horizon) {
  Sampler sample(1403);
  Shooting shooting(problem_of(de_sitter(1e-4, 0.5, 1)));
  for (int k = 0; k < case_count(6); ++k) {
    const Point omega(k % 2 == 0 ? sample.uniform(0.65, 1.5) : sample.uniform(0.02, 0.3),
                      -sample.uniform(0.06, 0.4));
    shooting.budget().set_left(1e11);
    const BoundaryCondition end{Side::right, true};
    const Path path = shooting.plan(end, {0, 4}, {omega, Unknown::omega}, {53});
    BOOST_TEST_REQUIRE((path.far && path.far->plateau));
    const Point series = slope_on(shooting, {end}, 4, omega, {500});
    BOOST_TEST(abs(slope_on(shooting, path, 4, omega, {53}) / series - 1) < 1e-11,
               omega.re << ' ' << omega.im);
  }
}

BOOST_AUTO_TEST_CASE(a_tiny_cosmological_constant_leaves_the_modes_of_flat_space) {
  for (const char* lambda : {"1e-20", "1e-44"}) {
    BOOST_TEST(agree(solve(ringing(de_sitter(Decimal(lambda), 0.3, 2, 1))),
                     solve(ringing(schwarzschild(0.3, 2, 1)), {.method = Method::frobenius})));
    const Result level = solve(de_sitter(Decimal(lambda), 0.3, 1, 2));
    BOOST_TEST(agree(level, solve(schwarzschild(0.3, 1, 2))));
    BOOST_TEST(mentions(level.note, "im_right is left at zero"));
  }
}

BOOST_AUTO_TEST_CASE(a_broad_level_is_followed_under_the_plateau) {
  BOOST_TEST(agree(solve(de_sitter(Decimal("1e-18"), 0.5, 1)), solve(schwarzschild(0.5, 1))));
}

BOOST_AUTO_TEST_CASE(a_small_hole_leaves_the_damped_modes_of_de_sitter_space) {
  // omega = -i H (l + n) with n = 0, 2, 3, ..., each within M H of a pole of the series.
  const ModeList list = find(de_sitter(3e-12, 0, 1), {0, 2e-6, -4.5e-6, -2e-7});
  BOOST_TEST_REQUIRE((list.complete && list.modes.size() == 3U), list.note);
  BOOST_TEST(is_mode(list.modes[2].result, 0, Decimal("-4.00000e-6")));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
