#include "numerics/ode/solution.hpp"

namespace quasibound {

template <class Real>
void Solution<Real>::transform(const Matrix<Real>& m, Magnitude<Real> accuracy) {
  const Number p = m[0] * value + m[1] * slope;
  const Number q = m[2] * value + m[3] * slope;
  const Noise<Real> p_size = size_of(p);
  const Noise<Real> q_size = size_of(q);
  const Noise<Real> value_size = size_of(value);
  const Noise<Real> slope_size = size_of(slope);
  const Noise<Real> rounding = (size_of(m[0]) * value_size + size_of(m[1]) * slope_size) * q_size +
                               (size_of(m[2]) * value_size + size_of(m[3]) * slope_size) * p_size;

  const bool on_value = p_size.whole >= q_size.whole;
  const Number& pivot = on_value ? p : q;
  const Number inverse = conj(pivot) * (1 / norm(pivot));
  const Number& leverage =
      m.at((on_value ? 0 : 2) + (value_size.whole >= slope_size.whole ? 1 : 0));
  drift += noise.whole * size_of(leverage * inverse).whole /
           std::max(value_size.whole, slope_size.whole);
  value = on_value ? Number(1) : p * inverse;
  slope = on_value ? q * inverse : Number(1);
  const Number inverse_squared = inverse * inverse;
  noise = noise * size_of((m[0] * m[3] - m[1] * m[2]) * inverse_squared) +
          rounding * size_of(inverse_squared) * accuracy;

  factor *= pivot;
  constexpr double roomy = 0x1p100;
  if (const auto size = magnitude(factor.re) + magnitude(factor.im);
      (size > roomy || size * roomy < 1) && std::isnormal(size)) {
    const int shift = std::ilogb(size);
    factor = ldexp(factor, -shift);
    power += shift;
  }
}

template <class Real>
void Solution<Real>::transform_back(const Matrix<Real>& m, Magnitude<Real> accuracy) {
  factor /= m[0] * m[3] - m[1] * m[2];
  transform({m[3], -m[1], -m[2], m[0]}, accuracy);
}

template <class Real>
void Solution<Real>::set_length(double new_length) {
  const Real ratio = Real(new_length) / Real(length);
  slope = slope * ratio;
  noise = noise * magnitude(ratio);
  length = new_length;
}

template <class Real>
Point Solution<Real>::log_factor() const {
  return rough_log(factor) + static_cast<double>(power) * std::numbers::ln2;
}

template struct Solution<double>;
template struct Solution<DoubleDouble>;
template struct Solution<BigFloat>;

}  // namespace quasibound
