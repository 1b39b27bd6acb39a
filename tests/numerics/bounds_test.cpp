// What is known about a formula from its structure: bounds on discs, zeros and length scales.

#include "numerics/analysis/length_scales.hpp"
#include "numerics/analysis/polynomial_zeros.hpp"
#include "tests/support/check.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(bounds_test)

bool holds(const Disc& disc, const Point& z) {
  const double rounding = 1e-12 * (abs(z) + abs(disc.centre));
  return abs(z - disc.centre) <= disc.radius + rounding && abs(z) >= disc.least - rounding &&
         abs(z) <= disc.most + rounding;
}

Disc random_disc(Sampler& random) {
  return {{random.uniform(-4, 4), random.uniform(-4, 4)}, random.logarithmic(0.01, 3)};
}

Point on_rim(const Disc& disc, Sampler& random) {
  return disc.centre + exp(Point(0, random.uniform(0, 7))) * disc.radius;
}

BOOST_AUTO_TEST_CASE(a_disc_holds_every_value_of_a_function) {
  using enum Elementary;
  Sampler random(1);
  for (const Elementary function : {sqrt, log, exp, sin, cos, tan, sinh, cosh, tanh, sech, logistic,
                                    asin, acos, atan, asinh, acosh, atanh, erf}) {
    int bounded = 0;
    for (int k = 0; k < case_count(300); ++k) {
      const Disc u = random_disc(random);
      const std::optional<Disc> image = elementary(function, u, Branch::principal);
      if (!image) continue;
      ++bounded;
      BOOST_TEST(holds(*image, elementary(function, on_rim(u, random))),
                 static_cast<int>(function) << " at " << u.centre.re << ' ' << u.centre.im);
    }
    BOOST_TEST(bounded > 100);
  }
}

BOOST_AUTO_TEST_CASE(the_complex_erf_in_double_is_that_of_mpfr) {
  Sampler random(3);
  const WorkingPrecision precision(127);
  for (int k = 0; k < case_count(300); ++k) {
    const Point z(random.uniform(-9, 9), random.uniform(-9, 9));
    const Point exact = to_double(elementary(Elementary::erf, convert_complex<BigFloat>(z)));
    // Rounding z^2 costs as much as its size.
    BOOST_TEST(abs(elementary(Elementary::erf, z) - exact) <=
               4 * epsilon<double>() * (1 + norm(z)) * (1 + abs(exact)));
  }
}

BOOST_AUTO_TEST_CASE(a_disc_holds_every_sum_product_and_reciprocal) {
  Sampler random(2);
  for (int k = 0; k < case_count(500); ++k) {
    const Disc x = random_disc(random);
    const Disc y = random_disc(random);
    const Point u = on_rim(x, random);
    const Point v = on_rim(y, random);
    BOOST_TEST(holds(x * x * y + -y, u * u * v - v));
    BOOST_TEST(reciprocal(x).has_value() == (abs(x.centre) > x.radius));
    if (const auto inverse = reciprocal(x)) BOOST_TEST(holds(*inverse, 1 / u));
  }
}

BOOST_AUTO_TEST_CASE(a_pole_shows_however_faint_its_term) {
  DiscBounds bounds(std::make_shared<const Tape>(std::vector{in_x("1+1e-30*tanh((x-20)/2)")}));
  BOOST_TEST(bounds.is_analytic(20, 3.1));
  BOOST_TEST(!bounds.is_analytic(20, 3.2));
  BOOST_TEST(!bounds.is_analytic({20, 3 * std::numbers::pi}, 1e-6));
}

BOOST_AUTO_TEST_CASE(no_smooth_disc_covers_a_narrow_gaussian) {
  DiscBounds bounds(std::make_shared<const Tape>(std::vector{in_x("exp(-1e4*(x-40)^2)")}));
  BOOST_TEST(bounds.is_smooth(30, 2));
  BOOST_TEST(bounds.is_analytic(39.9, 0.11));
  BOOST_TEST(!bounds.is_smooth(39.9, 0.11));
}

BOOST_AUTO_TEST_CASE(a_grid_resolves_a_feature_of_any_width_and_place) {
  for (const char* formula : {"exp(-((x-173)/1e-4)^2)", "tanh((x-173)/1e-4)",
                              "1/(1+((x-173)/1e-4)^2)", "exp(-x^2)+sech((x-173)/1e-4)"}) {
    const std::vector<double> grid = LengthScales({in_x(formula)}).grid(-HUGE_VAL, HUGE_VAL, 4);
    BOOST_TEST(std::ranges::is_sorted(grid));
    BOOST_TEST(std::ranges::count_if(grid, [](double x) { return abs(x - 173) < 1e-4; }) >= 3,
               formula);
    BOOST_TEST(grid.size() < 2000U);
  }
}

BOOST_AUTO_TEST_CASE(the_zeros_of_a_polynomial_are_found_over_many_decades) {
  const std::vector<Point> zeros = polynomial_zeros({in_x("(x-1e-6)*(x+1e9)*((x-3)^2+4)")});
  BOOST_TEST(zeros.size() == 4U);
  for (const Point& exact : {Point(1e-6), Point(-1e9), Point(3, 2), Point(3, -2)}) {
    BOOST_TEST(std::ranges::any_of(
        zeros, [&](const Point& z) { return abs(z - exact) < 1e-12 * abs(exact); }));
  }
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
