#pragma once

#include "methods/estimate.hpp"

namespace quasibound {

/// The estimate rounded to so many digits in each part. The rounding is added to the errors, which
/// are rounded up to two digits. An estimate that is not finite becomes a failed result.
Result rounded(const Estimate& estimate, int digits);

/// The same for a converged frequency in double precision, without any multiprecision. None unless
/// each error is below a tenth of a unit in the last digit.
std::optional<Result> rounded_if_sharp(const Complex<double>& omega, const Complex<double>& error,
                                       int digits);

}  // namespace quasibound
