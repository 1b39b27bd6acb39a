#include "methods/converged/wave_function.hpp"

#include <algorithm>

#include "methods/roots/polish.hpp"

namespace quasibound {
namespace {

template <class Real>
BigComplex full_size(const Complex<Real>& part, const Solution<Real>& psi) {
  return ldexp(convert_complex<BigFloat>(part * psi.factor), static_cast<int>(psi.power));
}

template <class Real>
std::vector<BigComplex> joined_values(Shooting& shooting, const Located& mode,
                                      const std::vector<Place>& places, const Trial<Real>& trial) {
  const Matching& matching = mode.matching;
  const double k_squared = square(matching_wavenumber(shooting, matching, mode.seed));
  // An even problem is solved on its right half, and the left half is read from that.
  const std::optional<Wall>& mirror = matching.left.wall;
  const auto folded = [&](std::size_t k) {
    return mirror ? Place{0, abs(places[k].r)} : places[k];
  };
  std::vector<BigComplex> values(places.size());
  std::optional<Solution<Real>> reference;
  for (const BoundaryCondition& boundary : {matching.left, matching.right}) {
    const int sign = outward(boundary.side);
    std::vector<std::size_t> own;
    for (std::size_t k = 0; k < places.size(); ++k) {
      if ((folded(k).r > matching.place.r) == (sign > 0)) own.push_back(k);
    }
    std::ranges::sort(own, {}, [&](std::size_t k) { return -sign * folded(k).r; });
    const Place first = own.empty() ? matching.place : folded(own.front());
    Wave<Real> wave = shooting.shoot(
        shooting.plan(boundary, first, mode.seed.frequency(), trial.accuracy), first, trial);
    for (const std::size_t k : own) {
      shooting.carry(wave, folded(k), trial);
      values[k] = full_size(wave.psi.value, wave.psi);
    }
    shooting.carry(wave, matching.place, trial);
    if (!reference) reference = wave.psi;
    const BigComplex size = full_size(wave.psi.value * conj(reference->value) +
                                          wave.psi.slope * conj(reference->slope) / k_squared,
                                      wave.psi);
    for (const std::size_t k : own)
      values[k] = values[k] / size * (mirror && mirror->node && places[k].r < 0 ? -1 : 1);
  }
  return values;
}

}  // namespace

std::vector<Point> wave_function(Shooting& shooting, const Located& mode,
                                 const std::vector<Place>& places) {
  constexpr int picture_digits = 6;
  // A picture may reach far beyond the foot of the ray, and a damped wave loses digits from there.
  constexpr int picture_bits = 80;
  const Polished root = polish(matching_condition(shooting, mode.matching, mode.seed), mode.seed,
                               mode.open_ends == 0, {.digits = picture_digits});
  const Accuracy accuracy{std::max(root.accuracy.bits, picture_bits)};
  const std::vector<BigComplex> values =
      with_precision(accuracy.bits, false, [&]<class Real>(std::type_identity<Real>) {
        const Frequency<Real> frequency(convert_complex<Real>(root.value), mode.seed.unknown);
        return joined_values(shooting, mode, places, shooting.trial(frequency, accuracy));
      });
  const BigComplex peak = std::ranges::max(values, {}, [](const BigComplex& z) { return norm(z); });
  std::vector<Point> scaled;
  scaled.reserve(values.size());
  for (const BigComplex& value : values) scaled.push_back(to_double(value / peak));
  return scaled;
}

}  // namespace quasibound
