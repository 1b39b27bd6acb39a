// The step in double-double and in MPFR.

#include "numerics/ode/taylor_recurrence.hpp"

namespace quasibound {

template <>
TaylorStep<DoubleDouble> taylor_step(const Shapes<DoubleDouble>& shapes,
                                     std::span<const Complex<DoubleDouble>> weights,
                                     const std::array<Complex<DoubleDouble>, 2>& t, bool on_axis,
                                     int bits, int most_terms) {
  return taylor::hardware_step(shapes, weights, t, on_axis, bits, most_terms);
}

template <>
TaylorStep<BigFloat> taylor_step(const Shapes<BigFloat>& shapes,
                                 std::span<const Complex<BigFloat>> weights,
                                 const std::array<Complex<BigFloat>, 2>& t, bool on_axis, int bits,
                                 int most_terms) {
  return taylor::step_in(shapes, weights, t, on_axis, bits, most_terms);
}

}  // namespace quasibound
