#pragma once

// How fast V reaches its limit, for an exponential tail that has no series, such as x^2 exp(-x).
//
// Where V - limit ~ exp(-alpha |x|) is below the rounding error, the wave starts as a free one. A
// wave with the damping gamma magnifies that error by exp(2 gamma |x|) on its way in, so more bits
// give more digits as long as 2 gamma < alpha.

#include <optional>
#include <vector>

#include "methods/shooting/sides.hpp"

namespace quasibound {

class TailProfile {
 public:
  /// `excess` is V - limit, without symbols, and `grid` rises. None unless the tail is exponential.
  static std::optional<TailProfile> of(const Expression& excess, const std::vector<double>& grid,
                                       Side side);

  /// alpha, in the coordinate of the grid.
  double rate() const { return rate_; }
  /// The largest gamma for which the digits cost no more than five times the usual bits.
  double deepest_damping() const;
  /// The first place beyond which the tail stays below so many bits of alpha^2, even as a wave of
  /// this damping sees it. Throws Failure if V overflows before it does.
  double start(int bits, double damping) const;

 private:
  struct Sample {
    double r;
    double log_excess;
  };
  std::optional<double> place_below(double log_excess, double damping) const;

  std::vector<Sample> samples_;  ///< from the end inwards
  double rate_ = 0;
};

}  // namespace quasibound
