#pragma once

// Marks a function that is heavy in double-double or vector arithmetic. It is compiled twice, and
// the clone with a hardware multiply-add is chosen at run time. Both give the same bits.
#if defined(__x86_64__) && defined(__linux__) && !defined(__clang__) && \
    !defined(__SANITIZE_ADDRESS__)
#define QUASIBOUND_FMA_CLONES [[gnu::target_clones("fma", "default")]]
#else
#define QUASIBOUND_FMA_CLONES
#endif
