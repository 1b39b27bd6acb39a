#pragma once

// The crest that the ringdown modes belong to (paper, section III).

#include <string>

#include "methods/potential/landscape.hpp"

namespace quasibound {

struct BarrierTop {
  Landmark crest;
  /// d^2 V/dx^2.
  double curvature = 0;
  /// The next two derivatives.
  double third = 0;
  double fourth = 0;
  /// The lower of the values that V takes at the two ends, and no lower than a height below.
  double foot = 0;
  /// Why the modes of this crest alone are not those of the problem; empty if they are.
  std::string objection{};
};

/// The highest crest. Throws Failure if there is none, or if it is not a smooth parabola.
BarrierTop barrier_top(const RadialProblem& problem, const Landscape& landscape);

}  // namespace quasibound
