#include "numerics/algorithms/vector_spheroidal.hpp"

#include "numerics/numbers/series.hpp"
#include "tests/support/check.hpp"
#include "tests/support/sample.hpp"

namespace quasibound {
BOOST_AUTO_TEST_SUITE(vector_spheroidal_test)

using Wide = Complex<BigFloat>;

/// Sums the differential equation's own series for F = S/(1 - z^2)^(|m|/2) from the pole z = 1 to
/// the equator. An eigenfunction is even or odd, so this is F'/F or F/F' there.
Wide at_equator(const VectorHarmonic& harmonic, const BigFloat& a, const BigFloat& mu,
                const Wide& omega, const Wide& unknown) {
  const auto times = [](const Series<Wide>& x, const Series<Wide>& y) { return product(x, y, 5); };
  const int m = std::abs(harmonic.m);
  const Wide twist = (harmonic.m - omega * a) * a;
  const Wide lambda = harmonic.polarization == 0 ? unknown * twist : unknown;
  const Wide s = omega * lambda + twist / lambda;
  // In powers of x = 1 - z.
  const Series<Wide> z{1, -1};
  const Series<Wide> d{0, 2, -1};
  const Series<Wide> w{lambda * lambda - a * a, 2 * a * a, -a * a};
  Series<Wide> bracket{omega * a * (2 * harmonic.m) - s - m * (m + 1), 0, 0};
  for (int k = 0; k < 3; ++k) bracket[k] += w[k] * (mu * mu) - d[k] * square(omega * a);
  const Series<Wide> second = times(w, d);
  Series<Wide> first = times(w, z);
  Series<Wide> zeroth = times(w, bracket);
  for (int k = 0; k < 5; ++k) {
    first[k] = first[k] * (2 * (m + 1)) - times(z, d)[k] * (2 * a * a);
    zeroth[k] -= times(z, z)[k] * (s + m) * (2 * a * a);
  }
  Series<Wide> f{1};
  Wide value = 1;
  Wide slope = 0;
  for (int n = 1; n < 150; ++n) {
    Wide known = 0;
    for (int k = std::max(0, n - 5); k < n; ++k) {
      known += f[k] * (coefficient(second, n - k + 1) * (k * (k - 1)) +
                       coefficient(first, n - k) * k + zeroth[n - 1 - k]);
    }
    f.push_back(-known / (second[1] * (n * (n - 1)) + first[0] * n));
    value += f.back();
    slope += f.back() * n;
  }
  const bool even = (harmonic.j + m + harmonic.polarization) % 2 != 0;
  return even ? slope / value : value / slope;
}

BOOST_AUTO_TEST_CASE(the_eigenvalue_solves_the_differential_equation) {
  // The series loses bits where an apparent singular point lies near the pole.
  const WorkingPrecision precision(900);
  Sampler sampler(15);
  for (int k = 0; k < case_count(12); ++k) {
    const int j = k % 6;
    const VectorHarmonic harmonic{j, sampler.whole(-j, j), j == 0 ? 1 : (k + k / 6) % 3 - 1};
    const double a = sampler.uniform(0.2, 1);
    const double mu = sampler.uniform(0.05, 0.4 * (j + 1));
    const Point omega(mu * sampler.uniform(0.8, 1), mu * sampler.uniform(-0.1, 0));
    const Wide exact = convert_complex<BigFloat>(omega);
    const Wide unknown = vector_eigenvalue<BigFloat>(harmonic, a, mu, exact);
    BOOST_TEST(log2_abs(at_equator(harmonic, a, mu, exact, unknown)) < -90, "case " << k);
    BOOST_TEST(log2_abs(at_equator(harmonic, a, mu, exact, unknown * 1.001)) > -30, "case " << k);
    BOOST_TEST(abs(vector_eigenvalue(harmonic, a, mu, omega) / to_double(unknown) - 1) < 1e-14);
  }
}

BOOST_AUTO_TEST_CASE(without_spin_it_is_the_root_of_a_quadratic) {
  // lambda^2/2 - lambda/2 = 6 has the roots 4 and -3.
  const double mu = std::sqrt(0.5);
  BOOST_TEST(abs(vector_eigenvalue({2, 1, 1}, 0.0, mu, Point(0.5)) - 4) < 1e-14);
  BOOST_TEST(abs(vector_eigenvalue({2, 1, -1}, 0.0, mu, Point(0.5)) + 3) < 1e-14);
  BOOST_TEST(abs(vector_eigenvalue({2, 1, 0}, 0.0, mu, Point(0.5)) * 6 - 1) < 1e-14);
}

BOOST_AUTO_TEST_CASE(the_axial_unknown_is_smooth_where_a_omega_is_m) {
  const auto unknown = [](double omega) {
    return vector_eigenvalue({6, 1, 0}, 0.5, 2.1, Point(omega, 1e-40));
  };
  const Point middle = unknown(2);
  const Point slope = (unknown(2.15) - unknown(1.85)) / 0.3;
  BOOST_TEST(abs(unknown(2 + 1e-9).re - middle.re) < 1e-11);
  BOOST_TEST(abs((unknown(2.15) + unknown(1.85)) / 2 / middle - 1) < 1e-3);
  BOOST_TEST(abs(middle.im * 1e40 - slope.re) < 1e-6);
  BOOST_TEST(abs(vector_eigenvalue({6, 1, 0}, 0.5, 2.1, Point(2)) - middle) < 1e-16);
}

BOOST_AUTO_TEST_SUITE_END()
}  // namespace quasibound
