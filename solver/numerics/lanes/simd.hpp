#pragma once

// SIMD lanes of doubles, which speak the vocabulary of numerics/lanes/lanes.hpp as they are. Only a
// unit that is compiled for the instruction set of its lanes may include this.

#include <xsimd/xsimd.hpp>

namespace quasibound {

template <class Arch>
using Lanes = xsimd::batch<double, Arch>;

}  // namespace quasibound
