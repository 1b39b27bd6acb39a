#include "methods/roots/polish.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// The accuracies at which a search runs: all that double and double-double hold, then MPFR.
int next_search_bits(int bits) { return bits < 85 ? 85 : 2 * bits; }
constexpr int most_search_bits = 700;

/// Bits beyond those that the digits take, for the growth of rounding errors.
constexpr int polish_guard_bits = 14;
/// How much more accurate the check is than what it checks.
constexpr int check_bits = 16;
/// A width may be 2^-8000 = 1e-2400 of the energy, and cancellation may cost 2000 bits.
constexpr int most_narrowness_bits = 8000;
constexpr int most_lost_bits = 2000;

enum class Search { found, strayed, stalled };

Search secant_search(const Condition& condition, Seed& seed, double leash) {
  constexpr int most_steps = 14;
  constexpr double first_offset = 1e-3;
  const Accuracy accuracy{.bits = seed.bits};
  const double tolerance = std::max(1e-7 * seed.spacing, 8 * epsilon<double>() * abs(seed.energy));
  BigComplex before = convert_complex<BigFloat>(seed.energy);
  BigComplex value_before = condition(before, accuracy);
  BigComplex energy = before - first_offset * seed.spacing;
  for (int step = 0; step < most_steps; ++step) {
    const BigComplex value = condition(energy, accuracy);
    // The condition is of order one at most, so a change this small is mostly rounding.
    constexpr int significant_bits = 14;
    if (step == 0 && log2_abs(value - value_before) < significant_bits - seed.bits) break;
    const BigComplex change = value * (energy - before) / (value_before - value);
    if (!isfinite(change)) break;
    before = std::exchange(energy, energy + change);
    value_before = value;
    if (abs(to_double(energy) - seed.energy) > 2 * leash * seed.spacing) return Search::strayed;
    if (abs(to_double(change)) < tolerance) {
      if (abs(to_double(energy) - seed.energy) > leash * seed.spacing) return Search::strayed;
      seed.energy = to_double(energy);
      return Search::found;
    }
  }
  return Search::stalled;
}

/// Newton's method, with all sizes as log2 of their ratio to the scale of the energy.
class Polisher {
 public:
  Polisher(const Condition& condition, const Seed& seed, bool real, const Settings& settings)
      : condition_(condition),
        seed_(seed),
        real_(real),
        settings_(settings),
        scale_(std::log2(std::max(abs(seed.energy), seed.spacing))),
        crowding_(scale_ - std::log2(seed.spacing)),
        energy_(seed.energy.re, real ? 0 : seed.energy.im),
        known_(crowding_ + 20),
        lost_(seed.bits - Accuracy{}.bits) {}

  Polished run() {
    constexpr int most_rounds = 60;
    for (int round = 0; round < most_rounds && lost_ < most_lost_bits; ++round) {
      const double wanted = wanted_bits();
      double bits = wanted;
      while (bits > 2 * known_ - crowding_ + 8) bits = (bits + crowding_) / 2 + 4;
      const WorkingPrecision precision(static_cast<int>(bits) + lost_ + 128);
      if (!newton_step(bits) || known_ < wanted_bits() - 4) continue;
      if (std::optional<Polished> result = check(bits)) return *result;
    }
    throw Failure(fmt::format("the frequency does not settle to {} digits", settings_.digits));
  }

 private:
  double size(const BigComplex& x) const { return log2_abs(x) - scale_; }

  /// Re omega and Im omega, as changes of the energy, have to be known to the digits asked.
  double wanted_bits() const {
    const BigComplex omega = sqrt(energy_);
    const double smaller =
        real_ ? size(energy_)
              : std::min(log2_abs(omega.re), log2_abs(omega.im)) + log2_abs(omega) - scale_;
    // A part that is still below the error could be anything smaller.
    const double narrowness = -smaller < known_ - 4 ? -smaller : 2 * known_;
    if (narrowness > 2 * most_narrowness_bits ||
        (real_ && known_ > most_lost_bits / 2.0 && narrowness > known_)) {
      throw Failure(fmt::format("{} is zero, or below 1e-{:.0f} of the level spacing",
                                real_ ? "omega^2" : "a part of omega", known_ * 0.301));
    }
    return std::max(narrowness + bits_for_digits(settings_.digits + 2), crowding_ + 24);
  }

  BigComplex evaluate(const BigComplex& energy, double bits, Route route) {
    ++work_.evaluations;
    const int guard = lost_ + polish_guard_bits + (route == Route::check ? check_bits : 0);
    accuracy_ = {static_cast<int>(bits) + guard, route, settings_.arithmetic == Arithmetic::mpfr,
                 bits_for_digits(settings_.digits + 2) + guard};
    work_.bits = std::max(work_.bits, accuracy_.bits);
    return condition_(energy, accuracy_);
  }

  BigComplex correction(const BigComplex& value) const {
    const BigComplex change = -value / slope_;
    return real_ ? change.re : change;
  }

  BigComplex value_and_slope(double bits, Route route) {
    const BigFloat offset = ldexp(BigFloat(1), static_cast<int>(scale_ - (bits + crowding_) / 2));
    BigComplex value = evaluate(energy_, bits, route);
    slope_ = (value - evaluate(energy_ - offset, bits, route)) / offset;
    return value;
  }

  /// Says whether the step was sound. If not, rounding is to blame, and the precision goes up.
  bool newton_step(double bits) {
    const BigComplex value = value_and_slope(bits, Route::first);
    const BigComplex change = correction(value);
    constexpr double leash = 0.4;
    if (!(abs(to_double(energy_ + change) - seed_.energy) < leash * seed_.spacing)) {
      if (++strays_ > 2) throw Failure("the root search strays from the level that was located");
      lost_ += std::max(lost_, 48);
      return false;
    }
    energy_ += change;
    // A step that fails to shrink has reached the noise.
    if (-size(change) < last_step_ + 2 && -size(change) < bits - 8)
      lost_ += std::max(lost_ / 2, 24);
    last_step_ = std::min(-size(change), known_);
    known_ = std::max(crowding_ + 12, std::min(bits, -2 * size(change) - crowding_));
    return true;
  }

  std::optional<Polished> check(double bits) {
    const BigComplex before = sqrt(energy_);
    // A slope that is mostly noise is too steep, and would make any value look like a root.
    const BigComplex first_slope = slope_;
    const BigComplex value = value_and_slope(bits, Route::check);
    BigComplex further = correction(value);
    const bool steady = log2_abs(slope_ - first_slope) < log2_abs(slope_) - 4;
    // One step does, unless the routes differ by more than the width is small.
    constexpr int most_check_steps = 6;
    BigComplex change = further;
    for (int step = 1; step < most_check_steps && steady && size(further) > 4 - bits &&
                       size(change) < -crowding_ - 8;
         ++step) {
      further = correction(evaluate(energy_ + change, bits, Route::check));
      change += further;
    }
    const BigComplex omega = sqrt(energy_ + change);
    const BigFloat last_digit(Decimal(false, "1", -settings_.digits));
    const auto error = [&](const BigFloat& part, const BigFloat& part_before) {
      return 2 * abs(part - part_before) + abs(part) * last_digit / 1000;
    };
    Estimate estimate{omega, error(omega.re, before.re), error(omega.im, before.im)};
    estimate.work = work_;
    if (steady && estimate.re_error <= abs(omega.re) * last_digit / 50 &&
        estimate.im_error <= abs(omega.im) * last_digit / 50) {
      return Polished{energy_ + change, accuracy_, estimate};
    }
    if (++disagreements_ > 4) {
      throw Failure(fmt::format("two routes to the frequency agree to only {:.0f} digits",
                                std::max(0.0, -size(change) * 0.301)));
    }
    const double agreed = steady && isfinite(change) ? std::clamp(-size(change), 0.0, bits) : 0;
    lost_ += static_cast<int>(bits - agreed) + 16;
    known_ = std::max(agreed, crowding_ + 12);
    last_step_ = 0;
    return std::nullopt;
  }

  const Condition& condition_;
  Seed seed_;
  bool real_;
  const Settings& settings_;
  double scale_;
  double crowding_;  ///< the bits that neighbouring levels have in common
  BigComplex energy_;
  BigComplex slope_;
  double known_;  ///< the bits of the energy that are believed right
  double last_step_ = 0;
  int lost_;  ///< the bits that the condition is found to lose
  int strays_ = 0;
  int disagreements_ = 0;
  Accuracy accuracy_;
  Work work_;
};

}  // namespace

std::optional<Seed> nearby_root(const Condition& condition, const Seed& guess, double leash) {
  for (Seed seed = guess; seed.bits <= most_search_bits; seed.bits = next_search_bits(seed.bits)) {
    const WorkingPrecision precision(seed.bits + 64);
    const Search outcome = secant_search(condition, seed, leash);
    if (outcome == Search::found) return seed;
    if (outcome == Search::strayed) break;
  }
  return std::nullopt;
}

Polished polish(const Condition& condition, const Seed& seed, bool real, const Settings& settings) {
  return Polisher(condition, seed, real, settings).run();
}

}  // namespace quasibound
