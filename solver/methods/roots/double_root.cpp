#include "methods/roots/double_root.hpp"

#include <fmt/core.h>

#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// f at z - step, z and z + step, in the working precision.
std::array<Residual<BigFloat>, 3> stencil(const Condition& condition, const BigComplex& z,
                                          const BigFloat& step, Unknown unknown,
                                          const Accuracy& accuracy) {
  const auto at = [&](int k) {
    return condition(Frequency<BigFloat>(z + step * BigFloat(k), unknown), accuracy);
  };
  return {at(-1), at(0), at(1)};
}

}  // namespace

Polished double_root(const Condition& condition, const Seed& seed, bool real,
                     const Settings& settings) {
  // The roots move by the square root of an error of f, and a difference by the step squared.
  const int digit_bits = bits_for_digits(settings.digits + 3);
  const auto differences = [&](const BigComplex& z, Accuracy accuracy) {
    accuracy.bits += 2 * digit_bits;
    accuracy.relative_bits = accuracy.bits;
    const BigFloat step = ldexp(BigFloat(seed.spacing), -digit_bits);
    return std::pair(stencil(condition, z, step, seed.unknown, accuracy), step);
  };
  const auto wide_bits = [&](const Accuracy& accuracy) {
    return filled_limbs(accuracy.bits + 2 * digit_bits);
  };
  const Condition slope =
      Condition::of([&]<class Real>(const Frequency<Real>& frequency, const Accuracy& accuracy) {
        const Complex<Real> z = seed.unknown == Unknown::energy    ? frequency.energy
                                : seed.unknown == Unknown::damping ? times_i(frequency.omega)
                                                                   : frequency.omega;
        std::optional<WorkingPrecision> precision(std::in_place, wide_bits(accuracy));
        const auto [f, step] = differences(convert_complex<BigFloat>(z), accuracy);
        const BigComplex value = (f[2].value - f[0].value) / (2 * step);
        const auto noise = static_cast<Magnitude<Real>>(2 * f[1].noise.whole / magnitude(step));
        precision.reset();
        return Residual<Real>{convert_complex<Real>(value), {noise, noise}};
      });

  Polished root = polish(slope, seed, real, settings);
  const WorkingPrecision precision(wide_bits(root.accuracy));
  const auto [f, step] = differences(root.value, root.accuracy);
  const BigComplex bend = f[2].value - f[1].value * 2 + f[0].value;
  // What the polishing has left of f' does not count.
  const BigComplex least = f[1].value - square(f[2].value - f[0].value) / (bend * 8);
  const BigFloat blur = abs(least) + BigFloat(static_cast<double>(f[1].noise.whole));
  BigFloat distance = sqrt(2 * blur / abs(bend)) * step;
  Estimate& estimate = root.estimate;
  const BigFloat size = abs(estimate.omega);
  if (seed.unknown == Unknown::energy) distance /= 2 * size;
  if (log2_abs(distance / size) > -bits_for_digits(settings.digits)) {
    throw Failure(
        fmt::format("two roots lie {:.1e} apart, too near each other to be told apart; "
                    "at fewer digits they are one double root",
                    2 * to_double(distance)));
  }
  estimate.re_error += distance;
  estimate.im_error += distance;
  return root;
}

}  // namespace quasibound
