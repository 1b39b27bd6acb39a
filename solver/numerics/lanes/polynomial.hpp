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

template <class Real, std::size_t First, std::size_t Second>
std::array<Complex<Real>, First + Second - 1> multiplied(
    const std::array<Complex<Real>, First>& x, const std::array<Complex<Real>, Second>& y) {
  std::array<Complex<Real>, First + Second - 1> product;
  product.fill({Real(0.0), Real(0.0)});
  for (std::size_t i = 0; i < First; ++i) {
    for (std::size_t k = 0; k < Second; ++k)
      product[i + k] = multiply_add(x[i], y[k], product[i + k]);
  }
  return product;
}

}  // namespace quasibound
