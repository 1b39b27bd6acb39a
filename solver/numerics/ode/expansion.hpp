#pragma once

// The shapes of a LinearEquation as series in t, where s = centre + scale t, divided by one number
// so that the equation in t starts with 1.

#include "numerics/formula/evaluator.hpp"
#include "numerics/ode/taylor_step.hpp"

namespace quasibound {

/// Reads an evaluator of the shapes that has been expanded and extended. `order` is that of the
/// zero of a at the centre.
template <class Real, class T>
Shapes<Real> shapes_in_t(const Evaluator<T>& values, double scale, int order = 0) {
  const T& leading = values.series(0)[order];
  // A complex quotient squares its divisor, which may be too large for that.
  const double size = log2_abs(leading);
  const int shift = isfinite(size) ? -static_cast<int>(size) : 0;
  T factor = ldexp(T(1) / ldexp(leading, shift), shift);
  Shapes<Real> shapes(values.tape()->results.size());
  for (int k = 0; k < length(shapes); ++k) {
    if (k == 1 || k == 2) factor = factor * RealOf<T>(scale);
    shapes[k].reserve(values.series(k).size());
    for (const T& term : values.series(k))
      shapes[k].push_back(convert_complex<Real>(Complex<RealOf<T>>(term * factor)));
  }
  return shapes;
}

}  // namespace quasibound
