#include "numerics/formula/parser.hpp"

#include <map>
#include <random>

#include "numerics/analysis/formula_pieces.hpp"
#include "numerics/formula/evaluator.hpp"
#include "numerics/formula/tokens.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(parser_test)

using Names = std::map<std::string, double, std::less<>>;

Expression parsed(const std::string& text, const Names& names = {}) {
  return parse_formula(text, [&](std::string_view name) -> std::optional<Expression> {
    if (name == "x") return Expression::coordinate();
    const auto entry = names.find(name);
    return entry == names.end() ? std::nullopt : std::optional<Expression>(entry->second);
  });
}

double value_at(const Expression& formula, double x) {
  const Span near{place_at(x - 1e-6), place_at(x + 1e-6)};
  return Evaluator<double>(formula_pieces({formula}, near).front().formulas).at(x);
}

double at_two(const std::string& text, const Names& names = {}) {
  return value_at(parsed(text, names), 2);
}

/// One formula as it is written plainly, in Python, Mathematica and LaTeX, and on a page.
struct Written {
  std::array<std::string, 5> texts;
  double value;
};

Written written(std::array<const char*, 5> patterns, double value, const Written& x = {},
                const Written& y = {}) {
  Written result{{}, value};
  for (std::size_t k = 0; k < patterns.size(); ++k) {
    for (const char c : std::string_view(patterns.at(k))) {
      const bool is_operand = c == '@' || c == '#';
      result.texts.at(k) += is_operand ? (c == '@' ? x : y).texts.at(k) : std::string{c};
    }
  }
  return result;
}

/// At x = 2, with M = 0.7 and alpha = 1.3.
Written random_formula(Sampler& random, int depth) {
  if (depth == 0) {
    const std::array leaves{
        written({"x", "x", "x", "x", "𝑥"}, 2),
        written({"alpha", "alpha", "\\[Alpha]", "\\alpha ", "α"}, 1.3),
        written({"(2*M*x)", "(2.*M*x)", "(2 M x)", "{2Mx}", "(2Mx)"}, 2.8),
        written({"1.5e-1", ".15", "1.5*^-1", "{1.5\\times10^{-1}}", "(1.5×10⁻¹)"}, 0.15),
        written({"pi", "np.pi", "Pi", "\\pi ", "π"}, std::numbers::pi)};
    return leaves.at(random.whole(0, leaves.size() - 1));
  }
  const Written x = random_formula(random, depth - 1);
  const Written y = random_formula(random, random.whole(0, depth - 1));
  const double u = x.value;
  const double v = y.value;
  const std::array forms{
      written({"(@-#)", "(@ - #)", "(@ - #)", "\\left(@-#\\right)", "[@ − #]"}, u - v, x, y),
      written({"(@*#)", "(@*#)", "((1+@-1) (#+0))", "{@\\cdot #}", "(@·#)"}, u * v, x, y),
      written({"(@/(1+#^2))", "(@/(1+#**2))", "(@/(1+#^2))", "\\frac{@}{1+{#}^{2}}", "(@/(1+#²))"},
              u / (1 + v * v), x, y),
      written({"sech(@)^2", "np.cosh(@)**-2", "Sech[@]^2", "\\operatorname{sech}^2{@}", "sech²(@)"},
              1 / square(std::cosh(u)), x),
      written({"exp(-(@)^2)", "math.exp(-pow(@,2))", "E^(-(@)^2)", "e^{-{@}^2+0x}", "ℯ^(−(@)²)"},
              std::exp(-u * u), x),
      written({"sqrt(1+abs(@))", "np.sqrt(1+np.abs(@))", "Sqrt[1+Abs[@]]",
               R"(\sqrt{1+\left|@\right|})", "√(1+|(@)|)"},
              std::sqrt(1 + abs(u)), x),
      written({"if(x<3,@,#)", "(@ if 0 < x < 3 else #)", "Piecewise[{{#,x>=3}},@]",
               R"(\begin{cases}#&x\geq3\\@&\text{otherwise}\end{cases})", "(Θ(3−x)·@+Θ(x−3)·#)"},
              u, x, y)};
  Written form = forms.at(random.whole(0, forms.size() - 1));
  for (std::string& text : form.texts) text.insert(0, 1, '(') += ')';
  return form;
}

BOOST_AUTO_TEST_CASE(precedence_is_the_usual) {
  BOOST_TEST(at_two("-x^2") == -4);
  BOOST_TEST(abs(at_two("x^3^2") - 512) < 1e-10);
  BOOST_TEST(at_two("8/x/x - 1 - 1") == 0);
  BOOST_TEST(at_two("x**-1") == 0.5);
  BOOST_TEST(abs(at_two("Exp[Log[x]] * ArcTan[1] - Pi/2")) < 1e-15);
}

BOOST_AUTO_TEST_CASE(each_notation_gives_the_value_of_the_formula) {
  Sampler random(11);
  for (int trial = case_count(150); trial > 0; --trial) {
    const Written formula = random_formula(random, random.whole(1, 4));
    for (const std::string& text : formula.texts) {
      const double value = at_two(text, {{"M", 0.7}, {"alpha", 1.3}});
      BOOST_TEST(abs(value - formula.value) < 1e-11 * (1 + abs(value)), text);
    }
  }
}

BOOST_AUTO_TEST_CASE(pasted_forms_are_read) {
  const Names names{{"M", 3}, {"r_s", 5}, {"r_+", 7}, {"V_0", 0.5}, {"ell", 0.25}};
  using Pair = std::pair<const char*, const char*>;
  for (const auto& [pasted, plain] : std::initializer_list<Pair>{
           {"f(x) = 1 - 2M/x;", "1-2*M/x"},
           {"f[x_] := 2 M x^2/(x^3 + 2 M ell^2)", "2*M*x^2/(x^3+2*M*ell^2)"},
           {R"($\frac{2Mx^2}{x^3+2M\ell^2}$)", "2*M*x^2/(x^3+2*M*ell^2)"},
           {R"(\frac12x^{-1} + {M \over x+1} + \frac Mx)", "1/(2*x)+M/(x+1)+M/x"},
           {R"(r_{\rm s}/x + r_\mathrm{s} + r₊ + r_{+}x + r_+^2)", "5/x+5+7+7*x+49"},
           {R"(V_0e^{-x}\,{\rm sech}^2 x)", "0.5*exp(-x)/cosh(x)^2"},
           {R"(\sqrt[3]{-x} + \sqrt[4]{x} + \log_{10}(x))", "-x^(1/3)+x^0.25+log(x)/log(10)"},
           {"lambda x: np.where((x>1) & ~(x>3), scipy.special.erf(x), 0)", "erf(x)"},
           {"Piecewise((1, x < 1), (x, x <= 3), (0, True))", "x"},
           {"piecewise(x < 1 || x > 3, 5, max(1, x, 1.5))", "x"},
           {"x > 1 && x != 3 ? ||x| - 5| : 0", "5-x"},
           {"1.5d0*x.^2./M + 2e−1 + ½x(x+1)", "1.5*x^2/M+0.2+x*(x+1)/2"},
           {"sin x cos x + Mln(x)", "sin(x)*cos(x)+M*ln(x)"}}) {
    BOOST_TEST(abs(at_two(pasted, names) / at_two(plain, names) - 1) < 1e-14, pasted);
  }
  BOOST_TEST(plain_name("α₀") == "alpha_0");
  BOOST_TEST(plain_name("2a").empty());
}

BOOST_AUTO_TEST_CASE(a_parameter_goes_before_every_newer_reading) {
  BOOST_TEST(at_two("e^x + 2e-1 + 2*e-1", {{"e", 3}}) == 9 + 0.2 + 5,
             boost::test_tools::tolerance(1e-14));
  BOOST_TEST(at_two("r_+1", {{"r_", 3}}) == 4);
  BOOST_TEST(at_two("min*if + or - abs", {{"min", 2}, {"if", 3}, {"or", 5}, {"abs", 1}}) == 10);
  BOOST_TEST(at_two("Mx", {{"M", 3}, {"Mx", 5}}) == 5);
  BOOST_TEST(at_two("theta(x+1)", {{"theta", 3}}) == 9);
  BOOST_TEST(at_two("1.0d-3", {{"d", 5}}) == 2);
  BOOST_TEST(at_two("asinh(x)", {{"a", 3}}) == std::asinh(2.0),
             boost::test_tools::tolerance(1e-15));
  BOOST_TEST(at_two("x^1/2") == 1);
}

BOOST_AUTO_TEST_CASE(a_text_is_read_anew_where_other_names_are_known) {
  for (int round = 0; round < 2; ++round) {
    BOOST_TEST(at_two("abx", {{"a", 3}, {"b", 5}}) == 30);
    BOOST_TEST(at_two("abx", {{"a", 3}, {"b", 7}}) == 42);
    BOOST_TEST(at_two("abx", {{"ab", 4}}) == 8);
    BOOST_TEST(at_two("abx", {{"abx", 9}}) == 9);
    BOOST_CHECK_THROW(parsed("abx", {{"a", 3}}), InputError);
    BOOST_CHECK_THROW(parsed("abx", {{"a", 3}, {"b", 5}, {"ab", 4}}), InputError);
  }
}

BOOST_AUTO_TEST_CASE(a_series_is_the_same_in_one_stage_or_in_several) {
  // Each is 1/(1 - x); the last has a function, whose slope is a later step.
  for (const char* text :
       {"(1 + x)^3/((1 - x^2) (1 + x)^2)", "1/sqrt((1 - x)^2)", "exp(-log(1 - x))"}) {
    for (const std::vector<int>& stages : {std::vector{12}, {2, 3, 3, 9, 5, 12}}) {
      Evaluator<double> values(std::vector{parsed(text)});
      values.expand(0.5, 0.25);
      for (const int terms : stages) values.extend(terms);
      BOOST_REQUIRE(length(values.series(0)) == 12);
      for (int k = 0; k < 12; ++k)
        BOOST_TEST(values.series(0)[k] == std::ldexp(2, -k), boost::test_tools::tolerance(1e-13));
    }
  }
}

BOOST_AUTO_TEST_CASE(what_has_two_readings_is_refused_with_both) {
  const Names names{{"a", 3}, {"b", 5}, {"ab", 7}, {"bx", 2}};
  for (const auto& [text, one, other] : std::initializer_list<std::array<const char*, 3>>{
           {"1/2x", "(1/2)*x", "1/(2*x)"},
           {"a/x (1-x)", "(a/x)*(1-x)", "a/(x*(1-x))"},
           {"e^-2x", "exp(1)", "--set e="},
           {"E^-2x", "E^(-2)*x", "E^(-2*x)"},
           {"x^ax", "x^(a)*x", "x^(a*x)"},
           {"sin 2x", "sin(2)*x", "sin(2*x)"},
           {"ln x/a", "ln(x)/a", "ln(x/a)"},
           {"tanh^{-1}(x)", "1/tanh", "atanh"},
           {"log(x, 2)", "Python", "Mathematica"},
           {"1-2a(x)/x", "a*x", "a function of x"},
           {"abx", "a*b*x", "a*bx"},
           {"2\\frac{1}{2}", "2*1/2", "2+1/2"},
           {"e^2/x^2", "exp(1)", "--set e="}}) {
    const std::string message = refusal([&, formula = text] { parsed(formula, names); });
    BOOST_TEST(mentions(message, one));
    BOOST_TEST(mentions(message, other));
  }
  for (const char* text :
       {"if(x, 1, 2)", "4*x < 1", "np.piecewise(x, [x<0], [1])", "xx", "a_x", "max(x)"})
    BOOST_TEST(mentions(refusal([&] { parsed(text, names); }), "column"));
}

BOOST_AUTO_TEST_CASE(literals_are_exact_at_every_precision) {
  const WorkingPrecision precision(1000);
  BOOST_TEST(log2_abs(Evaluator<BigFloat>(std::vector{parsed("0.1*x - 1")}).at(10)) < -995);
}

BOOST_AUTO_TEST_CASE(an_error_points_at_its_column) {
  const auto message = [](const std::string& text) { return refusal([&] { parsed(text); }); };
  BOOST_TEST(mentions(message("1 + mass*x"), "unknown name 'mass' at column 5"));
  BOOST_TEST(mentions(message("x 2"), "column 3"));
  BOOST_TEST(mentions(message("π − x²·β"), "unknown name 'beta' at column 8"));
  BOOST_TEST(mentions(message("(1 + x"), "column 7"));
  BOOST_TEST(mentions(message(std::string(500, '(')), "nesting"));
  for (const char* opener : {"\\frac{", "|(", "sin ", "not ", "1 if x<1 else ", "sin^"}) {
    std::string text;
    while (text.size() < 3000) text += opener;
    BOOST_TEST(mentions(message(text), "nesting"), opener);
  }
  BOOST_TEST(mentions(message(std::string(5000, '1')), "4000 characters"));
}

BOOST_AUTO_TEST_CASE(random_text_is_read_or_refused) {
  const std::array tokens{"x",     "x",          "2",
                          "0.5",   "1e3",        "+",
                          "-",     "*",          "/",
                          "^",     "**",         "(",
                          ")",     "[",          "]",
                          "exp(",  "sqrt(",      "erf(",
                          "Tanh[", "pi",         " ",
                          ".",     "e",          "\xff",
                          "`",     "0",          "{",
                          "}",     "\\frac",     "\\",
                          "_",     "²",          "\xe2",
                          ",",     "|",          "<",
                          "if",    "Piecewise[", "\\begin{cases}",
                          "&"};
  std::mt19937 random(4);
  int read = 0;
  constexpr int trials = 20'000;
  for (int trial = 0; trial < trials; ++trial) {
    std::string text;
    for (auto count = 1 + random() % 7; count > 0; --count)
      text += tokens.at(random() % tokens.size());
    try {
      const Expression formula = parsed(text);
      if (formula.node().chooses) continue;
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
