#pragma once

// A double root of f is a simple one of f'. Around that, f has its two roots at the distance
// sqrt(-2 f/f''), which is added to the error.

#include "methods/roots/polish.hpp"

namespace quasibound {

/// As `polish`, from a seed within a millionth of its spacing. Throws Failure if the two roots
/// differ in the digits that are asked for.
Polished double_root(const Condition& condition, const Seed& seed, bool real,
                     const Settings& settings);

}  // namespace quasibound
