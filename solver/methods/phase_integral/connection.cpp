#include "methods/phase_integral/connection.hpp"

#include <cmath>

#include "numerics/lanes/lane_functions.hpp"

namespace quasibound {
namespace {

/// The coefficient of kappa^(1 - 2j) in arg Gamma(1/2 + i kappa), from DLMF 5.11.8.
double half_odd_coefficient(int j) {
  // Double-double has the twenty terms that the highest order needs.
  const auto series = stirling_series<DoubleDouble>();
  return (1 - ldexp(1.0, 1 - 2 * j)) * abs(to_double(series.coefficients[series.count - j]));
}

/// Half of z ln z - z + sum_j sign^j c_j z^(1 - 2j) for z = action/pi, with term j of order j.
Series<double> stirling_terms(const Series<double>& action, int sign, bool tail_only) {
  const int count = length(action);
  Series<double> z = action;
  for (double& term : z) term /= pi<double>();
  Series<double> power = quotient({1}, z, count);
  const Series<double> step = product(power, power, count);
  Series<double> logarithm{log(z[0]) - 1};
  for (int k = 1; k < count; ++k) logarithm.push_back(chain_coefficient(z, power, k));
  Series<double> terms = tail_only ? Series<double>(count) : product(z, logarithm, count);
  for (int j = 1; j < count; ++j, power = product(power, step, count - j)) {
    const double weight = half_odd_coefficient(j) * (j % 2 == 1 ? sign : 1);
    for (int k = j; k < count; ++k) terms[k] += weight * power[k - j];
  }
  for (double& term : terms) term /= 2;
  return terms;
}

}  // namespace

double barrier_phase(double barrier) {
  // The recurrence of Gamma carries the argument to where so many terms hold 1e-16.
  constexpr int shift = 10;
  constexpr int last_term = 8;
  const double kappa = barrier / pi<double>();
  const Complex<double> z(kappa, -shift);
  Complex<double> sum = z * (log(z) - 1);
  Complex<double> power = 1 / z;
  for (int j = 1; j <= last_term; ++j, power /= z * z) sum += power * half_odd_coefficient(j);
  double phase = sum.re + pi<double>() * shift / 2;
  for (int k = 0; k < shift; ++k) phase -= atan2(kappa, k + 0.5);
  return phase / 2;
}

Series<double> barrier_phase_terms(const Series<double>& barrier) {
  return stirling_terms(barrier, 1, false);
}

double well_exponent(double well) {
  int sign = 0;  // std::lgamma keeps it in a global, which threads would share
  const double nu = well / pi<double>();
  return (::lgamma_r(nu + 0.5, &sign) - log(2 * pi<double>()) / 2 - nu * (log(nu) - 1)) / 2;
}

Series<double> well_exponent_terms(const Series<double>& well) {
  return stirling_terms(well, -1, true);
}

}  // namespace quasibound
