#pragma once

// A second route for the modes that have no proof, which shares no integrator with the solver. A
// wave is followed inwards along a ray on which it falls off.
//
// For `potential` the ray is x = t exp(i pi/8). It serves if V is entire and grows no faster than
// x^5. For `tov` it leads to the surface of a polytrope.

#include "quasibound/modes.hpp"

namespace quasibound::report {

/// The mode next to the first 16 digits of `near`. It states no errors, as it is only compared.
Result by_extrapolation(const Case& mode, const Result& near, int digits);

}  // namespace quasibound::report
