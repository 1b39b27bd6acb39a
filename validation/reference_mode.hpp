#pragma once

// The frequency that a claim is measured against, and how far the claim is from it.

#include <functional>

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

/// A frequency, computed to the digits that show how far off the claim is, and on which side of the
/// tolerance.
Result settled_reference(const Claim& claim, std::optional<double> tolerance,
                         const std::function<Result(int)>& with_digits);

/// The converged frequency of the claim's case: stored, or else settled as above. `check` gets
/// that of a stored mode, and is empty for any other.
Result reference_for(const Claim& claim, std::optional<double> tolerance = {},
                     std::string_view* check = nullptr);

}  // namespace quasibound
