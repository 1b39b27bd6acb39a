#pragma once

// Pictures of many frequencies.

#include "report/figure/figure.hpp"
#include "spectra/scan/grid.hpp"

namespace quasibound::report {

struct ScanFigure {
  Figure figure;
  /// The rows that gave no number, and are left out.
  std::uint64_t failed = 0;
};

/// Re omega and |Im omega| over the option that takes the most values, with a curve for each value
/// of the others. Two options of over eight values each make a map. Throws InputError.
ScanFigure spectrum_figure(const Grid& grid, int threads);

/// The error of wkb against the order of its approximant, and that of the phase integral against
/// its terms. Throws Failure if the mode does not converge.
ScanFigure convergence_figure(const Job& job, int threads);

}  // namespace quasibound::report
