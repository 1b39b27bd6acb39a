#pragma once

// The path on which a solution comes in from infinity.
//
// Along a ray on which the wanted solution falls off, any solution integrated inwards turns into
// it: an error at the start shrinks by exp(-2 Re int kappa dx), with kappa^2 = V - omega^2. For a
// decaying wave the ray is the real axis. An outgoing one falls off above it, so the path leaves
// the axis, at a foot from which Sector shows that to be safe. No asymptotic series is needed.
//
// A damped wave loses digits all the way in from a horizon of small surface gravity, such as a
// distant cosmological one. It is brought in on such a ray too.

#include "methods/condition.hpp"
#include "methods/shooting/prepared.hpp"

namespace quasibound {

struct FarRequest {
  Side side = Side::right;
  /// The path is on the real axis from this r inwards.
  double inner = 0;
  /// Far out Psi goes as exp(-kappa |x|). None where V has no limit.
  std::optional<Point> kappa;
  bool radiates = false;
  /// Re omega^2 of a level whose width has to keep its relative precision.
  std::optional<double> narrow_level;
  /// Re omega^2.
  double energy = 0;
  /// The largest -Re kappa for which the path will be used.
  double damping = 0;
  Accuracy accuracy;
};

struct FarPath {
  double foot = 0;   ///< a station
  double angle = 0;  ///< in the plane of x; zero for the real axis
  /// Whether the ray runs in the far form of the equation.
  bool in_far_form = false;
};

/// None if the wave falls off on no ray that is safe.
std::optional<FarPath> plan_far_path(const FarRequest& request, PreparedEnd& end,
                                     PreparedPiece& piece, int piece_index, Landscape& landscape);

/// The same where the wave falls off on the real axis well enough.
std::optional<FarPath> plan_axis_path(const FarRequest& request, PreparedPiece& piece,
                                      const Landscape& landscape);

}  // namespace quasibound
