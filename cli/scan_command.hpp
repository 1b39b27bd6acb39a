#pragma once

// What `modes` and `find` share: a grid of cases, solved into a file that can be resumed.

#include "cli/command.hpp"
#include "spectra/scan/scan.hpp"

namespace quasibound::cli {

/// The options of the cases, `own`, and those of the input and the output.
std::vector<Option> scan_options(std::initializer_list<Option> own = {});

/// Returns the exit status. With a rectangle, each case gives all of its modes there.
int run_scan(const Arguments& arguments, const std::optional<Rectangle>& rectangle = {});

}  // namespace quasibound::cli
