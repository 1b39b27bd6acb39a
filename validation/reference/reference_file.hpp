#pragma once

// Makes the files of reference/spectra. Its README gives their format.

#include <functional>

#include "validation/reference/confirmed_mode.hpp"
#include "validation/reference/reference_cases.hpp"

namespace quasibound::report {

/// Each case once, in the order of the plan.
std::vector<Job> planned_jobs(const SpectrumPlan& plan);

/// The text of one file. `confirm` is called for each case, from several threads. A case without a
/// mode has no row. Nor has a mode that is not confirmed, which is named in `left_out`.
std::string spectrum_file(const SpectrumPlan& plan,
                          const std::function<ConfirmedMode(const Case&)>& confirm,
                          Words& left_out);

}  // namespace quasibound::report
