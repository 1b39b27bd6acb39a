#include "numerics/numbers/twofold.hpp"

#include "numerics/numbers/fma_clones.hpp"

namespace quasibound {

QUASIBOUND_FMA_CLONES DoubleDouble reversed_dot(const DoubleDouble* a, const DoubleDouble* b,
                                                int count) {
  // The small parts are gathered in one word, so that no product waits for the sum before it
  // (Ogita, Rump and Oishi, SIAM J. Sci. Comput. 26, 1955).
  double high = 0;
  double low = 0;
  for (int j = 0; j < count; ++j) {
    const DoubleDouble& x = a[j];
    const DoubleDouble& y = *(b - j);
    const DoubleDouble product = DoubleDouble::product(x.hi, y.hi);
    const DoubleDouble sum = DoubleDouble::sum(high, product.hi);
    high = sum.hi;
    low += sum.lo + std::fma(x.hi, y.lo, std::fma(x.lo, y.hi, product.lo));
  }
  return DoubleDouble::sum(high, low);
}

}  // namespace quasibound
