#pragma once

// One mode for the reference spectra, by a proof or else by two routes.

#include <string>

#include "quasibound/modes.hpp"

namespace quasibound::report {

struct ConfirmedMode {
  /// Rounded to the stored digits; failed unless it is proved, or two routes round to the same.
  Result result;
  /// "proved", or the two routes. For a case that has no mode with a sure label, `no_mode_check`.
  std::string check{};
};

constexpr std::string_view no_mode_check = "no mode";

ConfirmedMode confirmed_mode(const Case& mode);

}  // namespace quasibound::report
