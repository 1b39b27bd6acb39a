#pragma once

// The scan of `find`, in which each row of the grid gives a line for each mode of a rectangle.

#include "quasibound/find.hpp"
#include "spectra/scan/scan.hpp"

namespace quasibound {

/// With the remarks on the list in the note of each mode. Throws InputError.
ModeList annotated_modes(const Job& job, const Rectangle& rectangle);

/// The lines of one row of the grid; a refusal is one line that has failed. None is written as the
/// last of its file. The scan has to have a rectangle.
Rows found_rows(const Scan& scan, std::uint64_t row);

}  // namespace quasibound
