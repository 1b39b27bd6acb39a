#pragma once

// The usual mistakes of convention.

#include "quasibound/validate.hpp"

namespace quasibound {

/// The slip of a table that does not say that it holds ringdown modes.
constexpr std::string_view unstated_ringdown = "ringdown modes, with no spectrum stated";

/// The slip that brings a poor claim far nearer to a true mode; else empty. `counts_from_zero` says
/// that other claims of the table have n = 0.
std::string likely_slip(const Claim& claim, const Result& reference, bool counts_from_zero);

}  // namespace quasibound
