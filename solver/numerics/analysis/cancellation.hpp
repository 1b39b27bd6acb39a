#pragma once

// Formulas such as r^2 (1 - sqrt(1 + 1/r^3)), whose terms cancel ever more as r grows. In double
// they turn to noise far out, and the noise would pass for wells and singular points.

#include "numerics/formula/expression.hpp"

namespace quasibound {

/// The same formula. If it loses digits far out, its coordinate is marked with the rate of that
/// loss, and every Evaluator then makes it up in MPFR.
Expression guarded_against_cancellation(const Expression& formula);

}  // namespace quasibound
