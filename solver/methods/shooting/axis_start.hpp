#pragma once

// The two kinds of infinity from which a solution comes in along the real axis, without a ray.
//
// At a conformal boundary Psi goes as one of two powers of r, and the faster fall is wanted. In an
// exponential tail no ray serves near the imaginary axis of omega, as V grows beyond 90 degrees.

#include "methods/shooting/far_field.hpp"

namespace quasibound {

struct AxisStart {
  enum class Kind {
    series,     ///< that of the CompactEnd
    power,      ///< a FallingPower
    free_wave,  ///< where the TailProfile allows it
  };
  /// The solution starts at this station or beyond it.
  double station = 0;
  Kind kind = Kind::series;
};

AxisStart plan_boundary_start(const FarRequest& request, PreparedEnd& end, PreparedPiece& piece,
                              const Landscape& landscape);

/// None if the tail has no series.
std::optional<AxisStart> plan_tail_start(const FarRequest& request, PreparedEnd& end,
                                         int piece_index, const Landscape& landscape);

/// None unless the tail is exponential, and falls fast enough for the damping.
std::optional<AxisStart> plan_free_start(const FarRequest& request,
                                         const std::optional<TailProfile>& tail, double speed);

/// y = |s - anchor|^power at a station.
struct FallingPower {
  double station = 0;
  Point power;
};

/// The faster fall, so far beyond the station `inner` that the slower one, which an inexact start
/// brings in, shrinks by so many e-folds on the way there. Throws Failure if no double is that far.
FallingPower falling_power(PreparedPiece& piece, const std::vector<Point>& weights, Side side,
                           double inner, double efolds);

/// The change of log y between two such stations.
Point log_of_fall(PreparedPiece& piece, const std::vector<Point>& weights, double from, double to);

}  // namespace quasibound
