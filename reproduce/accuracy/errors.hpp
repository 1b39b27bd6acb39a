#pragma once

// Results as columns of numbers, and approximate frequencies beside converged ones.

#include "report/plots/relative_error.hpp"
#include "reproduce/literate/display.hpp"

namespace quasibound::report {

/// The case with one more parameter, at each of these values.
Modes varied(const Case& mode, const std::string& name, const std::vector<Decimal>& values);

Values parameter(const Modes& modes, const std::string& name);

/// NaN where a row failed.
Values re(const Results& results);
Values im(const Results& results);
/// The partial widths; NaN unless the well leaks both ways.
Values im_left(const Results& results);
Values im_right(const Results& results);

/// Approximate over exact, less 1.
Values level_errors(const Results& approximate, const Results& exact);
Values width_errors(const Results& approximate, const Results& exact);

/// Of the absolute values, with NaN as infinite. Of no values at all they are NaN, so that a check
/// of them fails.
double worst(const Values& values);
double median(const Values& values);

/// Whether there are two frequencies, and their stated errors reach from one to the other.
bool covers(const Result& approximate, const Result& exact);

/// How well the stated errors of a method hold, over the modes that converge.
struct Coverage {
  int levels = 0;  ///< the rows that did not fail
  int ok = 0;
  int covered = 0;  ///< of the `ok` rows
  /// The median over the `ok` rows of the stated error over the true one.
  double re_excess = 0;
  double im_excess = 0;
};

Coverage coverage(const Results& approximate, const Results& exact);

}  // namespace quasibound::report
