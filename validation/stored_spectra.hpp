#pragma once

// The reference spectra of reference/spectra, which are built into the library.

#include <string_view>

#include "quasibound/validate.hpp"

namespace quasibound {

constexpr int stored_digits = 30;

/// The `check` of a mode that is proved.
constexpr std::string_view proved_check = "proved";

/// Every mode, as the reader of users' tables finds it. That takes a moment.
const std::vector<Claim>& stored_spectra();

struct StoredMode {
  Result result;
  std::string_view check;
};

/// None if the mode is not stored. It indexes only the file of the model, and reads only one row.
std::optional<StoredMode> stored_mode(const Case& mode);

}  // namespace quasibound
