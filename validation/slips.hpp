#pragma once

// The usual mistakes of convention, and how far a claim is from a frequency.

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

/// The converged frequency of a case, at least so accurate: stored, or else computed.
Result reference_for(const Case& mode, int digits, bool* stored = nullptr);

/// The slip that brings a poor claim far nearer to a true mode; else empty. `counts_from_zero` says
/// that other claims of the table have n = 0.
std::string likely_slip(const Claim& claim, const Result& reference, bool counts_from_zero);

}  // namespace quasibound
