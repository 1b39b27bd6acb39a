#pragma once

// Approximate frequencies beside converged ones, for the chapters.

#include <span>

#include "report/plots/relative_error.hpp"
#include "reproduce/literate/chapter.hpp"

namespace quasibound::report {

/// Whether the stated errors reach to the exact frequency.
bool covers(const Result& approximate, const Result& exact);

/// Of the absolute values; infinite if one is NaN.
double worst(std::span<const double> values);
double median(std::vector<double> values);

/// A signed percentage, or a dash for NaN.
std::string percent_cell(double fraction);

/// The cases with one more parameter, at each of these values.
std::vector<Case> varied(const Case& mode, const std::string& name,
                         const std::vector<Decimal>& values);

/// The modes of one family by three methods.
struct Family {
  Family(std::string parameter_name, std::vector<Case> cases);

  std::string parameter;
  std::vector<Case> modes;
  std::vector<Result> exact;
  std::vector<Result> wkb;
  std::vector<Result> phase;

  /// Shows a table and a figure of this name, and checks that every mode converges, that the stated
  /// errors of wkb hold, and that the phase integral is within this share of each narrow width.
  void show(Chapter& chapter, const std::string& figure, const std::string& caption,
            double tolerance = 0.02, Chapter::Where where = Chapter::Where::current()) const;
};

}  // namespace quasibound::report
