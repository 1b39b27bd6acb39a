#include <algorithm>
#include <cstdlib>

#include <fmt/core.h>

#include "methods/heun/kernel_body.hpp"
#include "quasibound/error.hpp"

namespace quasibound::heun {

Kernel portable_kernel() { return KernelBody<double>::named("portable"); }

const std::vector<Kernel>& kernels() {
  static const std::vector<Kernel> all = [] {
    std::vector<Kernel> usable;
#ifdef QUASIBOUND_X86_KERNELS
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
      usable.push_back(avx512_kernel());
    }
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
      usable.push_back(avx2_kernel());
    }
#endif
    usable.push_back(portable_kernel());
    return usable;
  }();
  return all;
}

const Kernel& chosen_kernel() {
  static const char* const asked = std::getenv("QUASIBOUND_SIMD");
  if (!asked) return kernels().front();
  const auto kernel = std::ranges::find(kernels(), asked, &Kernel::name);
  if (kernel != kernels().end()) return *kernel;
  std::string names;
  for (const Kernel& each : kernels()) names += fmt::format(" {}", each.name);
  throw InputError(fmt::format("QUASIBOUND_SIMD must be one of these on this processor:{}", names));
}

}  // namespace quasibound::heun
