// The step in double-double and in MPFR.

#include "numerics/ode/taylor_recurrence.hpp"

namespace quasibound {
namespace taylor {

/// Double-double arithmetic on all four parts at once (Dekker, Numer. Math. 18, 224). A sum of
/// products is renormalised only at its end.
template <>
struct alignas(4 * sizeof(double)) Quad<DoubleDouble> {
  Vector hi{};
  Vector lo{};

  /// x y - product, exactly.
  static Vector product_error(double x, const Vector& y, const Vector& product) {
    return Vector{std::fma(x, y[0], -product[0]), std::fma(x, y[1], -product[1]),
                  std::fma(x, y[2], -product[2]), std::fma(x, y[3], -product[3])};
  }
  static Quad exact_sum(const Vector& x, const Vector& y) {
    const Vector sum = x + y;
    const Vector from_y = sum - x;
    return {sum, (x - (sum - from_y)) + (y - from_y)};
  }

  static Quad unit(int solution) {
    Quad one;
    one.hi[solution] = 1;
    return one;
  }
  void add(const DoubleDouble& factor, const Quad& y) {
    const Vector product = factor.hi * y.hi;
    const Quad sum = exact_sum(hi, product);
    hi = sum.hi;
    lo +=
        sum.lo + (product_error(factor.hi, y.hi, product) + (factor.hi * y.lo + factor.lo * y.hi));
  }
  Quad times(double factor) const {
    const Vector product = factor * hi;
    return exact_sum(product, product_error(factor, hi, product) + factor * lo);
  }
  Quad over(double divisor) const {
    const Vector quotient = hi / divisor;
    return exact_sum(quotient, (lo - product_error(divisor, quotient, hi)) / divisor);
  }
  Quad turned() const { return {times_i(hi), times_i(lo)}; }
  Quad operator+(const Quad& y) const {
    const Quad sum = exact_sum(hi, y.hi);
    return {sum.hi, sum.lo + (lo + y.lo)};
  }
  Complex<DoubleDouble> of(int solution) const {
    const auto part = [&](int k) { return DoubleDouble(hi[k]) + DoubleDouble(lo[k]); };
    return {part(solution), part(solution + 2)};
  }
  double size(int solution) const { return std::abs(hi[solution]) + std::abs(hi[solution + 2]); }
};

}  // namespace taylor

template <>
TaylorStep<DoubleDouble> taylor_step(const Shapes<DoubleDouble>& shapes,
                                     std::span<const Complex<DoubleDouble>> weights,
                                     const std::array<Complex<DoubleDouble>, 2>& t, bool on_axis,
                                     int bits, int most_terms) {
  auto step = taylor::hardware_step(shapes, weights, t, on_axis, bits, most_terms);
  constexpr double vector_gain = 3;
  step.operations /= vector_gain;
  return step;
}

template <>
TaylorStep<BigFloat> taylor_step(const Shapes<BigFloat>& shapes,
                                 std::span<const Complex<BigFloat>> weights,
                                 const std::array<Complex<BigFloat>, 2>& t, bool on_axis, int bits,
                                 int most_terms) {
  return taylor::step_in(shapes, weights, t, on_axis, bits, most_terms);
}

}  // namespace quasibound
