#pragma once

// The terms of an action grow as (2k)!, so the series is summed by Borel's method:
//
//   sum_(k >= 1) t_k = int_0^inf B(s^2) exp(-s) ds,    B(z) = sum_k t_k z^(k-1) / (2k - 2)!,
//
// with B replaced by its diagonal Pade approximant. Tunnelling puts singular points of B on the
// real axis, so the integral is the mean of those along two rays on either side of it.

#include "numerics/numbers/series.hpp"

namespace quasibound {

/// So few terms have no approximant, and are just added.
constexpr int most_plain_terms = 3;

/// The sum from the first `count` terms, or from all if there are fewer.
double borel_sum(const Series<double>& terms, int count);

/// 2 pi times the residues at the complex poles of B that have Re s < reach. Such poles come from
/// complex turning points, whose reflection is beyond all orders and of about this size: in the
/// well x^4 it shifts the lowest energy by a tenth.
double subdominant_size(const Series<double>& terms, double reach);

}  // namespace quasibound
