#pragma once

// The functions that a typed formula may call.

#include <string_view>

#include "quasibound/formula.hpp"

namespace quasibound {

using NamedFunction = Expression (*)(const Expression&);

/// Null for an unknown name. Case does not matter, and an inverse begins with "a", "ar" or "arc".
NamedFunction function_named(std::string_view name);

}  // namespace quasibound
