#include "methods/phase_integral/borel_sum.hpp"

#include <algorithm>
#include <numeric>

#include "numerics/algorithms/pade.hpp"
#include "numerics/analysis/polynomial_zeros.hpp"

namespace quasibound {
namespace {

/// Far from the stray poles of an approximant near the real axis, and from the true ones that the
/// bottom of the well puts on the imaginary axis.
constexpr double ray_angle = 0.45;

struct RayNode {
  Complex<double> s_squared;
  Complex<double> weight;  ///< exp(-s) ds
};

/// The trapezoidal rule in t, with |s| = exp(t - exp(-t)). The integrand holds a factor s^2, so the
/// ends leave out less than 1e-16; the step leaves far less than 1e-9 of the third term.
std::vector<RayNode> ray_nodes() {
  constexpr double step = 0.15;
  constexpr int first = -16;
  constexpr int last = 27;
  std::vector<RayNode> nodes;
  for (int k = first; k <= last; ++k) {
    const double t = k * step;
    const Complex<double> s = exp(Complex(t - exp(-t), ray_angle));
    nodes.push_back({s * s, exp(-s) * s * ((1 + exp(-t)) * step)});
  }
  return nodes;
}

Complex<double> value_at(const Series<double>& polynomial, const Complex<double>& z) {
  Complex<double> sum = polynomial.back();
  for (int k = length(polynomial) - 2; k >= 0; --k) sum = sum * z + polynomial[k];
  return sum;
}

/// (B(z) - t_1) / z, from the first `count` terms.
Rational<double> borel_pade(const Series<double>& terms, int count) {
  // A diagonal approximant takes an odd number of terms.
  const int first = 1 + count % 2;
  Series<double> transform;
  double factorial = first;
  for (int k = first; k < count; factorial *= (2.0 * k - 1) * (2 * k), ++k) {
    transform.push_back(terms[k] / factorial);
  }
  Rational<double> rational = pade(transform, length(transform) / 2, length(transform) / 2);
  if (first == 1) {
    auto& [numerator, denominator] = rational;
    for (int k = 0; k < length(numerator); ++k) numerator[k] -= terms[1] * denominator[k];
    numerator.erase(numerator.begin());
  }
  return rational;
}

/// 2 pi times the size of the residues of the integrand between the two axes.
double complex_residues(const Rational<double>& rational, double reach) {
  constexpr double steepest_angle = 1.2;  // beyond it lie the poles of the bottom of the well
  const Series<double>& numerator = rational.numerator;
  Series<double> denominator = rational.denominator;
  while (!denominator.empty() && denominator.back() == 0) denominator.pop_back();
  if (length(denominator) < 3 || !isfinite(sum_at(denominator, 1.0))) return 0;
  Complex<double> residues;
  Expression polynomial = 0;
  for (int k = length(denominator) - 1; k >= 0; --k) {
    polynomial = polynomial * Expression::coordinate() + denominator[k];
  }
  for (const Complex<double>& z : polynomial_zeros({polynomial})) {
    const Complex<double> s = sqrt(z);
    if (!(arg(s) > 0 && arg(s) < steepest_angle && s.re < reach)) continue;
    residues += value_at(numerator, z) * s * exp(-s) / value_at(derivative(denominator), z) / 2;
  }
  return isfinite(residues) ? 2 * pi<double>() * abs(residues) : 0;
}

}  // namespace

double borel_sum(const Series<double>& terms, int count) {
  count = std::min(count, length(terms));
  if (count <= most_plain_terms) return std::accumulate(terms.begin(), terms.begin() + count, 0.0);
  const auto [numerator, denominator] = borel_pade(terms, count);
  static const std::vector<RayNode> nodes = ray_nodes();
  double rest = 0;
  for (const auto& [z, weight] : nodes) {
    rest += (value_at(numerator, z) * z * weight / value_at(denominator, z)).re;
  }
  // Terms that are mere rounding, as for an oscillator, may leave the approximant undefined.
  return terms[0] + terms[1] + (isfinite(rest) ? rest : terms[2]);
}

// Any one approximant may lack a true pole, or have a spurious one.
double subdominant_size(const Series<double>& terms, double reach) {
  constexpr int fewest_terms = 6;  // for a pair of poles
  std::vector<double> sizes;
  for (int count = fewest_terms; count <= length(terms); ++count) {
    sizes.push_back(complex_residues(borel_pade(terms, count), reach));
  }
  std::ranges::sort(sizes);
  return sizes.empty() ? 0 : sizes[sizes.size() / 2];
}

}  // namespace quasibound
