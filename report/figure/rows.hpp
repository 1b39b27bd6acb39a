#pragma once

// The numbers of a panel, as the rows of a data block of gnuplot.

#include <vector>

#include "report/figure/figure.hpp"

namespace quasibound::report {

using Rows = std::vector<std::vector<double>>;

/// x and y, with NaN for a gap. Empty if no point can be shown.
Rows curve_rows(const Panel& panel, const Curve& curve);

/// x, y, the left, right, lower and upper edges, and the value of each cell that can be shown.
Rows map_rows(const Panel& panel);

}  // namespace quasibound::report
