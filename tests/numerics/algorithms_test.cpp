#include "numerics/algorithms/homotopy.hpp"
#include "numerics/algorithms/pade.hpp"
#include "numerics/algorithms/quadrature.hpp"
#include "numerics/algorithms/spheroidal.hpp"
#include "numerics/algorithms/stretching.hpp"
#include "tests/support/check.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(algorithms_test)

BOOST_AUTO_TEST_CASE(pade_gives_the_known_approximant_of_exp) {
  const Series<double> exponential{1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24};
  BOOST_TEST(abs(pade(exponential, 2, 2).at(1).re - 19.0 / 7) < 1e-14);
  BOOST_TEST(abs(pade(exponential, 4, 0).at(1).re - 65.0 / 24) < 1e-14);
}

BOOST_AUTO_TEST_CASE(pade_recovers_a_rational_function_from_a_singular_table) {
  const Series<double> even{1, 0, 0.25, 0, 0.0625, 0, 0.015625};  // 1 / (1 - z^2/4)
  BOOST_TEST(abs(pade(even, 3, 3).at(1).re - 4.0 / 3) < 1e-14);
  BOOST_TEST(pade(Series<double>{2, 1}, 4, 4).at(1).re == 3);
  BOOST_TEST(abs(pade(even, 2, 2).pole_term(1.9) - 10) < 1e-9);
}

BOOST_AUTO_TEST_CASE(quadrature_holds_its_bits_beside_a_pole) {
  const auto lorentzian = [](const BigFloat& x) { return std::array{1 / (x * x + 1)}; };
  BOOST_TEST(log2_abs(integrate<1>(lorentzian, BigFloat(0), BigFloat(50), 110)[0] -
                      atan2(BigFloat(50), BigFloat(1))) < -108);
}

BOOST_AUTO_TEST_CASE(the_spheroidal_eigenvalue_follows_its_expansion) {
  // For l = m = 1, A = 2 - c^2/5 - 4 c^4/875 + ... (DLMF 30.3.8).
  const Complex<double> c2(0.006, -0.008);
  BOOST_TEST(abs(spheroidal_eigenvalue(1, 1, c2) - (2 - c2 / 5 - c2 * c2 * 4 / 875)) < 1e-9);
}

BOOST_AUTO_TEST_CASE(the_spheroidal_eigenvalue_keeps_its_branch) {
  for (const int m : {0, 7, 20}) {
    Complex<double> before(420);
    for (int step = 1; step <= 60; ++step) {
      const Complex<double> next = spheroidal_eigenvalue(20, m, Complex<double>(-0.3, 0.4) * step);
      BOOST_TEST(abs(next - before) < 0.5);  // |dA/dc^2| < 1
      before = next;
    }
  }
}

BOOST_AUTO_TEST_CASE(the_spheroidal_eigenvalue_is_exact_for_a_sine) {
  // For m = 1 and A = -c^2 = k^2, S = sin(k (z + 1)) / sqrt(1 - z^2) solves the equation. It is
  // regular at both poles, and has l - 1 nodes, if 2k = pi l.
  const WorkingPrecision precision(200);
  for (const int l : {1, 2, 5}) {
    const BigFloat c2 = square(pi<BigFloat>() * l / 2);
    BOOST_TEST(log2_abs(spheroidal_eigenvalue(l, 1, Complex<BigFloat>(-c2)) / c2 - 1) < -185);
  }
}

/// The root of f(z, share) that continues z = 1.
template <class Function>
std::optional<SecantRoot<double>> followed_from_one(const Function& f, const Point& slope) {
  const auto correct = [&](double share, SecantRoot<double>& trial, const Point& last) {
    const auto residual = [&](const Point& z, bool /*lanes*/) { return f(z, share); };
    return secant_search(trial, residual, 1e-14, true, Convergence::modulus) &&
           abs(trial.at - last) < 0.2;
  };
  return continued_root<double>({1, slope}, 0, {.shortest = 1e-9}, correct);
}

BOOST_AUTO_TEST_CASE(a_root_is_followed_to_the_other_side_of_a_branch_point) {
  // At the end the principal root, which is the nearer to 1, is the other one.
  const auto circling = [](const Point& z, double share) {
    return z * z - exp(Point(0, 5 * share));
  };
  const auto root = followed_from_one(circling, 2);
  BOOST_TEST(abs(root.value_or(SecantRoot<double>{}).at - exp(Point(0, 2.5))) < 1e-12);
}

BOOST_AUTO_TEST_CASE(a_real_root_that_meets_another_is_lost) {
  const auto folding = [](const Point& z, double share) { return square(z - 0.5) + share - 0.25; };
  BOOST_TEST(!followed_from_one(folding, 1).has_value());
}

BOOST_AUTO_TEST_CASE(a_stretched_coordinate_has_its_inverse_and_its_slope) {
  for (const Stretching& map : {Stretching{2, 7}, Stretching{2, HUGE_VAL}, Stretching{-HUGE_VAL, 7},
                                Stretching{-HUGE_VAL, HUGE_VAL, 3, 0.1}}) {
    for (const double r : {2 + 1e-9, 3.3, 7 - 1e-9}) {
      BOOST_TEST(abs(map.r(map.u(r)) - r) < 1e-14);
      // A complex step gives the derivative without a difference.
      const auto [place, slope] = map.r_and_slope(Point(map.u(r), 1e-30));
      BOOST_TEST(abs(place.im / 1e-30 / slope.re - 1) < 1e-6);
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
