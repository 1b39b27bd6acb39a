// The step in double. This unit holds no double-double, so its products may be fused.

#include "numerics/ode/taylor_recurrence.hpp"

namespace quasibound {
namespace taylor {

// No vector crosses the border of this file, so it does not matter how one is passed.
#pragma GCC diagnostic ignored "-Wpsabi"

/// The four parts are one vector.
template <>
struct alignas(4 * sizeof(double)) Quad<double> {
  using Vector [[gnu::vector_size(4 * sizeof(double))]] = double;
  Vector x{};

  void add(double factor, const Quad& y) { x += factor * y.x; }
  Quad times(double factor) const { return {x * factor}; }
  Quad over(double divisor) const { return times(1 / divisor); }
  Quad turned() const { return {__builtin_shufflevector(-x, x, 2, 3, 4, 5)}; }
  Quad operator+(const Quad& y) const { return {x + y.x}; }
  Point of(int solution) const { return {x[solution], x[solution + 2]}; }
  double size(int solution) const { return std::abs(x[solution]) + std::abs(x[solution + 2]); }
};

}  // namespace taylor

template <>
TaylorStep<double> taylor_step(const Shapes<double>& shapes,
                               std::span<const Complex<double>> weights,
                               const std::array<Complex<double>, 2>& t, bool on_axis, int bits,
                               int most_terms) {
  return taylor::hardware_step(shapes, weights, t, on_axis, bits, most_terms);
}

}  // namespace quasibound
