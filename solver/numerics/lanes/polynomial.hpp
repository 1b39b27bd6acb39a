#pragma once

// Short polynomials, held as arrays of coefficients from the lowest power.

#include <array>

#include "numerics/lanes/lanes.hpp"

namespace quasibound {

/// The same polynomial in powers of x - centre, by Horner's scheme. Only the first `Count`
/// coefficients are finished: one gives the value, and two the slope as well.
template <std::size_t Count, class T, std::size_t Size>
[[gnu::always_inline]] inline std::array<T, Size> recentred(std::array<T, Size> c,
                                                            const T& centre) {
#pragma GCC unroll 8
  for (std::size_t done = 0; done < Count; ++done) {
#pragma GCC unroll 8
    for (std::size_t k = Size - 1; k > done; --k) c[k - 1] = multiply_add(c[k], centre, c[k - 1]);
  }
  return c;
}

}  // namespace quasibound
