#pragma once

// Arb and FLINT are loaded by the first proof. Linked in the usual way, they would double the time
// that every program takes to start, and every user of the library would have to link them.

namespace quasibound::proof {

/// Whether they could be loaded.
bool has_arb();

/// Ends the process if there is no such function, as the system's loader would.
void* arb_function(const char* name) noexcept;

}  // namespace quasibound::proof

/// The function of this name, with the type that its header gives it.
#define ARB(name)                                                                      \
  ([]() noexcept {                                                                     \
    static const auto loaded =                                                         \
        reinterpret_cast<decltype(&(name))>(::quasibound::proof::arb_function(#name)); \
    return loaded;                                                                     \
  }())
