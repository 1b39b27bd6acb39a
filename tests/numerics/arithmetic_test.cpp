#include <random>

#include "numerics/numbers/elementary.hpp"
#include "numerics/numbers/series.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(arithmetic_test)

BOOST_AUTO_TEST_CASE(decimals_are_exact) {
  BOOST_TEST(Decimal("0.1") + Decimal("0.2") == Decimal("0.3"));
  BOOST_TEST(Decimal(0.3).text() == "0.3");
  BOOST_TEST(Decimal("-9.455651670e-6").scientific() == "-9.455651670e-06");
  for (const char* text : {"", "nan", "inf", "1e", "1.2.3", "0x10", "1e99999999999"}) {
    BOOST_CHECK_THROW(Decimal{text}, InputError);
  }
}

BOOST_AUTO_TEST_CASE(double_double_follows_mpfr) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(0.1, 10);
  const WorkingPrecision precision(200);
  const auto exact = [](const DoubleDouble& x) { return convert<BigFloat>(x); };
  for (int trial = 0; trial < 300; ++trial) {
    const DoubleDouble x = DoubleDouble(any(random)) / any(random);
    const DoubleDouble y = DoubleDouble(any(random)) / any(random);
    BOOST_TEST(log2_abs(exact(x * y) / (exact(x) * exact(y)) - 1) < -101);
    BOOST_TEST(log2_abs(exact(x / y) / (exact(x) / exact(y)) - 1) < -101);
    BOOST_TEST(log2_abs(exact(x - y) / (exact(x) - exact(y)) - 1) < -101);
    BOOST_TEST(log2_abs(exact(sqrt(x)) / sqrt(exact(x)) - 1) < -101);
    const Series<DoubleDouble> a{x, y};
    BOOST_TEST(log2_abs(exact(product_coefficient(a, a, 1)) / (2 * exact(x) * exact(y)) - 1) <
               -101);
  }
}

BOOST_AUTO_TEST_CASE(series_operations_undo_each_other) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int terms = 1; terms < 30; terms += 4) {
    Series<BigFloat> a{2};
    Series<BigFloat> b{3};
    for (int k = 1; k < terms; ++k) {
      a.emplace_back(any(random));
      b.emplace_back(any(random));
    }
    const Series<BigFloat> back = quotient(product(a, b, terms), b, terms);
    const Series<BigFloat> root = square_root(product(a, a, terms), a[0], terms);
    BOOST_TEST(log2_abs(back.back() - a.back()) < -110);
    BOOST_TEST(log2_abs(root.back() - a.back()) < -110);
  }
}

BOOST_AUTO_TEST_CASE(complex_functions_undo_their_inverses) {
  using E = Elementary;
  std::mt19937 random(3);
  std::uniform_real_distribution<double> any(0.1, 0.8);
  for (const auto& [function, inverse] : {std::pair{E::exp, E::log},
                                          {E::sin, E::asin},
                                          {E::cos, E::acos},
                                          {E::tan, E::atan},
                                          {E::sinh, E::asinh},
                                          {E::cosh, E::acosh},
                                          {E::tanh, E::atanh}}) {
    const Complex<BigFloat> z(any(random), any(random));
    BOOST_TEST(log2_abs(elementary(inverse, elementary(function, z)) - z) < -115);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
