#include "numerics/algorithms/quadrature.hpp"

#include <utility>

namespace quasibound {
namespace {

/// The root of the Legendre polynomial near a guess, by Newton's method, and its weight.
template <class Real>
GaussPoint<Real> gauss_point(int points, double guess) {
  Real x(guess);
  Real slope(1);
  for (int good_bits = 3; good_bits < 8 * precision_bits<Real>(); good_bits *= 2) {
    Real before(1);
    Real value = x;
    for (int k = 2; k <= points; ++k) {
      before = std::exchange(value, (x * value * (2.0 * k - 1) - before * (k - 1.0)) / Real(k));
    }
    slope = (x * value - before) * static_cast<double>(points) / (x * x - Real(1));
    x -= value / slope;
  }
  return {(Real(1) - x) / Real(2), Real(1) / ((Real(1) - x * x) * slope * slope)};
}

}  // namespace

template <RealNumber Real>
const std::vector<GaussPoint<Real>>& gauss_rule(int points) {
  thread_local std::vector<GaussPoint<Real>> rule;
  thread_local int rule_bits = 0;
  if (std::ssize(rule) != points || rule_bits != precision_bits<Real>()) {
    rule.clear();
    rule_bits = precision_bits<Real>();
    for (int k = 0; k < points; ++k) {
      rule.push_back(gauss_point<Real>(points, cos(pi<double>() * (k + 0.75) / (points + 0.5))));
    }
  }
  return rule;
}

template const std::vector<GaussPoint<double>>& gauss_rule(int);
template const std::vector<GaussPoint<DoubleDouble>>& gauss_rule(int);
template const std::vector<GaussPoint<BigFloat>>& gauss_rule(int);

}  // namespace quasibound
