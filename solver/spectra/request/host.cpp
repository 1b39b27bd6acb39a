#include "spectra/request/host.hpp"

#include <cmath>
#include <stdexcept>

#include <mpfr.h>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
#error "quasibound needs every rounding and every NaN where it is written: no -ffast-math"
#endif

namespace quasibound {
namespace {

struct ThreadCaches {
  ThreadCaches() {
    if (mpfr_buildopt_tls_p() == 0)
      throw std::runtime_error("this MPFR is not thread-safe; build it with --enable-thread-safe");
    // Without optimisation these are calls, and the linker may pick the program's own copies.
    const volatile double no_number = NAN;
    if (!std::isnan(no_number) || std::isfinite(no_number)) {
      throw std::runtime_error(
          "the program's -ffast-math has replaced the tests for NaN; build quasibound with "
          "optimisation");
    }
  }
  ThreadCaches(const ThreadCaches&) = delete;
  ThreadCaches& operator=(const ThreadCaches&) = delete;
  ~ThreadCaches() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};

}  // namespace

void prepare_thread() { thread_local const ThreadCaches caches; }

}  // namespace quasibound
