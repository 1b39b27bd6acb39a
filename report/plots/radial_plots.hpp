#pragma once

// Pictures along the radial coordinate. Each throws Failure if there is nothing to show.

#include "report/figure/figure.hpp"
#include "spectra/scan/grid.hpp"

namespace quasibound::report {

/// V with the levels and turning points of the rows, which may differ in n and the settings only.
Figure potential_figure(const Grid& grid);

struct RadialWave {
  std::string coordinate;  ///< "r", or "x" for a potential
  bool logarithmic = false;
  std::vector<double> places{};
  /// Scaled to 1 where it is largest.
  std::vector<std::complex<double>> values{};
};

/// Psi of the converged mode.
RadialWave radial_wave(const Case& mode);
Figure wave_figure(const RadialWave& wave);

}  // namespace quasibound::report
