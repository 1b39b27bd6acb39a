#pragma once

// The modes of a rectangle in the complex plane.

#include "quasibound/find.hpp"
#include "report/plots/scan_plots.hpp"

namespace quasibound::report {

/// Each case has a colour. A mode with a label is a dot, and one without is a circle. Throws
/// InputError for too many cases, and Failure if all are refused.
ScanFigure plane_figure(const Grid& grid, const Rectangle& rectangle, int threads);

}  // namespace quasibound::report
