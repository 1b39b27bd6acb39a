#pragma once

// A coordinate u on the whole line for an interval of r, logarithmic towards both of its ends:
//
//   u = log(r - lower) - log(upper - r),
//
// without the term of an infinite end. If both are infinite, u = asinh((r - origin)/unit).

#include <array>

#include "numerics/numbers/complex.hpp"

namespace quasibound {

struct Stretching {
  double lower = 0;
  double upper = 0;
  double origin = 0;
  double unit = 1;

  double u(double r) const {
    if (!isfinite(lower))
      return isfinite(upper) ? -log(upper - r) : std::asinh((r - origin) / unit);
    return log(isfinite(upper) ? (r - lower) / (upper - r) : r - lower);
  }

  /// r and dr/du, at a real or complex u.
  template <class T>
  std::array<T, 2> r_and_slope(const T& at) const {
    const T growth = exp(at);
    if (!isfinite(lower)) {
      const T decay = T(1) / growth;
      if (isfinite(upper)) return {T(upper) - decay, decay};
      return {(growth - decay) * (unit / 2) + origin, (growth + decay) * (unit / 2)};
    }
    if (!isfinite(upper)) return {T(lower) + growth, growth};
    const T rest = T(1) / (T(1) + growth);
    // The nearer end gives the distance from itself exactly.
    const T to_upper = rest * (T(upper) - T(lower));
    return {log2_abs(growth) < 0 ? T(lower) + growth * to_upper : T(upper) - to_upper,
            growth * to_upper * rest};
  }

  double r(double at) const { return r_and_slope(at)[0]; }
};

}  // namespace quasibound
