#include "numerics/lanes/lane_functions.hpp"

#include <vector>

namespace quasibound {
namespace {

/// A larger radius trades terms of the series for steps of the recurrence, at about equal cost.
double stirling_radius(int bits) { return std::ceil(bits / 6.0); }

/// The k-th term is about 2 (2k - 2)! / ((2 pi)^2k z^(2k - 1)).
int stirling_count(int bits) {
  const double radius = stirling_radius(bits);
  int count = 0;
  for (double size = -std::log2(12 * radius); size > -bits - 2;) {
    ++count;
    size += std::log2(2.0 * count * (2 * count - 1) / square(2 * std::numbers::pi * radius));
  }
  return count;
}

/// From the tangent numbers T_k = 4^k (4^k - 1) |B_2k| / 2k, whose recurrence only adds.
template <class Real>
std::vector<Real> stirling_coefficients(int bits) {
  constexpr int guard_bits = 16;
  const int count = stirling_count(bits);
  const WorkingPrecision precision(bits + guard_bits);
  std::vector<BigFloat> tangent(count, BigFloat(1));
  for (int k = 1; k < count; ++k) tangent[k] = tangent[k - 1] * k;
  for (int k = 1; k < count; ++k) {
    for (int j = k; j < count; ++j)
      tangent[j] = tangent[j - 1] * (j - k) + tangent[j] * (j - k + 2);
  }
  std::vector<Real> coefficients;
  for (int k = count; k >= 1; --k) {
    const BigFloat power = ldexp(BigFloat(1), 2 * k);
    const BigFloat size = tangent[k - 1] / (power * (power - 1) * (2 * k - 1));
    coefficients.push_back(convert<Real>(k % 2 == 1 ? size : -size));
  }
  return coefficients;
}

}  // namespace

template <RealNumber Real>
StirlingSeries<Real> stirling_series() {
  // A series for somewhat more bits serves as well, so a rising precision seldom needs a new one.
  constexpr int spare_bits = std::same_as<Real, BigFloat> ? 48 : 0;
  thread_local int held_bits = 0;
  thread_local std::vector<Real> coefficients;
  const int bits = precision_bits<Real>();
  const int wanted = spare_bits == 0 ? bits : (bits + spare_bits - 1) / spare_bits * spare_bits;
  if (held_bits != wanted) {
    coefficients = stirling_coefficients<Real>(wanted);
    held_bits = wanted;
  }
  return {stirling_radius(wanted), coefficients.data(), static_cast<int>(coefficients.size())};
}

template StirlingSeries<double> stirling_series();
template StirlingSeries<DoubleDouble> stirling_series();
template StirlingSeries<BigFloat> stirling_series();

}  // namespace quasibound
