#include "numerics/numbers/real.hpp"

namespace quasibound {

DoubleDouble to_double_double(const BigFloat& x) {
  const WorkingPrecision precision(stand_in_bits);
  const double high = to_double(x);
  if (!std::isfinite(high)) return high;
  return {high, to_double(x - BigFloat(high))};
}

DoubleDouble to_double_double(const Decimal& x) {
  // A short significand and a small power of ten are both exact in double.
  constexpr std::size_t exact_digits = 15;
  constexpr int exact_power = 22;
  if (x.digits().size() <= exact_digits && std::abs(x.exponent()) <= exact_power) {
    const DoubleDouble significand = Decimal(x.negative(), x.digits(), 0).to_double();
    const double scale = Decimal(false, "1", std::abs(x.exponent())).to_double();
    return x.exponent() < 0 ? significand / scale : significand * scale;
  }
  const WorkingPrecision precision(stand_in_bits);
  return to_double_double(BigFloat(x));
}

DoubleDouble apply_mpfr(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), const DoubleDouble& x) {
  const WorkingPrecision precision(stand_in_bits);
  return to_double_double(apply_mpfr(function, convert<BigFloat>(x)));
}

DoubleDouble atan2(const DoubleDouble& y, const DoubleDouble& x) {
  const WorkingPrecision precision(stand_in_bits);
  return to_double_double(atan2(convert<BigFloat>(y), convert<BigFloat>(x)));
}

}  // namespace quasibound
