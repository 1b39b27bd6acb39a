#include "numerics/lanes/simd.hpp"
// The lanes have to be known before the code that uses them.
#include "methods/hypergeometric/kernel_body.hpp"

namespace quasibound::hypergeometric {

Kernel avx512_kernel() {
  using Body = KernelBody<Lanes<xsimd::avx512f>>;
  return {"avx512", Body::solve, Body::spin};
}

}  // namespace quasibound::hypergeometric
