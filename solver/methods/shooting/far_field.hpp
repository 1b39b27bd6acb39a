#pragma once

// Where to start a solution that decays or radiates at infinity.
//
// Along a ray on which the wanted solution falls off, any solution integrated inwards turns into
// it: an error at the start shrinks by exp(-2 Re int kappa dx), with kappa^2 = V - omega^2. For a
// decaying wave the ray is the real axis. An outgoing one falls off above it, so the path leaves
// the axis beyond the last feature of the potential, which keeps the singular points of V out of
// the sector that it cuts off. No asymptotic series is needed, and V may be any formula.
//
// A damped wave loses digits all the way in from a distant cosmological horizon. It can be started
// on such a ray too, which then has to end before it is as long as the way to the horizon.

#include "methods/condition.hpp"
#include "methods/potential/landscape.hpp"

namespace quasibound {

enum class Side { left = -1, right = 1 };

/// The sign of the direction in r that leads out of the domain on this side.
inline int outward(Side side) { return static_cast<int>(side); }

inline const End& end_of(const RadialProblem& problem, Side side) {
  return side == Side::left ? problem.left : problem.right;
}

/// The piece that touches the end on this side.
inline int outer_piece(const RadialProblem& problem, Side side) {
  return side == Side::left ? 0 : static_cast<int>(problem.pieces.size()) - 1;
}

struct FarRequest {
  Side side = Side::right;
  bool radiates = false;
  /// The path is on the real axis from here inwards.
  double inner = 0;
  Complex<double> energy;
  std::optional<double> threshold;
  /// For a rational equation, a radius that holds all its singular points.
  std::optional<double> singular_radius;
  Accuracy accuracy;
  /// Whether the equation is rational in r itself. If not, a ray keeps to its own half of the
  /// plane, as the cuts of roots and logarithms run along the imaginary axis or beyond it.
  bool single_valued = false;
  /// r at a horizon on the right that stands in for infinity.
  double horizon = HUGE_VAL;
};

struct FarPath {
  Complex<double> start;
  /// At the start Psi falls outwards as exp(-kappa |x|).
  Complex<double> kappa;
  /// Where the ray meets the real axis.
  double foot = 0;
};

/// `field` gives V and dr/dx of the outer piece. None if no ray reaches the accuracy.
std::optional<FarPath> plan_far_path(const FarRequest& request, Evaluator<Complex<double>>& field,
                                     const Landscape& landscape);

}  // namespace quasibound
