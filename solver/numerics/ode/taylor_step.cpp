// The step in double. This unit holds no double-double, so its products may be fused.

#include "numerics/ode/taylor_recurrence.hpp"

namespace quasibound {
namespace taylor {

/// The four parts are one vector.
template <>
struct alignas(4 * sizeof(double)) Quad<double> {
  Vector x{};

  static Quad unit(int solution) {
    Quad one;
    one.x[solution] = 1;
    return one;
  }
  void add(double factor, const Quad& y) { x += factor * y.x; }
  Quad times(double factor) const { return {x * factor}; }
  Quad over(double divisor) const { return times(1 / divisor); }
  Quad turned() const { return {times_i(x)}; }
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
