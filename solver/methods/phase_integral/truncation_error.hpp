#pragma once

// A level from so many terms of the actions, and the error of stopping there. That error is taken
// from the series itself: it is a distance between sums of neighbouring orders, times a margin.

#include "methods/phase_integral/level_search.hpp"

namespace quasibound {

/// A level with the error of omega^2 and the relative error of its width.
struct AssessedLevel {
  ComplexLevel level;
  int terms = 0;
  double energy_error = 0;
  double width_error = 0;
};

/// A plain sum of up to three terms. Its error shows in the resummed ones after it.
AssessedLevel by_plain_sum(LevelSearch& search, int terms);

/// The resummed series of four terms or more. Its error shows in the three sums before it.
AssessedLevel by_borel_sum(LevelSearch& search, int terms);

/// The medians of the level and of the width over the sums of half these terms and more, which a
/// pole of one approximant does not move. The errors come from the range of the sums.
AssessedLevel by_median(LevelSearch& search, int most_terms);

}  // namespace quasibound
