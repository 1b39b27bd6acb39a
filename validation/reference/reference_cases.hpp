#pragma once

// Which modes the reference spectra hold.

#include <vector>

#include "spectra/scan/grid.hpp"

namespace quasibound::report {

/// The rows of one file are the products of several sets of options.
struct SpectrumPlan {
  std::string model;
  std::vector<std::vector<TypedOption>> grids;
};

std::vector<SpectrumPlan> reference_plans();

}  // namespace quasibound::report
