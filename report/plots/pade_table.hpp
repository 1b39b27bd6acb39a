#pragma once

// The Pade approximants around a chosen one, and what they say of it (paper, section III).

#include "report/figure/figure.hpp"
#include "spectra/request/job.hpp"
#include "spectra/tables/table_layout.hpp"

namespace quasibound::report {

struct PadeCell {
  PadeOrder order;
  Decimal re;
  Decimal im;  ///< 0 for a level of a well, whose width is no part of the series
  /// From the chosen approximant, relative to the scale of the table.
  double distance = 0;
  /// What a nearby pole adds, on the same scale.
  double pole_term = 0;
};

struct PadeTable {
  PadeOrder chosen;
  std::vector<PadeCell> cells{};
  /// "the binding energy" for a level under a mass, else "the frequency".
  std::string scale{};
  /// The mean and the largest distance of the eight approximants next to the chosen one:
  /// those of degrees that differ by at most 1.
  double mean = 0;
  double largest = 0;

  bool stable() const;
  std::string verdict() const;
};

/// The approximants whose degrees are within `reach` of the chosen ones. Throws Failure.
PadeTable pade_table(const Job& job, int reach);

std::string pade_text(const PadeTable& table, Format format);
Figure pade_map(const PadeTable& table);

}  // namespace quasibound::report
