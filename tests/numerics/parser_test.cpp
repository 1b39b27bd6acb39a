#include "numerics/formula/parser.hpp"

#include <random>

#include "numerics/analysis/singular_points.hpp"
#include "numerics/formula/evaluator.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(parser_test)

Expression parsed(const std::string& text) {
  return parse_formula(text, [](std::string_view name) {
    return name == "x" ? std::optional(Expression::coordinate()) : std::nullopt;
  });
}

double at_two(const std::string& text) {
  return Evaluator<double>(std::vector{parsed(text)}).at(2);
}

BOOST_AUTO_TEST_CASE(precedence_is_the_usual) {
  BOOST_TEST(at_two("-x^2") == -4);
  BOOST_TEST(abs(at_two("x^3^2") - 512) < 1e-10);
  BOOST_TEST(at_two("8/x/x - 1 - 1") == 0);
  BOOST_TEST(at_two("x**-1") == 0.5);
  BOOST_TEST(abs(at_two("Exp[Log[x]] * ArcTan[1] - Pi/2")) < 1e-15);
}

BOOST_AUTO_TEST_CASE(literals_are_exact_at_every_precision) {
  const WorkingPrecision precision(1000);
  BOOST_TEST(log2_abs(Evaluator<BigFloat>(std::vector{parsed("0.1*x - 1")}).at(10)) < -995);
}

BOOST_AUTO_TEST_CASE(an_error_points_at_its_column) {
  const auto message = [](const std::string& text) { return refusal([&] { parsed(text); }); };
  BOOST_TEST(mentions(message("1 + mass*x"), "unknown name 'mass' at column 5"));
  BOOST_TEST(mentions(message("2 x"), "column 3"));
  BOOST_TEST(mentions(message("(1 + x"), "column 7"));
  BOOST_TEST(mentions(message(std::string(500, '(')), "nesting"));
  BOOST_TEST(mentions(message(std::string(5000, '1')), "4000 characters"));
}

BOOST_AUTO_TEST_CASE(random_text_is_read_or_refused) {
  const std::array tokens{"x",     "x",  "2", "0.5", "1e3", "+",    "-",    "*",     "/",
                          "^",     "**", "(", ")",   "[",   "]",    "exp(", "sqrt(", "erf(",
                          "Tanh[", "pi", " ", ".",   "e",   "\xff", "`",    "0"};
  std::mt19937 random(4);
  int read = 0;
  constexpr int trials = 20'000;
  for (int trial = 0; trial < trials; ++trial) {
    std::string text;
    for (auto count = 1 + random() % 7; count > 0; --count)
      text += tokens.at(random() % tokens.size());
    try {
      const Expression formula = parsed(text);
      Evaluator<double> series({formula, derivative(formula)});
      series.expand(0.7, 1);
      series.extend(2);
      const double slope = coefficient(series.series(0), 1);
      if (abs(slope) < 1e100 && abs(series.value(1)) < 1e100) {
        BOOST_TEST(abs(slope - series.value(1)) <= 1e-9 * (1 + abs(slope)), text);
      }
      ++read;
    } catch (const InputError& error) {
      BOOST_TEST(mentions(error.what(), "column"));
    }
  }
  BOOST_TEST(read > trials / 50);
}

BOOST_AUTO_TEST_CASE(close_and_double_zeros_are_found) {
  BOOST_TEST(singular_points({parsed("1/(x^2 - 2*x + 0.9999)")}).size() == 2U);
  BOOST_TEST(singular_points({parsed("1/(x^2 - 6*x + 9)")}).size() == 1U);
  BOOST_TEST(singular_points({parsed("sqrt(x^2 + 1)/cosh(x)")}).empty());
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
