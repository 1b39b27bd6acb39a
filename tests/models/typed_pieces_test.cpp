// Typed problems with junctions, finite ends and singularities.

#include <complex>

#include <fmt/core.h>

#include "tests/support/check.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(typed_pieces_test)

Case typed(const std::string& f, const std::string& b, const std::string& areal, int l,
           const std::string& field = "scalar") {
  return {"metric", {{"l", l}}, {{"f", f}, {"B", b}, {"areal", areal}}, {{"field", field}}};
}

Case ringing(Case mode) {
  mode.choices["spectrum"] = "ringdown";
  return mode;
}

Case between(const std::string& formula, const Decimal& from, const Decimal& to, int n = 0) {
  return {"potential", {{"n", n}, {"from", from}, {"to", to}}, {{"V", formula}}};
}

boost::test_tools::assertion_result is_near(const Result& result, std::complex<double> omega) {
  boost::test_tools::assertion_result outcome(result.status == Status::ok &&
                                              abs(result.omega() - omega) < 1e-9 * abs(omega));
  outcome.message() << result.re << ' ' << result.im << ' ' << result.note << " against " << omega;
  return outcome;
}

/// The even or odd mode of V = height on |x| < a that Newton's method finds from omega. Inside
/// Psi is cos kx or sin kx, and outside exp(i omega |x|).
std::complex<double> square_mode(std::complex<double> omega, double height, double a, bool odd) {
  const auto mismatch = [=](std::complex<double> w) {
    const std::complex<double> k = std::sqrt(w * w - height);
    const std::complex<double> iw(-w.imag(), w.real());
    return odd ? std::cos(k * a) - iw * std::sin(k * a) / k
               : k * std::sin(k * a) + iw * std::cos(k * a);
  };
  for (int step = 0; step < 8; ++step)
    omega -= 1e-6 * mismatch(omega) / (mismatch(omega + 1e-6) - mismatch(omega));
  return omega;
}

BOOST_AUTO_TEST_CASE(square_barriers_and_wells_have_their_exact_modes) {
  Sampler random(31);
  const std::array forms{"{0}*Heaviside({1}^2-(x-{2})^2)", "if(abs(x-{2})<{1}, {0}, 0)",
                         "{0}*(sign(x-{2}+{1})-sign(x-{2}-{1}))/2"};
  for (int trial = case_count(6); trial > 0; --trial) {
    const double a = random.logarithmic(1, 3);
    const bool well = trial % 2 == 0;
    const double height = (well ? -1 : 1) * random.logarithmic(4, 30);
    const std::string formula =
        fmt::format(fmt::runtime(forms.at(trial % 3)), height, a, random.uniform(-5, 5));
    const int n = random.whole(0, 1);
    const Case mode = potential(formula.c_str(), n);
    const Result found = solve(well ? mode : ringing(mode));
    BOOST_TEST_REQUIRE(found.status == Status::ok, formula << ": " << found.note);
    BOOST_TEST(is_near(found, square_mode(found.omega(), height, a, n == 1)), formula);
    // Mode n has between n and n + 2 half waves inside.
    const double half_waves =
        std::sqrt(found.omega() * found.omega() - height).real() * 2 * a / std::numbers::pi;
    BOOST_TEST((half_waves > n && half_waves < n + 2), formula);
  }
}

BOOST_AUTO_TEST_CASE(a_modulus_has_the_zeros_of_airy) {
  // omega^2 = -a_1' and -a_1 (DLMF 9.9).
  const Result even = solve(potential("sqrt(x^2)"), {.digits = 12});
  BOOST_TEST(matches_printed(even.re * even.re, "1.0187929716"));
  const Result odd = solve(potential("max(x - pi, pi - x)", 1), {.digits = 40});
  BOOST_TEST(matches_printed(odd.re * odd.re, "2.3381074105"));
  BOOST_TEST(agree(odd, solve(potential("r"), {.digits = 40})));
  const Case recorded{
      "potential", {{"n", 1}}, {{"V", [](auto x) { return if_less(x, 2, abs(x), x); }}}};
  BOOST_TEST(agree(odd, solve(recorded)));
}

BOOST_AUTO_TEST_CASE(a_typed_star_and_gravastar_are_the_built_in_ones) {
  Sampler random(32);
  for (int trial = case_count(3); trial > 0; --trial) {
    const char* field = std::array{"scalar", "electromagnetic", "axial"}.at(trial % 3);
    const int l = random.whole(2, 4);
    const double radius = random.uniform(2.26, 2.4);
    const std::string lapse = "(3*sqrt(1-2/R)-sqrt(1-2*r^2/R^3))/2";
    Case star = typed(fmt::format("if(r<R, ({})^2, 1-2/r)", lapse),
                      fmt::format("if(r<R, {}/sqrt(1-2*r^2/R^3), 1)", lapse), "r", l, field);
    star.parameters["R"] = radius;
    BOOST_TEST(
        agree(solve(star), solve({"star", {{"radius", radius}, {"l", l}}, {}, {{"field", field}}})),
        field);
    const double shell = random.uniform(2.001, 2.05);
    Case gravastar = typed("1-2*min(1, (r/R)^3)/r", "1", "r", l, field);
    gravastar.parameters["R"] = shell;
    BOOST_TEST(agree(solve(gravastar),
                     solve({"gravastar", {{"radius", shell}, {"l", l}}, {}, {{"field", field}}})),
               field);
  }
}

BOOST_AUTO_TEST_CASE(a_thin_shell_carries_its_delta_function) {
  // Two flat spaces, glued at the radius 2. With h the outgoing spherical Hankel function of
  // z = 2 omega, an even scalar mode has h' = 0, which for l = 2 is z^3 + 4iz^2 - 9z - 9i = 0.
  const RadialProblem problem = problem_of(typed("1", "1", "2+abs(r)", 2, "axial"));
  BOOST_TEST(constant_value<double>(problem.deltas.at(0)) == -1);
  BOOST_TEST(problem_of(typed("1", "1", "2+abs(r)", 2, "electromagnetic")).deltas.empty());
  BOOST_TEST(
      is_near(solve(ringing(typed("1", "1", "2+abs(r)", 2))), {0.977046696256, -0.554189142988}));
  // A jump of B that only stretches the coordinate is no shell.
  const Case stretched = typed("1-2/if(r<4, r, 2*r-4)", "if(r<4, 1, 2)", "if(r<4, r, 2*r-4)", 2);
  BOOST_TEST(problem_of(stretched).deltas.empty());
  BOOST_TEST(agree(solve(ringing(stretched)), solve(ringing(schwarzschild(0, 2)))));
}

// From Runge-Kutta steps on the equation of the field itself, which holds no delta function.
BOOST_AUTO_TEST_CASE(shells_stars_and_singularities_match_an_independent_integration) {
  const auto glued = [](const char* field) {
    return solve(typed("1-2/(2.01+abs(r))", "1", "2.01+abs(r)", 2, field));
  };
  BOOST_TEST(is_mode(glued("scalar"), "0.255689299", "-8.13051373e-6"));
  BOOST_TEST(is_mode(glued("axial"), "0.203240891", "-2.73988793e-5"));
  BOOST_TEST(is_mode(solve(typed("1-2/max(r, 2.05)", "if(r<2.05, sqrt(1-2/2.05), 1)", "r", 2)),
                     "0.311956291", "-4.71542564e-5"));
  BOOST_TEST(is_mode(solve(typed("(1-2.5/r)^0.8", "1", "r*(1-2.5/r)^0.1", 2)), "0.321200309",
                     "-8.1170941e-5"));
  // Tolman's seventh solution.
  const std::string g = "(1 - r^2/R^3*(5 - 3r^2/R^2))";
  const std::string f = fmt::format(
      "(1 - 5/(3R))*cos(atan(1/sqrt(3(R-2))) + "
      "log((1/6 + sqrt((R-2)/3))/(r^2/R^2 - 5/6 + sqrt(R*{}/3)))/2)^2",
      g);
  Case tolman = typed(fmt::format("if(r<R, {}, 1-2/r)", f),
                      fmt::format("if(r<R, sqrt({}/{}), 1)", f, g), "r", 2, "axial");
  tolman.parameters["R"] = "2.8";
  BOOST_TEST(is_mode(solve(tolman), "0.376844215", "-6.23262503e-3"));
}

BOOST_AUTO_TEST_CASE(pieces_are_mirrored_at_a_throat) {
  const auto shell = [](const std::string& areal, const std::string& b) {
    return solve(typed("1-2/" + areal, fmt::format("{}*if({}<2.5, 1.5, 1)", b, areal), areal, 2),
                 {.digits = 8});
  };
  BOOST_TEST(agree(shell("sqrt(r^2+2.1^2)", "1"), shell("r", "r/sqrt(r^2-2.1^2)")));
}

BOOST_AUTO_TEST_CASE(a_metric_that_jumps_is_refused) {
  BOOST_TEST(mentions(solve(typed("1-if(r<5, 2, 2.1)/r", "1", "r", 2)).note,
                      "f jumps from 0.6 to 0.58 at r = 5"));
  BOOST_TEST(
      mentions(solve(typed("1-2/r", "1", "r+Heaviside(r-5)", 2)).note, "the areal radius jumps"));
  BOOST_TEST(mentions(solve(typed("if(r<5, -1, 1-2/r)", "1", "r", 2)).note,
                      "not real and positive, at r = 5"));
  BOOST_TEST(mentions(solve(potential("sqrt(abs(x))")).note, "singular"));
}

BOOST_AUTO_TEST_CASE(walls_and_singular_points_are_told_apart) {
  BOOST_TEST(is_near(solve(between("0", -1, 1, 2)), 1.5 * std::numbers::pi));
  // Poschl and Teller's well has omega = 2 + n.
  const Result trigonometric = solve(between("2/sin(x)^2", 0, std::numbers::pi, 1));
  BOOST_TEST(is_near(trigonometric, 3));
  BOOST_TEST(mentions(trigonometric.note, "a regular singular point at x = 3.14159"));
  BOOST_TEST(
      is_near(solve(between("2+2*tan(x)^2", -std::numbers::pi / 2, std::numbers::pi / 2)), 2));
  BOOST_TEST(is_near(solve(potential("r^2", 1)), std::sqrt(7.0)));
  BOOST_TEST(mentions(solve(potential("r^2 - 0.3/r^2")).note, "falls into that point"));
  BOOST_TEST(mentions(solve(potential("r^2 + 1/r^4")).note, "irregular"));
  BOOST_TEST(mentions(solve(between("1/x^2", -1, 1)).note, "x = 0"));
  BOOST_TEST(mentions(refusal([] { solve(between("x", 1, 1)); }), "--to must lie above"));
}

BOOST_AUTO_TEST_CASE(any_power_may_meet_an_end) {
  // Psi = t^a exp(-t^p) has omega = 1 in this V, for t = x - 1 and for t = 1 - x.
  Sampler random(33);
  for (int trial = case_count(4); trial > 0; --trial) {
    const bool left = trial % 2 == 0;
    const std::string formula = fmt::format(
        "1 + a*(a-1)/{0}^2 - p*(2*a+p-1)*{0}^(p-2) + p^2*{0}^(2*p-2)", left ? "(x-1)" : "(1-x)");
    const Case mode{
        "potential",
        {{"a", random.uniform(0.6, 3)}, {"p", random.uniform(1.3, 2.7)}, {left ? "from" : "to", 1}},
        {{"V", formula}}};
    const int digits = trial == 1 ? 25 : 10;
    const Result found = solve(mode, {.digits = digits});
    BOOST_TEST((found.status == Status::ok && abs(found.re - 1) <= found.re_error),
               "a = " << mode.parameters.at("a") << ", p = " << mode.parameters.at("p") << ": "
                      << found.re << found.note);
  }
}

BOOST_AUTO_TEST_CASE(a_potential_may_fall_without_bound_at_an_end) {
  // With V = a(a-1)/t^2 + k^2 t^2, omega^2 = k (4n + 2a + 1); with -2k/t for the second term,
  // omega = ik/(n + a).
  Sampler random(34);
  for (int trial = case_count(8); trial > 0; --trial) {
    const double a = trial == 1 ? 0.5 : random.uniform(0.5, 1);
    const double k = random.logarithmic(1e-3, 1e3);
    const int n = random.whole(0, 3);
    const bool coulomb = trial % 2 == 0;
    const bool left = trial % 4 < 2;
    const Case mode{"potential",
                    {{"a", a}, {"k", k}, {"n", n}, {left ? "from" : "to", 0}},
                    {{"V", coulomb ? "a*(a-1)/x^2 - 2*k/abs(x)" : "a*(a-1)/x^2 + (k*x)^2"}}};
    const std::complex<double> omega =
        coulomb ? std::complex(0.0, k / (n + a)) : std::sqrt(k * (4 * n + 2 * a + 1));
    BOOST_TEST(is_near(solve(mode), omega), "a = " << a << ", k = " << k << ", n = " << n);
  }
}

BOOST_AUTO_TEST_CASE(an_approximation_allows_for_a_shell_and_a_wall_or_is_doubtful) {
  const Case shell = typed("1-2/max(r, 2.05)", "if(r<2.05, sqrt(1-2/2.05), 1)", "r", 2);
  const Result approximate = solve(shell, {.method = Method::phase_integral});
  BOOST_TEST(agree(approximate, solve(shell)));
  BOOST_TEST(approximate.re_error < Decimal("1e-5"));
  BOOST_TEST(solve(between("x^2", -2, 2), {.method = Method::wkb}).status == Status::doubtful);
}

BOOST_AUTO_TEST_CASE(long_throats_and_cancelling_tails_are_resolved) {
  // On Ellis's wormhole r is x, and V = 1/(1 + x^2)^2 for l = 0.
  const Result ellis = solve(ringing(potential("1/(1+x^2)^2")));
  BOOST_TEST(agree(solve(ringing(typed("1", "1", "sqrt(r^2+1)", 0))), ellis));
  BOOST_TEST(agree(solve(ringing(typed("1", "1/sqrt(1-1/r^2)", "r", 0))), ellis));
  // Damour and Solodukhin's, against an independent integration.
  Case foil = typed("1-2/r+1e-10", "sqrt((1-2/r+1e-10)/(1-2/r))", "r", 2);
  foil.parameters["n"] = 3;
  BOOST_TEST(is_mode(solve(foil), "0.144900234", "-8.01115352e-9"));
}

BOOST_AUTO_TEST_CASE(a_double_zero_is_an_extremal_horizon) {
  const auto hayward = [](const char* length) {
    Case mode = typed("1-2*r^2/(r^3+2*L^2)", "1", "r", 2);
    mode.parameters["L"] = length;
    return mode;
  };
  for (const Case& mode :
       {typed("1-2*r^2/(r^3+32/27)", "1", "r", 2), typed("(1+1/r)^-2", "1", "r+1", 2),
        hayward("0.769800358919501"), hayward("0.7698003589195011")})
    BOOST_TEST((problem_of(mode).left.kind == EndKind::extremal_horizon));
  for (const char* length : {"0.7698", "0.769800358", "0.76980035891"})
    BOOST_TEST((problem_of(hayward(length)).left.kind == EndKind::horizon), length);
  BOOST_TEST((problem_of(hayward("0.76980036")).left.kind == EndKind::regular_centre));
}

BOOST_AUTO_TEST_CASE(a_naked_singularity_needs_one_regular_solution) {
  // The metric of Janis, Newman and Winicour with gamma = 0.8, and the same in isotropic form.
  const Case usual = typed("(1-2.5/r)^0.8", "1", "r*(1-2.5/r)^0.1", 2);
  const Case isotropic = typed("((1-0.625/r)/(1+0.625/r))^1.6", "1-0.625^2/r^2",
                               "r*(1-0.625/r)^0.2*(1+0.625/r)^1.8", 2);
  BOOST_TEST(agree(solve(usual), solve(isotropic)));
  Case charged = typed("1-2/r+1.01/r^2", "1", "r", 2);
  BOOST_TEST(mentions(solve(charged).note, "x^0.6667 or x^0.3333"));
  BOOST_TEST(mentions(solve(typed("1-2/r+1.01/r^2", "1", "r", 2, "dirac")).note, "no condition"));
  charged.choices["left"] = "singularity";
  // A power that is all but whole takes the other way to the same end.
  Case branching = charged;
  branching.formulas["areal"] = "r^(1+1e-15)";
  BOOST_TEST(agree(solve(charged), solve(branching)));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
