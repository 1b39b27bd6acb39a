#include <functional>

#include <fmt/core.h>

#include "numerics/analysis/formula_pieces.hpp"
#include "numerics/formula/evaluator.hpp"
#include "tests/support/check.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(pieces_test)

std::vector<FormulaPiece> pieces_of(std::string_view text) { return formula_pieces({in_x(text)}); }

/// A formula, and the same as plain code.
struct Coded {
  std::string text;
  std::function<double(double)> code;
};

Coded random_smooth(Sampler& random) {
  const double a = random.uniform(-3, 3);
  const double b = random.logarithmic(0.05, 5);
  switch (random.whole(0, 4)) {
    case 0:
      return {fmt::format("({}*x+{})", b, a), [=](double x) { return b * x + a; }};
    case 1:
      return {fmt::format("((x-{})^2-{})", a, b), [=](double x) { return square(x - a) - b; }};
    case 2:
      return {fmt::format("({}/(x-{})+0.4)", b, a), [=](double x) { return b / (x - a) + 0.4; }};
    case 3:
      return {fmt::format("(2*exp(-((x-{})/{})^2)-0.7)", a, b),
              [=](double x) { return 2 * exp(-square((x - a) / b)) - 0.7; }};
    default:
      return {fmt::format("({}*tanh(x)-x/{})", a, b),
              [=](double x) { return a * std::tanh(x) - x / b; }};
  }
}

Coded random_pieces(Sampler& random, int depth) {
  if (depth == 0) return random_smooth(random);
  const Coded u = random_pieces(random, depth - 1);
  const Coded v = random_pieces(random, random.whole(0, depth - 1));
  switch (random.whole(0, 3)) {
    case 0:
      return {fmt::format("(abs({})-{})", u.text, v.text),
              [=](double x) { return abs(u.code(x)) - v.code(x); }};
    case 1:
      return {fmt::format("max({},{})", u.text, v.text),
              [=](double x) { return std::max(u.code(x), v.code(x)); }};
    case 2:
      return {fmt::format("(sign({})*{})", u.text, v.text),
              [=](double x) { return u.code(x) > 0 ? v.code(x) : -v.code(x); }};
    default:
      return {fmt::format("if(-0.5<{}<1,{},0.3)", u.text, v.text),
              [=](double x) { return u.code(x) > -0.5 && u.code(x) < 1 ? v.code(x) : 0.3; }};
  }
}

BOOST_AUTO_TEST_CASE(the_pieces_make_up_the_formula) {
  Sampler random(21);
  for (int trial = case_count(25); trial > 0; --trial) {
    const Coded formula = random_pieces(random, random.whole(1, 3));
    int misses = 0;
    for (const FormulaPiece& piece : pieces_of(formula.text)) {
      Evaluator<double> values(piece.formulas);
      const double from =
          isfinite(piece.span.from()) ? piece.span.from() : std::min(piece.span.to(), 0.0) - 9;
      const double to = isfinite(piece.span.to()) ? piece.span.to() : std::max(from, 0.0) + 9;
      constexpr int samples = 500;
      for (int k = 0; k < samples; ++k) {
        const double x = from + (to - from) * (k + 0.37) / samples;
        if (!(abs(values.at(x) - formula.code(x)) < 1e-8 * (1 + abs(formula.code(x))))) ++misses;
      }
    }
    BOOST_TEST(misses == 0, formula.text);
  }
}

BOOST_AUTO_TEST_CASE(a_junction_has_every_digit) {
  using Pair = std::pair<const char*, const char*>;
  for (const auto& [formula, junction] : {Pair{"abs(x^3-2)", "2^(1/3)"},
                                          {"min(exp(x), 3)", "log(3)"},
                                          {"sign(x^3-x^2+x/3-1/27)", "1/3"},
                                          {"Heaviside(7*x-pi)", "pi/7"},
                                          {"Heaviside(exp(x)-1e200)", "200*log(10)"},
                                          {"Heaviside(1/(x-0.1))", "0.1"}}) {
    const std::vector<FormulaPiece> pieces = pieces_of(formula);
    BOOST_TEST_REQUIRE(pieces.size() == 2U, formula);
    const WorkingPrecision precision(1000);
    BOOST_TEST(
        log2_abs(constant_value<BigFloat>(pieces[0].span.upper->exact / in_x(junction) - 1)) < -990,
        formula);
  }
}

BOOST_AUTO_TEST_CASE(no_piece_is_too_narrow_or_too_far) {
  Sampler random(22);
  for (int trial = case_count(12); trial > 0; --trial) {
    const double place = random.logarithmic(1e-3, 1e6);
    const double width = place * random.logarithmic(1e-8, 1);
    for (const char* pattern :
         {"Heaviside({1}^2-x^2+2*{0}*x-{0}^2)", "Heaviside(sech((x-{0})/{0})-sech({1}/{0}))"}) {
      const std::string formula = fmt::format(fmt::runtime(pattern), place, width);
      const std::vector<FormulaPiece> pieces = pieces_of(formula);
      BOOST_TEST_REQUIRE(pieces.size() == 3U, formula);
      BOOST_TEST(abs((pieces[1].span.to() - pieces[1].span.from()) / width - 2) < 1e-6, formula);
    }
  }
  BOOST_TEST(mentions(failure_of([] { pieces_of("Heaviside(1e-24-(x-1)^2)"); }), "two junctions"));
}

BOOST_AUTO_TEST_CASE(only_a_change_of_formula_is_a_junction) {
  BOOST_TEST(pieces_of("abs(x^2-2*x/3+1/9)").size() == 1U);
  BOOST_TEST(pieces_of("max(1-2/(1+x^2), 1-3/(1+x^2))").size() == 1U);
  BOOST_TEST(pieces_of("if(x^2<2, 1, 0) + if(x<sqrt(2), x, 0)").size() == 3U);
  BOOST_TEST(pieces_of("sqrt(4*(x-1)^2/(1+x^2))").size() == 2U);
}

BOOST_AUTO_TEST_CASE(a_periodic_switch_has_to_be_confined) {
  BOOST_TEST(pieces_of("sign(sin(pi*x))*Heaviside(3-abs(x))").size() == 8U);
  BOOST_TEST(mentions(failure_of([] { pieces_of("abs(sin(x))"); }), "more than 200 pieces"));
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
