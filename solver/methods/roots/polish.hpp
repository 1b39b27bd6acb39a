#pragma once

// From a guess to a root of a quantisation condition, and from a root to its digits.

#include <optional>

#include "methods/condition.hpp"
#include "methods/estimate.hpp"

namespace quasibound {

/// The root within `leash` spacings of the guess, to about a millionth of a spacing, by secant
/// steps. Raises the accuracy when rounding stalls them. None if they leave the leash.
std::optional<Seed> nearby_root(const Condition& condition, const Seed& guess, double leash);

struct Polished {
  BigComplex energy;
  /// What the root was found at; enough to evaluate anything else about the mode.
  Accuracy accuracy;
  Estimate estimate;
};

/// The frequency of the root at the seed, with settings.digits in each part, by Newton steps at
/// doubling precision. A narrow width costs as many more digits as it is smaller than the energy.
/// The last step is taken on Route::check at a higher precision. It has to find the same slope and
/// to move neither part by a hundredth of its last digit; twice that step, plus a thousandth of the
/// last digit, is the stated error. `real` says that the energy is exactly real. Throws Failure
/// rather than give less.
Polished polish(const Condition& condition, const Seed& seed, bool real, const Settings& settings);

}  // namespace quasibound
