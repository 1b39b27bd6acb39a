#pragma once

// What `find` shares with `plot plane`.

#include "cli/command.hpp"
#include "quasibound/find.hpp"

namespace quasibound::cli {

Option re_option();
Option im_option();

/// Throws InputError if --re or --im is at fault, or if an option has no use in a rectangle.
Rectangle rectangle_of(const Arguments& arguments);

}  // namespace quasibound::cli
