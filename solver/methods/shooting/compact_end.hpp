#pragma once

// An end at infinity that is a regular singular point, u = 0, of the equation in another variable.
// The solution then starts with a Frobenius series, at any complex frequency.
//
//   u = 1/|s - origin|           at the conformal boundary of anti-de Sitter space
//                                (Horowitz and Hubeny, Phys. Rev. D 62, 024027, section III)
//   u = exp(-rate |s - origin|)  where V is rational in it, as sech^2 is

#include <memory>
#include <optional>

#include "methods/shooting/sides.hpp"
#include "numerics/ode/linear_equation.hpp"

namespace quasibound {

struct CompactEnd {
  std::shared_ptr<LinearEquation> equation;
  /// s and du/ds, as functions of u.
  std::shared_ptr<const Tape> place;
  /// u as a function of s, from the origin outwards.
  Evaluator<double> variable;
  /// The series is used up to this u, which is short of the origin and of every pole.
  double reach = 1;
  /// -d(log u)/d|x| for an exponential tail, and zero at a conformal boundary.
  double rate = 0;
  /// The series is one in this power of u.
  int stride = 1;
};

/// `origin` is a station of the piece, and `station` is that of the end. None if the equation is
/// not rational in u, or if u = 0 is an irregular singular point.
std::optional<CompactEnd> compact_conformal_boundary(const Equation& equation, Side side,
                                                     double origin, double station);
/// None unless `speed`, which is ds/dx, is constant.
std::optional<CompactEnd> compact_exponential_tail(const Equation& equation,
                                                   const Expression& speed, Side side,
                                                   double origin);

}  // namespace quasibound
