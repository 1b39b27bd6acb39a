#pragma once

// Leaver's fraction, closed by the asymptotic series of its remainder (Nollert, Phys. Rev. D 47,
// 5253),
//
//   a_(k+1)/a_k = 1 + u_1 k^(-1/2) + u_2 k^(-1) + ...,    u_1^2 = 4 eta b,
//
// to any order. The bare fraction converges ever more slowly as a mode nears the imaginary axis.
// With the series it does not, and it continues smoothly across that axis from Re omega > 0.

#include <optional>

#include "methods/fraction/fraction.hpp"
#include "numerics/numbers/series.hpp"

namespace quasibound {

/// u_0 to u_order, for a recurrence whose terms in k^2 are 1, -2 and 1.
template <class Real>
Series<Complex<Real>> nollert_series(const Fraction<Real>& fraction, int order);

/// How a fraction is evaluated. With one plan it is an analytic function of the frequency.
struct NollertPlan {
  long terms = 0;
  int order = 0;
  long inversion = 0;
  /// The size of the terms in the row of the inversion, and the factor by which the rounding errors
  /// of all rows exceed its own.
  double scale = 0;
  double growth = 1;
};

struct NollertRequest {
  /// Of the truncation, relative to NollertPlan::scale.
  int bits = 0;
  long fewest_terms = 0;
  /// Without one, that row is taken in which the solution is largest, which keeps the poles away.
  std::optional<long> inversion{};
};

/// Throws Failure if the fraction would be too long.
template <class Real>
NollertPlan plan_nollert(const Fraction<Real>& fraction, const NollertRequest& request);

template <class Real>
Complex<Real> nollert_value(const Fraction<Real>& fraction, const NollertPlan& plan);

/// The error of that value, from a plan for so many bits.
template <class Real>
Magnitude<Real> nollert_noise(const NollertPlan& plan, int bits) {
  return plan.scale *
         (resolution<Real>(bits) + plan.growth * resolution<Real>(precision_bits<Real>()));
}

}  // namespace quasibound
