#include "numerics/lanes/simd.hpp"
// The lanes have to be known before the code that uses them.
#include "methods/heun/kernel_body.hpp"

namespace quasibound::heun {

Kernel avx2_kernel() { return KernelBody<Lanes<xsimd::fma3<xsimd::avx2>>>::named("avx2"); }

}  // namespace quasibound::heun
