#pragma once

// Makes the files of reference/spectra. Its README gives their format.

#include "validation/reference/reference_cases.hpp"

namespace quasibound::report {

struct ConfirmedMode {
  /// Rounded to the stored digits; failed unless both routes round to the same.
  Result result;
  /// The two routes.
  std::string check{};
};

ConfirmedMode confirmed_mode(const Case& mode);

/// The text of one file. A mode that is not confirmed is left out, and named in `left_out`.
std::string spectrum_file(const SpectrumPlan& plan, Words& left_out);

}  // namespace quasibound::report
