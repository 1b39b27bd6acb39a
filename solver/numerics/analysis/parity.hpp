#pragma once

#include <vector>

#include "numerics/formula/tape.hpp"

namespace quasibound {

/// Whether every output of the tape is an even function of the coordinate: by its form, or else
/// at each of these places, to 1200 digits, with all inputs set to one value that is not special.
bool is_even(const std::shared_ptr<const Tape>& tape, const std::vector<double>& places);

}  // namespace quasibound
