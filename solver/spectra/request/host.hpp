#pragma once

// What the library needs of the program and the thread that it runs in.

namespace quasibound {

/// Throws std::runtime_error if MPFR is not thread-safe, or if the program's -ffast-math has
/// reached our code. Has MPFR's caches of this thread freed when the thread ends.
void prepare_thread();

}  // namespace quasibound
