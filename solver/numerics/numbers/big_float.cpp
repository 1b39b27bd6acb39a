#include "numerics/numbers/big_float.hpp"

#include <algorithm>
#include <cmath>
#include <ostream>
#include <stdexcept>
#include <string>

namespace quasibound {
namespace {

std::size_t limb_count(mpfr_prec_t bits) { return (bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS; }

bool is_machine_integer(double x) {
  constexpr double bound = 0x1p62;
  return std::abs(x) < bound && static_cast<double>(static_cast<long>(x)) == x;
}

template <class Operation, class... Operands>
BigFloat computed_by(Operation operation, Operands... operands) {
  BigFloat result;
  operation(result.get(), operands..., MPFR_RNDN);
  return result;
}

}  // namespace

inline void BigFloat::allocate(mpfr_prec_t bits) {
  const std::size_t count = limb_count(bits);
  mp_limb_t* limbs = count <= limbs_.size() ? limbs_.data() : new mp_limb_t[count];
  mpfr_custom_init_set(&value_, MPFR_ZERO_KIND, 0, bits, limbs);
}

inline void BigFloat::take(BigFloat& other) noexcept {
  value_ = other.value_;
  if (other.value_._mpfr_d == other.limbs_.data()) {
    limbs_ = other.limbs_;
    value_._mpfr_d = limbs_.data();
  } else {
    mpfr_custom_init_set(&other.value_, MPFR_ZERO_KIND, 0, MPFR_PREC_MIN, other.limbs_.data());
  }
}

BigFloat::BigFloat() { allocate(WorkingPrecision::bits()); }

BigFloat::BigFloat(int value) : BigFloat() { mpfr_set_si(get(), value, MPFR_RNDN); }

BigFloat::BigFloat(double value) : BigFloat() { mpfr_set_d(get(), value, MPFR_RNDN); }

BigFloat::BigFloat(const Decimal& value) : BigFloat() {
  if (value.is_zero()) return;
  const std::string text =
      (value.negative() ? "-" : "") + value.digits() + 'e' + std::to_string(value.exponent());
  mpfr_set_str(get(), text.c_str(), 10, MPFR_RNDN);
}

BigFloat::BigFloat(const BigFloat& other) {
  allocate(other.value_._mpfr_prec);
  mpfr_set(get(), other.get(), MPFR_RNDN);
}

BigFloat::BigFloat(BigFloat&& other) noexcept { take(other); }

BigFloat& BigFloat::operator=(const BigFloat& other) {
  if (this == &other) return *this;
  if (value_._mpfr_prec != other.value_._mpfr_prec) return *this = BigFloat(other);
  mpfr_set(get(), other.get(), MPFR_RNDN);
  return *this;
}

BigFloat& BigFloat::operator=(BigFloat&& other) noexcept {
  if (this != &other) {
    release();
    take(other);
  }
  return *this;
}

inline BigFloat& BigFloat::update(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                                  const BigFloat& y) {
  if (value_._mpfr_prec != WorkingPrecision::bits()) {
    return *this = computed_by(operation, get(), y.get());
  }
  operation(get(), get(), y.get(), MPFR_RNDN);
  return *this;
}

BigFloat& BigFloat::operator+=(const BigFloat& y) { return update(mpfr_add, y); }
BigFloat& BigFloat::operator-=(const BigFloat& y) { return update(mpfr_sub, y); }
BigFloat& BigFloat::operator*=(const BigFloat& y) { return update(mpfr_mul, y); }
BigFloat& BigFloat::operator/=(const BigFloat& y) { return update(mpfr_div, y); }

BigFloat operator-(const BigFloat& x) { return computed_by(mpfr_neg, x.get()); }

BigFloat operator+(const BigFloat& x, const BigFloat& y) {
  return computed_by(mpfr_add, x.get(), y.get());
}

BigFloat operator-(const BigFloat& x, const BigFloat& y) {
  return computed_by(mpfr_sub, x.get(), y.get());
}

BigFloat operator*(const BigFloat& x, const BigFloat& y) {
  return computed_by(mpfr_mul, x.get(), y.get());
}

BigFloat operator/(const BigFloat& x, const BigFloat& y) {
  return computed_by(mpfr_div, x.get(), y.get());
}

BigFloat operator*(const BigFloat& x, double y) {
  return is_machine_integer(y) ? computed_by(mpfr_mul_si, x.get(), static_cast<long>(y))
                               : computed_by(mpfr_mul_d, x.get(), y);
}

BigFloat operator/(const BigFloat& x, double y) {
  return is_machine_integer(y) ? computed_by(mpfr_div_si, x.get(), static_cast<long>(y))
                               : computed_by(mpfr_div_d, x.get(), y);
}

std::partial_ordering operator<=>(const BigFloat& x, const BigFloat& y) {
  if (mpfr_unordered_p(x.get(), y.get()) != 0) return std::partial_ordering::unordered;
  return mpfr_cmp(x.get(), y.get()) <=> 0;
}

bool operator==(const BigFloat& x, const BigFloat& y) {
  return mpfr_equal_p(x.get(), y.get()) != 0;
}

std::ostream& operator<<(std::ostream& out, const BigFloat& x) {
  if (!isfinite(x)) return out << to_double(x);
  const auto digits = static_cast<int>(mpfr_get_prec(x.get()) * 3 / 10 + 2);
  return out << to_decimal(x, digits).scientific();
}

BigFloat apply_mpfr(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), const BigFloat& x) {
  return computed_by(function, x.get());
}

BigFloat atan2(const BigFloat& y, const BigFloat& x) {
  return computed_by(mpfr_atan2, y.get(), x.get());
}

BigFloat ldexp(const BigFloat& x, int power) { return computed_by(mpfr_mul_2si, x.get(), power); }

BigFloat big_pi() { return computed_by(mpfr_const_pi); }

double log2_abs(const BigFloat& x) {
  long power = 0;
  const double fraction = mpfr_get_d_2exp(&power, x.get(), MPFR_RNDN);
  const double logarithm = std::log2(std::abs(fraction));
  return std::isfinite(logarithm) ? logarithm + static_cast<double>(power) : logarithm;
}

Decimal to_decimal(const BigFloat& x, int digits, Rounding rounding) {
  if (!isfinite(x)) throw std::domain_error("a number that is not finite has no decimal form");
  constexpr int smallest_buffer = 7;  // MPFR's minimum
  std::string text(std::max(digits + 2, smallest_buffer), '\0');
  mpfr_exp_t power = 0;
  mpfr_get_str(text.data(), &power, 10, digits, x.get(),
               rounding == Rounding::nearest ? MPFR_RNDN : MPFR_RNDA);
  const bool negative = text.front() == '-';
  return {negative, text.substr(negative ? 1 : 0, digits), static_cast<int>(power) - digits};
}

}  // namespace quasibound
