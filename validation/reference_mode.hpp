#pragma once

// The frequency that a claim is measured against, and how far the claim is from it.

#include "quasibound/validate.hpp"

namespace quasibound {

/// The relative differences of a claim from a frequency; that of a part which is exactly zero is
/// taken relative to the other part.
struct Differences {
  std::optional<double> re;
  std::optional<double> binding;
  std::optional<double> im;
};

/// With `forgiving`, a unit in the last digit of the claim does not count.
Differences differences(const Claim& claim, const Result& reference, bool forgiving);

/// The converged frequency: stored, or else computed to the digits that show how far off the claim
/// is, and on which side of the tolerance.
Result reference_for(const Claim& claim, std::optional<double> tolerance = {},
                     bool* stored = nullptr);

/// The n of the mode that is nearest to the claim.
int nearest_overtone(Claim claim);

}  // namespace quasibound
