#pragma once

#include "report/plots/scan_plots.hpp"
#include "spectra/scan/scatter_scan.hpp"

namespace quasibound::report {

/// The transmission over omega, and its size on a logarithmic axis, with a curve for each value of
/// the other options. Throws InputError.
ScanFigure transmission_figure(const ScatterScan& scan, int threads);

}  // namespace quasibound::report
