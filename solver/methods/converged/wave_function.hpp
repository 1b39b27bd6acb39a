#pragma once

#include <vector>

#include "methods/roots/locate.hpp"

namespace quasibound {

/// Psi of a located mode at places from left to right, scaled so that its largest value there is 1.
std::vector<Point> wave_function(Shooting& shooting, const Located& mode,
                                 const std::vector<Place>& places);

}  // namespace quasibound
