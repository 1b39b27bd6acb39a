#pragma once

// The local WKB series about an extremum of V, to any order (paper, section III). It is the
// perturbation series of -h Psi'' + (y^2 + sum_j u_j y^(j+2)) Psi = e Psi, where u_j counts as
// order j. The hypervirial identities give the moments X_p = <y^p> order by order,
//
//   2(m+1) X_(m+1) = 2m e X_(m-1) + h m(m-1)(m-2)/2 X_(m-3) - sum_j (2m+j+2) u_j X_(m+j+1),
//
// and the theorem of Hellmann and Feynman gives the level, k e_k = sum_j j u_j X_(j+2)^(k-j).
// Order k costs k^3 products. The overtone enters only by e_0 = 2 K sqrt(h), for any K.

#include "methods/potential/landscape.hpp"
#include "methods/potential/scaled_field.hpp"

namespace quasibound {

/// e_0, e_2, ..., e_(2 count - 2), from the coefficients v of V, with u_j = v_(j+2) / v_2.
template <class Real>
Series<Real> oscillator_series(const Series<Real>& v, const Real& e0, const Real& h, int count);

/// omega^2 as a power series, whose value at z is the paper's P_k(1).
template <class Real>
struct LevelSeries {
  Series<Real> terms;
  Complex<Real> z;  ///< imaginary at a maximum
};

/// The Taylor series of V about one extremum, in the arithmetic Real.
template <class Real>
class LocalExpansion {
 public:
  /// Throws Failure unless the landmark is a smooth extremum with a curvature.
  LocalExpansion(const RadialProblem& problem, const Landmark& extremum);

  /// Expands V at this energy as far as a WKB order needs, finding the extremum again.
  void expand(const Real& energy, int order);

  /// For K = n + 1/2.
  LevelSeries<Real> level(const Real& k) const;
  /// The same terms where K is imaginary, as for a real energy under a maximum:
  /// V_0, -i K sqrt(-2 V_2), A_2, and so on.
  Series<Real> tunnelling_terms(const Real& i_k) const;

 private:
  Series<Real> energies(const Real& e0, const Real& h) const;

  SymbolBinder<Real> binder_;
  ScaledField<Real> field_;
  Real r_;
  double length_ = 1;  ///< x = length y, which keeps the coefficients within range
  int order_ = 0;
  Series<Real> v_;
};

extern template class LocalExpansion<DoubleDouble>;
extern template class LocalExpansion<BigFloat>;

}  // namespace quasibound
