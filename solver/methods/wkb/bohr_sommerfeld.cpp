#include "methods/wkb/bohr_sommerfeld.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "methods/wkb/gamow.hpp"
#include "numerics/algorithms/roots.hpp"

namespace quasibound {

BigFloat quantised_energy(PotentialWell& well, int terms, int bits) {
  const int overtone = well.level().overtone;
  const auto excess = [&](const BigFloat& energy) {
    const BigFloat miss = well.well_action(energy) +
                          (terms > 1 ? well.well_correction(energy) : 0) -
                          big_pi() * (overtone + 0.5);
    // A zero ends the search at once, without the steps that would close its bracket.
    return log2_abs(miss) < -bits ? BigFloat(0) : miss;
  };
  // Steps towards the rim, or towards the bottom, until the level is passed. Both may move with
  // the frequency.
  well.survey(square(well.problem().mass.to_double()));
  const auto next = [&](double energy, bool up) {
    const double floor = well.bottom().potential;
    const double rise = std::min(3 * (energy - floor), (well.rim() - energy) * 3 / 4);
    return up ? energy + rise : energy - (energy - floor) * 3 / 4;
  };
  const double floor = well.bottom().potential;
  const double start = floor + std::min((well.rim() - floor) / 2, std::max(abs(floor), 1.0));
  Sample<BigFloat> last{start, excess(start)};
  constexpr int most_steps = 40;
  constexpr double least_gap = 1e-12;  // to the rim, which is known in double only
  for (int step = 0; step < most_steps; ++step) {
    const double energy = next(to_double(last.x), last.value < 0);
    if (well.rim() - energy < least_gap * abs(well.rim())) break;
    const Sample<BigFloat> sample{energy, excess(energy)};
    if ((sample.value < 0) != (last.value < 0)) {
      return bracketed_root(excess, last, sample,
                            ldexp(abs(sample.x - last.x), -bits) / (overtone + 1));
    }
    last = sample;
  }
  throw Failure(fmt::format("level {} lies above the barrier", overtone));
}

Estimate bohr_sommerfeld(const RadialProblem& problem, const Level& level,
                         const Settings& settings) {
  const int terms = settings.order.value_or(1);
  const WorkingPrecision precision(bits_for_digits(2 * settings.digits + 20));
  PotentialWell well(problem, level, settings);
  const BigFloat energy = quantised_energy(well, terms, bits_for_digits(settings.digits + 1));
  // The correction is the error of the leading rule, and is taken to exceed the one after it.
  PotentialWell rough(problem, level, {.digits = 3});
  const double shift =
      abs(to_double(rough.well_correction(energy) / rough.actions(energy).well_slope));
  return gamow_level(well, energy, terms == 1 ? 2 * shift : shift / 2, settings);
}

}  // namespace quasibound
