#pragma once

// The recurrence of the equation in models/kerr_equation.hpp, for the coefficients of
//
//   R = (r - r_+)^(-s - i sigma) (r - r_-)^(i sigma + chi - 1 - s) exp(-eta r)
//       sum a_k ((r - r_+)/(r - r_-))^k.
//
// For a scalar it is the paper's (eqs. 36 to 40, after Dolan, Phys. Rev. D 76, 084001), and for a
// massless wave of spin weight s Leaver's (Proc. R. Soc. A 402, 285, eq. 25). It is written in the
// numbers of models/heun_problem.hpp, so it also serves a charged hole and scalar.

#include "models/heun_problem.hpp"
#include "models/radial_problem.hpp"
#include "models/ringdown_family.hpp"

namespace quasibound {

/// In numbers or in formulas. `angular` is the spheroidal eigenvalue.
template <class Real, class Number>
Quadratics<Number> kerr_rows(const HeunEquation<Real, Number>& heun, const Real& outer_horizon,
                             double s, const Number& angular, const Number& i) {
  const Number c0 = 1 - s - i * heun.two_sigma;
  const Number decay = heun.chi - 1 - 2 * heun.p;
  const Number c3 = heun.quartic(angular + heun.radial_shift).regular_part()[0] +
                    heun.epsilon * heun.tau + c0 * (decay - s) +
                    i * s * (heun.epsilon * outer_horizon - heun.two_sigma);
  // The two powers of the series at the inner horizon.
  const Number first = s - heun.chi - i * heun.tau;
  const Number second = -heun.chi - i * heun.epsilon;
  return {{{c0, c0 + 1, 1},
           {c3, 2 * (decay + i * heun.two_sigma), -2},
           {first * second, first + second, 1}}};
}

/// The same in the symbols of a RadialProblem. `repulsion` is qQ.
Recurrence kerr_recurrence(const Expression& a, int m, double s, const Expression& angular,
                           const Expression& charge_squared = 0, const Expression& repulsion = 0);

}  // namespace quasibound
