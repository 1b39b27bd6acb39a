#include "spectra/request/values.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(typed_test)

Case metric(const char* f, double mu, int l) {
  return {"metric", {{"mu", mu}, {"l", l}}, {{"f", f}}};
}

BOOST_AUTO_TEST_CASE(a_typed_metric_gives_the_digits_of_the_built_in) {
  const Case charged{"reissner-nordstrom", {{"charge", 0.6}, {"mu", 0.3}, {"l", 1}}};
  const Case expanding{"de-sitter", {{"lambda", 3e-7}, {"mu", 0.25}, {"l", 1}}};
  for (const auto& [built_in, typed] : {std::pair{charged, metric("1-2/r+0.36/r^2", 0.3, 1)},
                                        {expanding, metric("1-2/r-1e-7*r^2", 0.25, 1)}}) {
    for (const Settings& settings : {Settings{.digits = 14}, Settings{.method = Method::direct},
                                     Settings{.method = Method::wkb, .digits = 25}}) {
      const Result expected = solve(built_in, settings);
      BOOST_TEST(is_mode(solve(typed, settings), expected.re, expected.im));
    }
  }
}

BOOST_AUTO_TEST_CASE(terms_that_cancel_far_out_cost_no_digits) {
  // Each pair is one function, written with and without the cancellation.
  for (const auto& [cancelling, stable] :
       {std::pair{"1+r^2/0.4*(1-sqrt(1+1.6/r^3))", "1-4/r/(1+sqrt(1+1.6/r^3))"},
        {"1+r^2-sqrt(r*(r^3+4))", "(2*r^2+1-4*r)/(1+r^2+sqrt(r*(r^3+4)))"}}) {
    for (const Settings& settings : {Settings{.digits = 20}, Settings{.method = Method::wkb}}) {
      const Result expected = solve(metric(stable, 0.1, 1), settings);
      BOOST_TEST(is_mode(solve(metric(cancelling, 0.1, 1), settings), expected.re, expected.im));
    }
  }
  BOOST_TEST(agree(solve(potential("30*x^2*(x^2+1)*(sqrt(1+2/(x^2+1)^3)-1)")),
                   solve(potential("60*x^2/(x^2+1)^2/(sqrt(1+2/(x^2+1)^3)+1)"))));
}

BOOST_AUTO_TEST_CASE(a_throat_is_crossed_in_either_coordinate) {
  const Result expected = solve({"wormhole", {{"throat", 2.1}, {"l", 2}}}, {.digits = 8});
  Case through = metric("1-2/sqrt(r^2+2.1^2)", 0, 2);
  through.formulas["areal"] = "sqrt(r^2+2.1^2)";
  Case areal = metric("1-2/r", 0, 2);
  areal.formulas["B"] = "r/sqrt(r^2-2.1^2)";
  for (const Case& mode : {through, areal}) {
    const Result found = solve(mode, {.digits = 8});
    BOOST_TEST(is_mode(found, expected.re, expected.im));
    BOOST_TEST(mentions(found.note, "throat"));
  }
}

BOOST_AUTO_TEST_CASE(only_the_exact_charged_hole_takes_the_fast_path) {
  const Settings integrated{.method = Method::direct};
  for (const char* f : {"(r^2-2*r+0.5^2)/r^2", "1-2/r+0.25/r^2+1e-4/r^3", "1-2.0001/r",
                        "1-2/r-0.2/r^2", "1-2/r+1/(4*r^2)", "1.0001-2/r"}) {
    const Result found = solve(metric(f, 0.3, 1));
    const Result expected = solve(metric(f, 0.3, 1), integrated);
    BOOST_TEST(agree(found, expected), f);
    BOOST_TEST(found.note == expected.note);
  }
  for (const auto& [name, formula] : {std::pair{"B", "1+0.1/r^2"}, {"areal", "r+0.1"}}) {
    Case mode = metric("1-2/r", 0.3, 1);
    mode.formulas[name] = formula;
    BOOST_TEST(agree(solve(mode), solve(mode, integrated)), name);
  }
}

BOOST_AUTO_TEST_CASE(isotropic_coordinates_give_the_modes_of_schwarzschild) {
  Case isotropic = metric("((1-1/(2*r))/(1+1/(2*r)))^2", 0.3, 1);
  isotropic.formulas["B"] = "1-1/(4*r^2)";
  isotropic.formulas["areal"] = "r*(1+1/(2*r))^2";
  for (const Method method : {Method::automatic, Method::wkb, Method::phase_integral}) {
    const Result expected = solve(schwarzschild(0.3, 1), {.method = method, .digits = 8});
    BOOST_TEST(
        is_mode(solve(isotropic, {.method = method, .digits = 8}), expected.re, expected.im));
  }
}

BOOST_AUTO_TEST_CASE(a_root_gives_the_same_mode_with_and_without_its_substitution) {
  // The same root through exp and log is not recognised.
  const auto lopsided = [](const std::string& root) {
    Case mode = metric(("1-2/" + root + "+0.3*r/" + root + "^2").c_str(), 0.3, 1);
    mode.formulas["areal"] = root;
    return solve(mode, {.digits = 8});
  };
  BOOST_TEST(agree(lopsided("sqrt(r^2+25)"), lopsided("exp(log(r^2+25)/2)")));
  BOOST_TEST(agree(lopsided("sqrt(4*r^2+1)"), lopsided("exp(log(4*r^2+1)/2)")));
}

BOOST_AUTO_TEST_CASE(a_strongly_damped_wave_keeps_off_the_cut_of_a_root) {
  Case bardeen = metric("1-2*r^2/(r^2+1e-12)^(3/2)", 0, 0);
  Case plain = schwarzschild(0, 0, 1);
  bardeen.parameters["n"] = 1;
  bardeen.choices["spectrum"] = plain.choices["spectrum"] = "ringdown";
  BOOST_TEST(agree(solve(bardeen, {.digits = 8}), solve(plain, {.digits = 8})));
}

BOOST_AUTO_TEST_CASE(a_massive_field_rings_alike_on_a_formula_that_is_not_rational) {
  Case typed = metric("1-2/sqrt(r^2+1e-30)", 0.1, 2);
  Case built_in = schwarzschild(0.1, 2);
  typed.choices["spectrum"] = built_in.choices["spectrum"] = "ringdown";
  BOOST_TEST(agree(solve(typed), solve(built_in)));
}

BOOST_AUTO_TEST_CASE(the_ends_are_reported_and_can_be_overruled) {
  Case hayward = metric("1-2*r^2/(r^3+0.5)", 0.3, 1);
  BOOST_TEST(mentions(solve(hayward, {.method = Method::wkb}).note, "a horizon at r = 1.854"));
  hayward.choices["left"] = "centre";
  BOOST_TEST(mentions(solve(hayward, {.method = Method::wkb}).note,
                      "a regular centre at r = 0 and a horizon"));
}

BOOST_AUTO_TEST_CASE(a_singular_formula_is_told_where) {
  BOOST_TEST(mentions(solve(potential("x^2 + 1/(x-1.5)")).note, "x = 1.5"));
  BOOST_TEST(mentions(solve(potential("sqrt(x+3)")).note, "x = -3"));
  BOOST_TEST(mentions(solve(potential("sin(x)")).note, "neither tends to a limit"));
  BOOST_TEST(mentions(solve(metric("1-2/r+1/(r-5)^2", 0.3, 1)).note, "r = 5"));
}

BOOST_AUTO_TEST_CASE(a_lambda_is_its_text) {
  const Case mode{"potential",
                  {{"n", 2}, {"w", 20}},
                  {{"V", [](auto x) { return x * x * exp(-x * x / Expression::symbol("w")); }}}};
  BOOST_TEST(is_mode(solve(mode, {.digits = 12}), "2.11227391412", "-6.6853767e-7"));
}

BOOST_AUTO_TEST_CASE(a_parameter_that_no_formula_uses_is_refused) {
  BOOST_TEST(mentions(refusal([] {
                        solve({"potential", {{"g", 1}}, {{"V", "x^2"}}});
                      }),
                      "no formula uses it"));
}

BOOST_AUTO_TEST_CASE(a_parameter_is_found_in_any_spelling) {
  const Result expected = solve(potential("2*x^2 + 3*x^4"));
  BOOST_TEST(agree(solve({"potential", {{"α", 2}, {"g0", 3}}, {{"V", "\\alpha x^2 + g_{0}x^4"}}}),
                   expected));
  // These names were free before they meant a half line and its end.
  BOOST_TEST(
      agree(solve({"potential", {{"r", 2}, {"to", 3}}, {{"V", "r*x^2 + to*x^4"}}}), expected));
  BOOST_TEST(mentions(refusal([] { solve(potential("x^2 + r")); }), "unknown name 'r'"));
}

BOOST_AUTO_TEST_CASE(a_value_may_be_a_constant_formula) {
  BOOST_TEST(typed_number("1/8") == Decimal("0.125"));
  BOOST_TEST(typed_number("−sqrt(9/4)·10⁻³") == Decimal("-0.0015"));
  BOOST_TEST(typed_number("pi").text() == "3.1415926535897932384626433832795028841971693993751");
  for (const char* slip : {"0.1-0.3", "3 E-2", "0.37(2)", "1/0", "1/2pi", "1 1/2", "a=1", "x"})
    BOOST_CHECK_THROW(typed_number(slip), InputError);
  check_rounding("1/3", 40);
  check_rounding("1/4,0:1", 100);
  BOOST_TEST(mentions(refusal([] { check_rounding("1/4,1/3", 41); }), "'1/3' is rounded"));
  BOOST_TEST(mentions(refusal([] { ValueList({"g", ""}, "0:2:2/3"); }), "exact decimals"));
}

BOOST_AUTO_TEST_CASE(each_of_several_wells_can_be_chosen) {
  Case mode = potential("(x^2-9)^2/4 + x/2");
  BOOST_TEST(mentions(solve(mode).note, "2 wells"));
  for (const int well : {0, 1}) {
    mode.parameters["well"] = well;
    BOOST_TEST(agree(solve(mode), solve(mode, {.method = Method::wkb})));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
