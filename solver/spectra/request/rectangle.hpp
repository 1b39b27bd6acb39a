#pragma once

// The rectangle of `find`, as it is typed.

#include <string_view>

#include "quasibound/find.hpp"

namespace quasibound {

/// From the values of --re and --im, each LOW:HIGH. Throws InputError.
Rectangle typed_rectangle(std::string_view re, std::string_view im);

}  // namespace quasibound
