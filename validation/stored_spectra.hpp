#pragma once

// The reference spectra of reference/spectra, which are built into the library.

#include "quasibound/validate.hpp"

namespace quasibound {

constexpr int stored_digits = 30;

const std::vector<Claim>& stored_spectra();

/// None if the mode is not stored.
std::optional<Result> stored_mode(const Case& mode);

}  // namespace quasibound
