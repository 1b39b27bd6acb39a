#include "numerics/lanes/simd.hpp"
// The lanes have to be known before the code that uses them.
#include "methods/heun/kernel_body.hpp"

namespace quasibound::heun {

Kernel avx512_kernel() { return KernelBody<Lanes<xsimd::avx512f>>::named("avx512"); }

}  // namespace quasibound::heun
