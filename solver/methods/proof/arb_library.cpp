#include "methods/proof/arb_library.hpp"

#include <cstdio>
#include <cstdlib>

#include <dlfcn.h>

namespace quasibound::proof {
namespace {

/// From where the build has found it, or else from where the system keeps its libraries.
void* arb_handle() {
  static void* const handle = [] {
    void* own = dlopen(QUASIBOUND_ARB_FOLDER "/" QUASIBOUND_ARB_SONAME, RTLD_LAZY);
    return own ? own : dlopen(QUASIBOUND_ARB_SONAME, RTLD_LAZY);
  }();
  return handle;
}

}  // namespace

bool has_arb() { return arb_handle() != nullptr; }

void* arb_function(const char* name) noexcept {
  if (void* function = has_arb() ? dlsym(arb_handle(), name) : nullptr) return function;
  std::fprintf(stderr, "quasibound: cannot load %s from " QUASIBOUND_ARB_SONAME "\n", name);
  std::abort();
}

}  // namespace quasibound::proof
