#pragma once

// The potential of the Dirac field holds sqrt(f), which has a branch point at a horizon. In a
// coordinate s with r - r_h ~ (s - s_h)^2 it is analytic there. Outside one horizon s is the
// isotropic radius of Schwarzschild's metric, and between two it runs from 0 to 1:
//
//   r = r_h + (s - r_h/4)^2 / s,    r = r_h + (r_c - r_h) (2s / (1 + s^2))^2.

#include "models/static_field.hpp"

namespace quasibound {

/// Restates the problem of a Dirac field on this metric in s, and leaves any other as it is. Where
/// the zero cannot be taken out of f, which takes one piece with an algebraic f, the problem stays
/// in r, and its findings say that only the series at the barrier top applies.
void use_dirac_coordinate(RadialProblem& problem, const StaticMetric& metric,
                          const StaticField& field);

}  // namespace quasibound
