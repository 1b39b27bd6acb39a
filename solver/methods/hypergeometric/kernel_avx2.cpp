#include "numerics/lanes/simd.hpp"
// The lanes have to be known before the code that uses them.
#include "methods/hypergeometric/kernel_body.hpp"

namespace quasibound::hypergeometric {

Kernel avx2_kernel() {
  using Body = KernelBody<Lanes<xsimd::fma3<xsimd::avx2>>>;
  return {"avx2", Body::solve, Body::spin};
}

}  // namespace quasibound::hypergeometric
