#include "validation/reference/extrapolation.hpp"

#include <algorithm>
#include <numbers>

#include "numerics/failure.hpp"
#include "numerics/formula/evaluator.hpp"
#include "spectra/request/request.hpp"
#include "validation/reference/polytrope.hpp"

namespace quasibound::report {
namespace {

/// Psi and dPsi/dx at the meeting point, for a frequency.
using ArrivingWave = std::function<OdeState(const BigComplex& omega)>;

/// V and dr/dx at r.
using Medium = std::function<std::array<BigComplex, 2>(const BigComplex& r)>;

/// It starts where the two solutions have parted by all of the digits.
ArrivingWave along_ray(const Medium& medium, const BigComplex& foot,
                       const Complex<double>& direction, const Complex<double>& guess, int digits) {
  constexpr std::size_t most_stations = 2000;
  constexpr double spare_folds = 10;
  std::vector<BigComplex> stations{foot};
  for (double folds = 0; 2 * folds < digits * std::numbers::ln10 + spare_folds;) {
    if (stations.size() > most_stations) throw Failure("the wave does not fall off on the ray");
    const auto [potential, speed] = medium(stations.back());
    const Complex<double> kappa =
        sqrt(convert_complex<double>(potential) - guess * guess) / convert_complex<double>(speed);
    const double distance = to_double(abs(stations.back()));
    const Complex<double> step = direction * std::min(1 / abs(kappa), std::max(1.0, distance / 4));
    folds += std::abs((kappa * step).re);
    stations.push_back(stations.back() + convert_complex<BigFloat>(step));
  }
  return [=](const BigComplex& omega) {
    const BigComplex energy = omega * omega;
    const OdeSlopes slopes = [&](const BigComplex& r, const OdeState& wave) {
      const auto [potential, speed] = medium(r);
      return OdeState{wave[1] / speed, (potential - energy) * wave[0] / speed};
    };
    OdeState wave{0, 1};
    for (std::size_t k = stations.size() - 1; k > 0; --k)
      wave = gragg_step(slopes, stations[k], stations[k - 1], wave, digits);
    return wave;
  };
}

std::array<ArrivingWave, 2> waves_on_line(const Case& mode, const Complex<double>& guess,
                                          int digits) {
  constexpr double angle = std::numbers::pi / 8;
  const Complex<double> direction(std::cos(angle), std::sin(angle));
  const auto potential = std::make_shared<Evaluator<BigComplex>>(
      std::vector{find_model(mode.model).build(mode).pieces.front().potential});
  const Medium medium = [potential](const BigComplex& x) {
    return std::array<BigComplex, 2>{potential->at(x), 1};
  };
  return {along_ray(medium, 0, -direction, guess, digits),
          along_ray(medium, 0, direction, guess, digits)};
}

std::array<ArrivingWave, 2> waves_of_star(const Case& mode, const Complex<double>& guess,
                                          int digits) {
  const Polytrope star(mode, digits);
  const StaticField field = static_field(mode);
  const int s = spin_of(field);
  const BigComplex mu(BigFloat(field.mass));
  const Medium vacuum = [=](const BigComplex& r) {
    const BigComplex u = 1 / r;
    const BigComplex f = 1 - u * 2;
    return std::array{f * (mu * mu + u * u * (u * (2 - 2 * s * s) + field.l * (field.l + 1))), f};
  };
  const Complex<double> direction = guess.im == 0 ? Complex<double>(1) : Complex<double>(0, 1);
  return {[=](const BigComplex& omega) { return star.wave(field, omega); },
          along_ray(vacuum, star.radius(), direction, guess, digits)};
}

BigComplex zero_of_wronskian(const std::array<ArrivingWave, 2>& waves, const Complex<double>& guess,
                             const BigFloat& tolerance) {
  constexpr int most_steps = 12;
  const auto wronskian = [&](const BigComplex& omega) {
    const OdeState left = waves[0](omega);
    const OdeState right = waves[1](omega);
    return left[0] * right[1] - left[1] * right[0];
  };
  BigComplex omega = convert_complex<BigFloat>(guess);
  BigComplex before = omega * (1 + 1e-15);
  BigComplex value_before = wronskian(before);
  for (int steps = 0; steps < most_steps; ++steps) {
    const BigComplex value = wronskian(omega);
    const BigComplex change = value * (omega - before) / (value - value_before);
    before = std::exchange(omega, omega - change);
    value_before = value;
    if (abs(change) < tolerance * abs(omega)) return omega;
  }
  throw Failure("the secant steps do not converge");
}

}  // namespace

Result by_extrapolation(const Case& mode, const Result& near, int digits) {
  // The errors of some hundred steps add up.
  constexpr int guard_digits = 3;
  const Complex<double> guess(near.re.to_double(), near.im.to_double());
  const double narrowness = guess.im == 0 ? 0 : std::log10(abs(guess) / std::abs(guess.im));
  const int wanted = digits + static_cast<int>(narrowness);
  const WorkingPrecision precision(gragg_bits(wanted + guard_digits));
  const BigFloat tolerance(Decimal(false, "1", -wanted));
  try {
    const auto waves = mode.model == "tov" ? waves_of_star : waves_on_line;
    const BigComplex omega =
        zero_of_wronskian(waves(mode, guess, wanted + guard_digits), guess, tolerance);
    const bool real = abs(omega.im) < tolerance * abs(omega);
    return {Status::ok, to_decimal(omega.re, digits), real ? 0 : to_decimal(omega.im, digits)};
  } catch (const Failure& failure) {
    return {.note = failure.what()};
  }
}

}  // namespace quasibound::report
