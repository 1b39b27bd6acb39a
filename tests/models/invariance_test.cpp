// A mode does not depend on the origin, the unit or the coordinate in which its metric is typed.

#include <regex>

#include "tests/support/sample.hpp"
#include "tests/support/tally.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(invariance_test)

/// A built-in model, and its f and areal radius as formulas in the coordinate #.
struct Spacetime {
  Case built_in;
  std::string f;
  std::string areal = "#";
};

Spacetime random_spacetime(Sampler& random, int kind) {
  const bool rings = random.whole(0, 1) == 0;
  Spacetime own{{"schwarzschild"}, "1-2/#"};
  if (kind == 1) {
    const Decimal charge = random.uniform(0.1, 0.95);
    own = {{"reissner-nordstrom", {{"charge", charge}}}, "1-2/#+" + charge.text() + "^2/#^2"};
  } else if (kind == 2) {
    const Decimal lambda = rings ? random.logarithmic(1e-3, 0.1) : random.logarithmic(1e-7, 1e-6);
    own = {{"de-sitter", {{"lambda", lambda}}}, "1-2/#-" + lambda.text() + "*#^2/3"};
  } else if (kind == 3) {
    const Decimal throat = rings ? random.uniform(3.5, 6) : random.uniform(2.01, 2.1);
    const std::string areal = "sqrt(#^2+" + throat.text() + "^2)";
    own = {{"wormhole", {{"throat", throat}}}, "1-2/" + areal, areal};
  }
  const bool massive = !rings && kind != 3;
  own.built_in.parameters["l"] = massive ? 1 : random.whole(rings ? 1 : 3, 4);
  own.built_in.parameters["mu"] = massive ? random.uniform(0.25, 0.35) : 0;
  own.built_in.parameters["n"] = random.whole(0, rings ? 2 : kind == 2 ? 0 : 1);
  own.built_in.choices["spectrum"] = rings ? "ringdown" : "trapped";
  return own;
}

std::string with(const std::string& formula, const std::string& coordinate) {
  return std::regex_replace(formula, std::regex("#"), "(" + coordinate + ")");
}

BOOST_AUTO_TEST_CASE(a_shifted_scaled_and_stretched_metric_has_the_modes_of_the_built_in) {
  // The old coordinate and its derivative, in u = (r - origin)/unit. The first two span the line.
  const std::vector<std::array<std::string, 2>> charts{
      {"#", "1"}, {"sinh(#)", "cosh(#)"}, {"exp(#)", "exp(#)"}, {"#^2", "2*#"}};
  Sampler random(12);
  Tally tally;
  for (int k = 0; k < case_count(24); ++k) {
    const Spacetime spacetime = random_spacetime(random, k % 4);
    const auto& [old, slope] = charts.at(random.whole(0, k % 4 == 3 ? 1 : 3));
    const int decades = random.whole(-3, 3);
    const Decimal mass(false, "1", decades);
    const Decimal unit =
        Decimal(random.logarithmic(0.1, 10)) * (random.whole(0, 1) == 0 ? mass : 1);
    const Decimal origin = unit * random.uniform(-400, 400);
    const std::string u = "(r-(" + origin.text() + "))/" + unit.text();

    Case typed{"metric", {}, {}, spacetime.built_in.choices};
    for (const char* name : {"l", "n"})
      typed.parameters[name] = spacetime.built_in.parameters.at(name);
    typed.parameters["mu"] = spacetime.built_in.parameters.at("mu") * Decimal(false, "1", -decades);
    typed.formulas["f"] = with(spacetime.f, with(old, u));
    typed.formulas["areal"] = mass.text() + "*" + with(spacetime.areal, with(old, u));
    typed.formulas["B"] = mass.text() + "/" + unit.text() + "*" + with(slope, u);
    std::string name = "--spectrum " + typed.choices.at("spectrum");
    for (const auto& [key, value] : typed.parameters) name += " --" + key + " " + value.text();
    for (const auto& [key, value] : typed.formulas) name += " --" + key + " '" + value.text() + "'";

    const Result expected = solve(spacetime.built_in);
    BOOST_TEST_REQUIRE(expected.status == Status::ok, name << ": " << expected.note);
    const Result row = solve(typed);
    tally.add(name, row,
              abs(row.re * mass - expected.re) <= row.re_error * mass + expected.re_error &&
                  abs(row.im * mass - expected.im) <= row.im_error * mass + expected.im_error);
  }
  tally.close();
}

BOOST_AUTO_TEST_CASE(the_origin_of_a_shifted_coordinate_is_no_feature) {
  const std::string areal = "sqrt(sinh(r+47)^2+2.078^2)";
  const Case typed{
      "metric", {{"l", 3}}, {{"f", "1-2/" + areal}, {"B", "cosh(r+47)"}, {"areal", areal}}};
  BOOST_TEST(agree(solve(typed), solve({"wormhole", {{"throat", 2.078}, {"l", 3}}})));
}

BOOST_AUTO_TEST_CASE(a_horizon_is_found_in_a_coordinate_that_soon_overflows) {
  const Case typed{"metric",
                   {{"l", 1}, {"mu", 0.3}},
                   {{"f", "1-2/sinh(1e4*r)"}, {"B", "1e4*cosh(1e4*r)"}, {"areal", "sinh(1e4*r)"}}};
  BOOST_TEST(agree(solve(typed), solve(schwarzschild(0.3, 1))));
}

BOOST_AUTO_TEST_CASE(a_barrier_rings_alike_at_any_place_and_width) {
  for (const auto& [formula, re, im] :
       {std::tuple{"sech(x-400)^2", "0.8660254038", "-0.5000000000"},
        {"1e6*sech(1000*(x+3))^2", "866.0254038", "-500.0000000"},
        {"1e-8*sech((x-1e6)/1e4)^2", "8.660254038e-5", "-5.000000000e-5"}}) {
    Case mode = potential(formula);
    mode.choices["spectrum"] = "ringdown";
    BOOST_TEST(is_mode(solve(mode), re, im));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
