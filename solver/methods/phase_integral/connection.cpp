#include "methods/phase_integral/connection.hpp"

#include <array>

#include "numerics/algorithms/pade.hpp"

namespace quasibound {
namespace {

using Pair = std::array<BigFloat, 2>;

/// The coefficient of kappa^(1 - 2j) in arg Gamma(1/2 + i kappa), from DLMF 5.11.8, with the
/// Bernoulli number written by zeta(2j).
const BigFloat& stirling_coefficient(int j) {
  thread_local std::vector<BigFloat> known;
  for (int k = length(known) + 1; k <= j; ++k) {
    const WorkingPrecision precision(stand_in_bits);
    known.push_back(
        (1 - ldexp(BigFloat(1), 1 - 2 * k)) * 2 * apply_mpfr(mpfr_zeta, BigFloat(2 * k)) *
        exp(apply_mpfr(mpfr_lngamma, BigFloat(2 * k - 1)) - log(2 * big_pi()) * (2 * k)));
  }
  return known[j - 1];
}

/// Half of z ln z - z + sum_j sign^j c_j z^(1 - 2j) for z = action/pi, with term j of order j.
Series<BigFloat> stirling_terms(const Series<BigFloat>& action, int sign, bool tail_only) {
  const int count = length(action);
  Series<BigFloat> z;
  for (const BigFloat& term : action) z.push_back(term / big_pi());
  Series<BigFloat> power = quotient({1}, z, count);
  const Series<BigFloat> step = product(power, power, count);
  Series<BigFloat> logarithm{log(z[0]) - 1};
  for (int k = 1; k < count; ++k) logarithm.push_back(chain_coefficient(z, power, k));
  Series<BigFloat> terms = tail_only ? Series<BigFloat>(count) : product(z, logarithm, count);
  for (int j = 1; j < count; ++j, power = product(power, step, count)) {
    const BigFloat weight = stirling_coefficient(j) * (j % 2 == 1 ? sign : 1);
    for (int k = j; k < count; ++k) terms[k] += weight * power[k - j];
  }
  for (BigFloat& term : terms) term /= 2;
  return terms;
}

/// Ai and Bi from their Maclaurin series (DLMF 9.4), which cancel by exp(4 |z|^(3/2) / 3).
Pair airy(const BigFloat& z) {
  const int bits =
      WorkingPrecision::bits() + static_cast<int>(2 * std::pow(abs(to_double(z)), 1.5));
  const WorkingPrecision precision(bits);
  const BigFloat third = BigFloat(1) / 3;
  BigFloat even = exp(-2 * third * log(BigFloat(3))) / apply_mpfr(mpfr_gamma, 2 * third);
  BigFloat odd = z * exp(-third * log(BigFloat(3))) / apply_mpfr(mpfr_gamma, third);
  Pair sums;
  for (int k = 3; log2_abs(abs(even) + abs(odd)) > -bits; k += 3) {
    sums[0] += even - odd;
    sums[1] += even + odd;
    even *= z * z * z / (k * (k - 1.0));
    odd *= z * z * z / (k * (k + 1.0));
  }
  return {sums[0], sums[1] * sqrt(BigFloat(3))};
}

template <class Function>
auto slope_of(const Function& f, const BigFloat& x) {
  const BigFloat step = ldexp(BigFloat(1), -48);
  return (f(x + step) - f(x - step)) / (2 * step);
}

/// Term k of the action at a distance x to the right of the junction.
BigFloat action_at(const JunctionApproach& side, int k, const BigFloat& x, double growth) {
  Series<BigFloat> integral{side.action[k]};
  for (const BigFloat& c : side.integrands[k]) integral.push_back(c * growth / length(integral));
  return sum_at(integral, x);
}

/// The Airy argument. The second term of the action holds the first
/// correction of the Airy function itself, 5 / (48 z^(3/2)), which is taken out.
BigFloat airy_argument(const JunctionApproach& side, int count, const BigFloat& x) {
  const double sign = side.allowed ? -1 : 1;
  const double growth = side.to_the_right ? 1 : -1;
  const BigFloat power = action_at(side, 0, x, growth) * 1.5;
  BigFloat size = exp(log(power) * 2 / 3);
  if (count > 1) size += (action_at(side, 1, x, growth) - sign * 5 / (48 * power)) / sqrt(size);
  return size * sign;
}

/// Psi and Psi' at the junction, for Psi = (weights[0] Ai + weights[1] Bi) / sqrt(z').
Pair airy_wave(const JunctionApproach& side, int count, const Pair& weights) {
  const auto argument = [&](const BigFloat& x) { return airy_argument(side, count, x); };
  const auto wave = [&](const BigFloat& x) {
    const Pair functions = airy(argument(x));
    return (weights[0] * functions[0] + weights[1] * functions[1]) /
           sqrt(abs(slope_of(argument, x)));
  };
  return {wave(0), slope_of(wave, 0)};
}

}  // namespace

BigFloat resummed(const Series<BigFloat>& terms, int count) {
  const int below = (count - 1) / 2;
  return pade(terms, count - 1 - below, below).at(1).re;
}

BigFloat barrier_phase(const BigFloat& barrier) {
  // The recurrence of Gamma carries the argument to where Stirling's series holds 1e-20.
  constexpr int shift = 16;
  constexpr int last_term = 10;
  const BigFloat kappa = barrier / big_pi();
  const Complex<BigFloat> z(kappa, -shift);
  Complex<BigFloat> sum = z * (log(z) - 1);
  Complex<BigFloat> power = 1 / z;
  for (int j = 1; j <= last_term; ++j, power /= z * z) sum += power * stirling_coefficient(j);
  BigFloat phase = sum.re + big_pi() * shift / 2;
  for (int k = 0; k < shift; ++k) phase -= atan2(kappa, k + 0.5);
  return phase / 2;
}

Series<BigFloat> barrier_phase_terms(const Series<BigFloat>& barrier, bool tail_only) {
  return stirling_terms(barrier, 1, tail_only);
}

BigFloat uniform_barrier(const Series<BigFloat>& barrier, const Series<BigFloat>& well,
                         const BigFloat& phase, int count) {
  Series<BigFloat> regular = stirling_terms(well, -1, false);
  for (int k = 0; k < length(regular); ++k) regular[k] = barrier[k] - regular[k];
  return resummed(regular, count) +
         (apply_mpfr(mpfr_lngamma, phase / big_pi() + 0.5) - log(2 * big_pi()) / 2) / 2;
}

JunctionPhase junction_phase(const Junction& junction, int count) {
  const WorkingPrecision precision(255);
  // The weights of the outer Ai and Bi in a wave. Their Wronskian is 1/pi.
  const Pair ai = airy_wave(junction.outer, count, {1, 0});
  const Pair bi = airy_wave(junction.outer, count, {0, 1});
  const auto weights = [&](const Pair& wave) {
    return Pair{(wave[0] * bi[1] - wave[1] * bi[0]) * big_pi(),
                (wave[1] * ai[0] - wave[0] * ai[1]) * big_pi()};
  };
  if (junction.buried) {
    // There the angle of the weights jumps by pi within a tiny range of energy, so it is
    // linearised.
    const BigFloat from_ai = weights(airy_wave(junction.inner, count, {1, 0}))[1];
    const BigFloat from_bi = weights(airy_wave(junction.inner, count, {0, 1}))[1];
    return {resummed(*junction.inner_well, count) - atan2(from_ai, from_bi),
            1 / (square(from_ai) + square(from_bi))};
  }
  Pair wave;
  BigFloat expected;
  if (junction.inner_well) {
    expected = resummed(*junction.inner_well, count);
    wave = airy_wave(junction.inner, count, {sin(expected), cos(expected)});
  } else {
    wave = airy_wave(junction.inner, count, {1, 0});
    expected = junction.inner.action[0] + (junction.outer.allowed ? junction.outer.action[0] : 0);
  }
  const BigFloat angle = atan2(weights(wave)[0], weights(wave)[1]);
  return {angle + 2 * big_pi() * std::round(to_double(expected - angle) / (2 * pi<double>()))};
}

}  // namespace quasibound
