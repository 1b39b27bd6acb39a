#include "methods/converged/direct.hpp"

#include <algorithm>

#include "methods/roots/polish.hpp"

namespace quasibound {
namespace {

/// The outward flux at the last turning point on one side, for a wave of unit size in the well.
BigFloat outward_flux(Shooting& shooting, const Source& source, const Place& middle,
                      const Polished& root) {
  Landscape& landscape = shooting.landscape();
  const double energy = to_double(root.energy.re);
  const int sign = outward(source.side);
  Place exit = middle;
  for (const TurningPoint& point : landscape.turning_points(energy)) {
    if ((point.place.r - exit.r) * sign > 0) exit = point.place;
  }
  const Wave outer = shooting.shoot(source, exit, root.energy, root.accuracy);
  const Wave inner = shooting.shoot({source.side, true, outer}, middle, root.energy, root.accuracy);
  const double k_squared = abs(energy - landscape.potential(middle));
  return ldexp((conj(outer.value) * outer.slope).im * sign /
                   (norm(inner.value) + norm(inner.slope) / k_squared),
               2 * static_cast<int>(outer.power - inner.power));
}

void share_width(Shooting& shooting, const Matching& matching, const Polished& root,
                 Estimate& estimate) {
  BigFloat share = 0.5;
  if (!matching.left.wave) {
    const BigFloat left = outward_flux(shooting, matching.left, matching.place, root);
    const BigFloat right = outward_flux(shooting, matching.right, matching.place, root);
    estimate.im_left = estimate.omega.im * left / (left + right);
    share = right / (left + right);
  } else {
    estimate.im_left = estimate.omega.im * share;
  }
  estimate.im_right = estimate.omega.im * share;
}

}  // namespace

Estimate direct(Shooting& shooting, const Located& mode, const Settings& settings) {
  const Condition condition = matching_condition(shooting, mode.matching, mode.seed.spacing);
  const Polished root = polish(condition, mode.seed, mode.open_ends == 0, settings);
  Estimate estimate = root.estimate;
  estimate.work.terms = shooting.terms();
  if (mode.open_ends == 2 && !mode.ringdown) {
    const WorkingPrecision precision(root.accuracy.bits + 64);
    share_width(shooting, mode.matching, root, estimate);
  }
  return estimate;
}

std::vector<Complex<double>> wave_function(Shooting& shooting, const Located& mode,
                                           const std::vector<Place>& places) {
  constexpr int picture_digits = 6;
  const Matching& matching = mode.matching;
  const Polished root = polish(matching_condition(shooting, matching, mode.seed.spacing), mode.seed,
                               mode.open_ends == 0, {.digits = picture_digits});
  const Accuracy accuracy{std::max(mode.seed.bits, 60), Route::first};
  const double k_squared =
      abs(mode.seed.energy - shooting.landscape().potential(matching.place)) + mode.seed.spacing;
  std::vector<BigComplex> values(places.size());
  // An even problem is solved on its right half, and the left half is read from that.
  const std::optional<Wave>& mirror = matching.left.wave;
  const auto folded = [&](std::size_t k) {
    return mirror ? Place{0, abs(places[k].r)} : places[k];
  };
  std::optional<Wave> reference;
  for (Source source : {matching.left, matching.right}) {
    const int sign = outward(source.side);
    std::vector<std::size_t> own;
    for (std::size_t k = 0; k < places.size(); ++k) {
      if ((folded(k).r > matching.place.r) == (sign > 0)) own.push_back(k);
    }
    std::ranges::sort(own, {}, [&](std::size_t k) { return -sign * folded(k).r; });
    std::vector<Wave> waves;
    for (const std::size_t k : own) {
      source.wave = waves.emplace_back(shooting.shoot(source, folded(k), root.energy, accuracy));
    }
    const Wave middle = shooting.shoot(source, matching.place, root.energy, accuracy);
    if (!reference) reference = middle;
    const BigComplex size =
        middle.value * conj(reference->value) + middle.slope * conj(reference->slope) / k_squared;
    for (std::size_t j = 0; j < own.size(); ++j) {
      const bool flips = mirror && mirror->value == 0 && places[own[j]].r < 0;
      values[own[j]] =
          ldexp(waves[j].value / size, static_cast<int>(waves[j].power - middle.power)) *
          (flips ? -1 : 1);
    }
  }
  const BigComplex peak = std::ranges::max(values, {}, [](const BigComplex& z) { return norm(z); });
  std::vector<Complex<double>> scaled;
  scaled.reserve(values.size());
  for (const BigComplex& value : values) scaled.push_back(to_double(value / peak));
  return scaled;
}

}  // namespace quasibound
