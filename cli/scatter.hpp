#pragma once

// What `scatter` shares with `plot transmission`.

#include "cli/command.hpp"
#include "spectra/scan/scatter_scan.hpp"

namespace quasibound::cli {

Option omega_option();

/// The rows that MODEL, its options and --omega ask for.
ScatterScan scatter_scan_of(const Arguments& arguments);

}  // namespace quasibound::cli
