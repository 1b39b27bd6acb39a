#pragma once

// Gragg's midpoint rule, extrapolated to a step of zero in the way of Bulirsch and Stoer. It takes
// only values of the right side, where the solver takes Taylor series.

#include <functional>
#include <vector>

#include "numerics/numbers/complex.hpp"

namespace quasibound::report {

using BigComplex = Complex<BigFloat>;
using OdeState = std::vector<BigComplex>;
using OdeSlopes = std::function<OdeState(const BigComplex& t, const OdeState& y)>;

/// The working precision that leaves so many digits after the extrapolation.
int gragg_bits(int digits);

/// y at `to`, along the straight line. Throws Failure if the extrapolation does not settle.
OdeState gragg_step(const OdeSlopes& slopes, const BigComplex& from, const BigComplex& to,
                    const OdeState& y, int digits);

}  // namespace quasibound::report
