#pragma once

// An end at a finite x where the equation holds any powers of the distance t in r, as a naked
// singularity and V = sqrt(r) do. With Psi = h phi the wave equation is
//
//   (h^2 phi_x)_x + h^2 (omega^2 - U) phi = 0,    V = U + h_xx / h.
//
// In sigma = log t, with D = |d sigma/dx| and K = (log h^2 D)_sigma, it becomes
//
//   phi_sigma_sigma + K phi_sigma + (omega^2 - U)/D^2 phi = 0,
//
// whose coefficients tend to constants: K to k, and U/D^2 to u. So phi goes as t^lambda, with
// lambda^2 + k lambda = u, and Psi as |x|^(1/2 +- nu). No power series is needed, and the powers
// may be irrational.

#include <optional>

#include "models/radial_problem.hpp"
#include "numerics/analysis/sign_changes.hpp"

namespace quasibound {

/// Formulas in r, without symbols.
struct LocalWave {
  Expression potential;  ///< U, but for the mass of the field
  Expression dr_dx = 1;
  Expression weight = 1;                 ///< h
  std::optional<Expression> redshift{};  ///< the factor of mu^2 in U
};

struct BranchPoint {
  double nu = 0;
  /// Whether the solution with the smaller power is unbounded, in Psi or in phi, or holds a log.
  bool has_one_regular_solution = false;
  /// For y = phi / t^lambda, with the larger lambda. Its variable s is a multiple of sigma that
  /// grows with r, and y reaches its limit as exp(-|s|).
  Equation equation;
};

/// At the end of a region that lies towards `inward` from the point. None if the formulas are not
/// such powers, or if nu is not real.
std::optional<BranchPoint> branch_point(const LocalWave& wave, const SingularPoint& point,
                                        int inward);

/// Gives the part of the problem's outer piece that lies next to the branch point, which is at an
/// end of the span of that piece, the equation of that point.
void start_at_branch_point(RadialProblem& problem, const BranchPoint& branch, const Span& span,
                           int inward);

}  // namespace quasibound
