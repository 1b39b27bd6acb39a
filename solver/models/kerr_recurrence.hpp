#pragma once

#include "models/radial_problem.hpp"

namespace quasibound {

/// The recurrence of a massive scalar on Kerr, for the coefficients of
///
///   R = (r - r_+)^(-i sigma) (r - r_-)^(i sigma + chi - 1) exp(-eta r)
///       sum a_k ((r - r_+)/(r - r_-))^k
///
/// (paper, eqs. 36 to 40, after Dolan, Phys. Rev. D 76, 084001). It is the printed one, written in
/// the numbers of models/heun_problem.hpp, so it also serves a charged hole and field.
/// `angular` is the spheroidal eigenvalue A, and `repulsion` is qQ.
Recurrence kerr_recurrence(const Expression& a, int m, const Expression& angular,
                           const Expression& charge_squared = 0, const Expression& repulsion = 0);

}  // namespace quasibound
