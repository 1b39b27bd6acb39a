#pragma once

#include "quasibound/modes.hpp"

namespace quasibound {

/// The row of Method::proved for a completed Case: the mode that `auto` finds under its label, with
/// rigorous errors. If there is no proof the row fails.
Result proved_result(const Case& mode, int digits);

}  // namespace quasibound
