#pragma once

// The terms of the phase integral (paper, section VIII B; docs/phase-integral.md). With
// V = V_0 + eps^2 V_2, the Riccati equation eps y' + y^2 = V - E has the formal solution
//
//   y_0^2 = V_0 - E,    2 y_0 y_n = [n = 2] V_2 - y_(n-1)' - sum_(0 < i < n) y_i y_(n-i).
//
// Term k of an action is half the integral of y_2k around its two turning points. The contour is a
// dumbbell: along both banks of the cut, and in a circle around each turning point. On a circle
// y_2k is x^(1/2 - 3k) times a power series, which is integrated term by term; so is each stretch
// of the banks. The contour never leaves the discs in which these series converge, so it encloses
// no other singular point, whatever the potential.

#include <vector>

#include "methods/potential/landscape.hpp"
#include "quasibound/modes.hpp"

namespace quasibound {

/// The absolute size at which the series of an action are cut. That of an allowed stretch sets the
/// level, and is taken further.
constexpr int tail_bits(bool allowed) { return allowed ? 43 : 33; }

/// An end of a path of integration.
struct PathEnd {
  Place place;
  /// If so the place is refined, and the contour goes around it. Otherwise the path is open.
  bool turning = true;
};

class Periods {
 public:
  /// The potentials of `leading` are V_0, and its second_order parts V_2. The circles have this
  /// share of the largest radius that the series allow.
  Periods(const RadialProblem& leading, int terms, Arithmetic arithmetic, double radius_share);

  /// The terms of int sqrt|E - V| dx between two places of one piece, to about 1e-10. The piece
  /// may be continued past its ends. `allowed` says that E > V_0 on the way.
  Series<BigFloat> between(const PathEnd& from, const PathEnd& to, const BigFloat& energy,
                           bool allowed) const;

  /// The integrands of those terms around a place that is no turning point, as series in x.
  std::vector<Series<BigFloat>> integrands(const Place& place, const BigFloat& energy,
                                           bool allowed) const;

 private:
  template <class Real>
  class Walk;

  const RadialProblem& problem_;
  int terms_;
  Arithmetic arithmetic_;
  double radius_share_;
  std::vector<std::shared_ptr<const Tape>> tapes_;
};

}  // namespace quasibound
