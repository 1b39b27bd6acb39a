#include <numbers>

#include "numerics/algorithms/secant.hpp"
#include "numerics/algorithms/spheroidal_lanes.hpp"
#include "numerics/formula/evaluator.hpp"
#include "numerics/lanes/batch.hpp"
#include "numerics/lanes/lane_functions.hpp"
#include "tests/support/check.hpp"
#include "tests/support/problems.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(lanes_test)

using Plane = Complex<double>;

BOOST_AUTO_TEST_CASE(the_secant_finds_a_tiny_imaginary_part_to_its_own_precision) {
  SecantRoot<double> root{1.3, 2.5};
  const auto residual = [](const Plane& z, bool /*lanes*/) { return z * z - Plane(2, 1e-80); };
  BOOST_TEST(secant_search(root, residual, finest_tolerance<double>(), true));
  BOOST_TEST(abs(root.at.re - std::numbers::sqrt2) < 1e-14);
  BOOST_TEST(abs(root.at.im * std::numbers::sqrt2 / 0.5e-80 - 1) < 1e-13);
}

BOOST_AUTO_TEST_CASE(the_secant_does_not_settle_without_a_root) {
  SecantRoot<double> root{1, 1};
  const auto rootless = [](const Plane& z, bool /*lanes*/) { return exp(z); };
  BOOST_TEST(!secant_search(root, rootless, 1e-10, true));
  const auto undefined = [](const Plane& /*z*/, bool /*lanes*/) { return Plane(NAN); };
  BOOST_TEST(!secant_search(root, undefined, 1e-10, true));
}

BOOST_AUTO_TEST_CASE(the_gamma_function_obeys_the_reflection_formula) {
  const auto series = stirling_series<double>();
  for (const Plane& z : {Plane(0.3, 0.1), Plane(-4.5, 2), Plane(12.25, -7)}) {
    const Plane turn = exp(times_i(z) * std::numbers::pi);
    const Plane twice_sine = times_i(inverse(turn) - turn);
    const Plane product = (reduced_gamma(z, series) * reduced_gamma(1 - z, series)).value();
    BOOST_TEST(abs(product * twice_sine - 1) < 1e-13);
  }
}

BOOST_AUTO_TEST_CASE(a_pair_of_gamma_functions_is_real_for_real_arguments) {
  // |Gamma(1/2 + i y)|^2 = pi / cosh(pi y).
  const Plane pair = reduced_gamma_pair<double>(0.5, 3.0, stirling_series<double>()).value();
  BOOST_TEST(abs(pair.re * 2 * std::cosh(3 * std::numbers::pi) - 1) < 1e-13);
  BOOST_TEST(pair.im == 0);
}

BOOST_AUTO_TEST_CASE(a_noisy_number_shows_a_cancellation) {
  const Noisy<double> small = Noisy<double>::rounded_once(1e-9);
  const Noisy<double> back = (small + Noisy<double>(1.0)) - Noisy<double>(1.0);
  BOOST_TEST((abs(back.value - 1e-9) < deviation(back) && deviation(back) < 3e-16));
  BOOST_TEST(deviation(small * small) < 1e-33);
}

BOOST_AUTO_TEST_CASE(the_spheroidal_search_declines_where_the_branch_is_uncertain) {
  for (const double c_squared : {-5.0, -7.0}) {
    SecantRoot<double> y{spheroidal_slope<double>(0, 0), 1};
    const Plane argument = c_squared;
    BOOST_TEST(spheroidal_search(y, 0, 0, argument, spheroidal_depth(0, argument), true) ==
               (c_squared > -6));
  }
}

BOOST_AUTO_TEST_CASE(a_batch_of_double_doubles_keeps_each_at_its_precision) {
  Batch<DoubleDouble> x;
  for (int k = 0; k < batch_size<DoubleDouble>; ++k) set_number(x, k, sqrt(DoubleDouble(k + 2)));
  const Batch<DoubleDouble> one = x * x * 3.0 / (x * 3.0) / x;
  for (int k = 0; k < batch_size<DoubleDouble>; ++k) {
    BOOST_TEST(abs(number_at(x * x, k) - (k + 2)).hi < 1e-30);
    BOOST_TEST(abs(number_at(one, k) - 1).hi < 1e-30);
  }
}

BOOST_AUTO_TEST_CASE(a_formula_at_many_places_is_the_formula_at_each) {
  Evaluator<double> formulas({in_x("w*exp(-x^2)/(1+x)-sin(x)"), in_x("w"), in_x("x")}, {"w"});
  formulas.bind(std::array{1.5});
  std::vector<double> places;
  for (int count = 0; count < 20; places.push_back(0.3 * count++)) {
    std::vector<double> expected;
    for (const double x : places) expected.insert(expected.end(), {formulas.at(x), 1.5, x});
    BOOST_TEST(formulas.at_each(places) == expected);
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
