#pragma once

#include "models/radial_problem.hpp"

namespace quasibound {

enum class Side { left = -1, right = 1 };

/// The sign of the direction in r that leads out of the domain on this side.
inline int outward(Side side) { return static_cast<int>(side); }

/// For an array that holds something for each side.
inline int index_of(Side side) { return side == Side::left ? 0 : 1; }

inline const End& end_of(const RadialProblem& problem, Side side) {
  return side == Side::left ? problem.left : problem.right;
}

/// The piece that touches the end on this side.
inline int outer_piece(const RadialProblem& problem, Side side) {
  return side == Side::left ? 0 : static_cast<int>(problem.pieces.size()) - 1;
}

/// kappa = |d(log f)/dx| / 2 at the horizon on this side, which is not extremal (Wald, General
/// Relativity, section 12.5).
inline Expression surface_gravity(const RadialProblem& problem, Side side) {
  const End& end = end_of(problem, side);
  const Expression slope = derivative(problem.pieces[outer_piece(problem, side)].dr_dx);
  return at_coordinate(slope, end.position) * (-0.5 * outward(side) * end.redshift_order);
}

}  // namespace quasibound
