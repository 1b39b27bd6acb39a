#pragma once

// From a guess to a root of a quantisation condition, and from a root to its digits.

#include <optional>

#include "methods/condition.hpp"
#include "methods/estimate.hpp"

namespace quasibound {

struct Nearness {
  /// In spacings.
  double tolerance = 1e-4;
  /// Whether the first step has to be borne out by a second, as a pole may lie beside the guess.
  bool confirmed = true;
};

/// The root within `radius` spacings of the guess. Raises the accuracy where the noise of the
/// condition asks for it. None if the search leaves that circle.
std::optional<Seed> nearby_root(const Condition& condition, const Seed& guess, double radius,
                                const Nearness& nearness = {});

struct Polished {
  BigComplex value;  ///< of the unknown
  /// What the root was found at; enough to evaluate anything else about the mode.
  Accuracy accuracy;
  Estimate estimate;
};

/// The frequency of the root at the seed, with settings.digits in each part. It is sought in double
/// first, and in a wider type only if the digits or the noise of the condition ask for it. The
/// estimate of the error is that noise plus twice the step that Route::check then asks for. It has
/// to be under a tenth of the last digit, and is stated as at most 0.3 of it. `real` says that the
/// unknown is exactly real. Throws Failure rather than give less.
Polished polish(const Condition& condition, const Seed& seed, bool real, const Settings& settings);

}  // namespace quasibound
