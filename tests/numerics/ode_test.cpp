// Taylor steps and Frobenius starts, on equations with known solutions.

#include "numerics/ode/frobenius_start.hpp"
#include "tests/support/check.hpp"
#include "tests/support/problems.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(ode_test)

/// a y'' + b y' + c y = 0, at one value of the symbol w in c.
template <class Real>
struct Posed {
  Posed(const char* a, const char* b, const char* c, const Complex<Real>& w = 1)
      : equation(in_x(a), in_x(b), in_x(c), {"w"}), mesh(equation, {}, false) {
    Evaluator<Complex<Real>> weights(equation.weights());
    weights.bind({&w, 1});
    for (int k = 0; k < equation.weight_count(); ++k) run.weights.push_back(weights.value(k));
  }

  Solution<Real> carried(Solution<Real> y, double to) {
    mesh.carry(y, to_double(y.position.re), to, Real(to), run);
    y.set_length(1);
    return y;
  }

  LinearEquation equation;
  Mesh<Real> mesh;
  WorkBudget budget{1e10};
  Integration<Real> run{{}, precision_bits<Real>(), &budget};
};

template <class Real>
Complex<Real> value_of(const Solution<Real>& y) {
  return ldexp(y.factor * y.value, static_cast<int>(y.power));
}

BOOST_AUTO_TEST_CASE(a_sine_keeps_its_value_and_counts_its_nodes) {
  const Solution<double> y = Posed<double>("1", "0", "w", 9).carried({0, 0, 3}, 100);
  BOOST_TEST(abs(value_of(y) - std::sin(300.0)) < 1e-12);
  BOOST_TEST(y.nodes == 95);
}

BOOST_AUTO_TEST_CASE(a_step_is_as_good_as_its_arithmetic) {
  const WorkingPrecision precision(255);
  // y = tanh x.
  const auto y = Posed<BigFloat>("1", "0", "w*sech(x)^2", 2).carried({0, 0, 1}, 3);
  BOOST_TEST(log2_abs(value_of(y) - elementary(Elementary::tanh, BigFloat(3))) < -240);
}

BOOST_AUTO_TEST_CASE(a_tiny_flux_keeps_its_relative_precision) {
  // Im(conj(y) y') is constant, while y grows by 43 decades.
  const Solution<double> y = Posed<double>("1", "0", "w", -1).carried({0, 1, {1, 0.5}}, 100);
  const double flux = (y.slope / y.value).im * norm(value_of(y));
  BOOST_TEST(abs(flux / 0.5 - 1) < 1e-11);
}

BOOST_AUTO_TEST_CASE(no_step_passes_over_a_narrow_bump) {
  // To first order the slope gains the area of the bump.
  const Solution<double> y =
      Posed<double>("1", "0", "-w*exp(-1e8*(x-40)^2)", 1e-3).carried({0, 1, 0}, 41);
  const double area = 1e-7 * std::sqrt(std::numbers::pi);
  BOOST_TEST(abs((value_of(y).re - 1) / area - 1) < 1e-6);
}

BOOST_AUTO_TEST_CASE(the_falling_solution_of_airys_equation_is_ai) {
  Posed<double> airy("1", "0", "-w*x");
  Solution<double> y = airy.mesh.falling_solution(0, 1, 1, airy.run);
  y.set_length(1);
  const double exact = -std::cbrt(3.0) * std::tgamma(2.0 / 3) / std::tgamma(1.0 / 3);
  BOOST_TEST(abs(y.slope / y.value - exact) < 1e-14);
}

BOOST_AUTO_TEST_CASE(the_series_at_a_centre_is_the_regular_solution) {
  // y = sin(x)/x - cos(x).
  Posed<double> bessel("x^2", "0", "w*x^2-2");
  const FrobeniusStart<double> start(bessel.equation, 0, 1, 1);
  Solution<double> y = start.solution({}, {}, true, 1, bessel.run);
  y.set_length(1);
  const double x = y.position.re;
  const double exact = std::sin(x) / (std::sin(x) / x - std::cos(x)) - 1 / x;
  BOOST_TEST(abs(y.slope / y.value - exact) < 1e-13);
}

BOOST_AUTO_TEST_CASE(what_cannot_be_integrated_is_refused) {
  Posed<double> irregular("x^4", "0", "w");
  BOOST_TEST(mentions(failure_of([&] { FrobeniusStart<double>(irregular.equation, 0, 1, 1); }),
                      "no power series"));
  BOOST_TEST(mentions(failure_of([] {
                        Posed<double>("x-2", "0", "w").carried({0, 1, 0}, 3);
                      }),
                      "singular point"));
  Posed<double> rapid("1", "0", "w", 1e8);
  rapid.budget.set_left(1e5);
  BOOST_CHECK_THROW(rapid.carried({0, 1, 0}, 1), OutOfWork);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
