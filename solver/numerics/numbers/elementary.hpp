#pragma once

// The elementary functions that a formula may use, on every real and complex type.

#include "numerics/numbers/complex.hpp"

namespace quasibound {

enum class Elementary {
  sqrt,
  exp,
  log,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  erf,
  // The next two are what 1/cosh(u) and 1/(1 + exp(-u)) become, as they cannot overflow.
  sech,
  logistic,
};

/// The function at x: NaN outside its domain for a real type, the principal branch for a complex.
template <class T>
T elementary(Elementary function, const T& x);

}  // namespace quasibound
