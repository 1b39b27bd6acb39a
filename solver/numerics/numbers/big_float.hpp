#pragma once

// An MPFR number whose working precision belongs to the thread.
//
// Boost.Multiprecision 1.74 keeps one default precision for the whole process and writes to it
// during arithmetic, so rows that choose their own precision cannot share its threads. This type
// also keeps up to 115 digits off the heap.

#include <array>
#include <compare>
#include <cstdint>
#include <iosfwd>

#include <mpfr.h>

#include "quasibound/decimal.hpp"

namespace quasibound {

/// Sets the precision of this thread's BigFloat results until the end of the scope.
class WorkingPrecision {
 public:
  explicit WorkingPrecision(int bits) : previous_(current) { current = bits; }
  ~WorkingPrecision() { current = previous_; }
  WorkingPrecision(const WorkingPrecision&) = delete;
  WorkingPrecision& operator=(const WorkingPrecision&) = delete;

  static int bits() { return current; }

 private:
  static inline thread_local int current = 128;
  int previous_;
};

/// The most bits that cost no more than these: MPFR is fastest just below a whole number of limbs.
constexpr int filled_limbs(int bits) { return bits | (GMP_NUMB_BITS - 1); }

/// The bits that hold so many decimal digits.
constexpr int bits_for_digits(double digits) {
  return static_cast<int>(digits * 3.3219280948873626) + 1;
}

/// Every operation rounds to nearest at the working precision; a copy keeps that of its source.
class BigFloat {
 public:
  BigFloat();
  BigFloat(int value);
  BigFloat(double value);
  explicit BigFloat(const Decimal& value);
  BigFloat(const BigFloat& other);
  BigFloat(BigFloat&& other) noexcept;
  BigFloat& operator=(const BigFloat& other);
  BigFloat& operator=(BigFloat&& other) noexcept;
  ~BigFloat() { release(); }

  mpfr_ptr get() { return &value_; }
  mpfr_srcptr get() const { return &value_; }

  BigFloat& operator+=(const BigFloat& y);
  BigFloat& operator-=(const BigFloat& y);
  BigFloat& operator*=(const BigFloat& y);
  BigFloat& operator/=(const BigFloat& y);

 private:
  void allocate(mpfr_prec_t bits);
  void take(BigFloat& other) noexcept;
  void release() noexcept {
    if (value_._mpfr_d != limbs_.data()) delete[] value_._mpfr_d;
  }
  BigFloat& update(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                   const BigFloat& y);

  __mpfr_struct value_;
  std::array<mp_limb_t, 6> limbs_;
};

BigFloat operator-(const BigFloat& x);
BigFloat operator+(const BigFloat& x, const BigFloat& y);
BigFloat operator-(const BigFloat& x, const BigFloat& y);
BigFloat operator*(const BigFloat& x, const BigFloat& y);
BigFloat operator/(const BigFloat& x, const BigFloat& y);
/// Whole numbers take MPFR's linear-time product and quotient.
BigFloat operator*(const BigFloat& x, double y);
BigFloat operator/(const BigFloat& x, double y);
inline BigFloat operator*(double x, const BigFloat& y) { return y * x; }
std::partial_ordering operator<=>(const BigFloat& x, const BigFloat& y);
bool operator==(const BigFloat& x, const BigFloat& y);
std::ostream& operator<<(std::ostream& out, const BigFloat& x);

/// Any MPFR function of one argument, such as mpfr_lngamma.
BigFloat apply_mpfr(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), const BigFloat& x);

inline BigFloat abs(const BigFloat& x) { return apply_mpfr(mpfr_abs, x); }
inline BigFloat sqrt(const BigFloat& x) { return apply_mpfr(mpfr_sqrt, x); }
inline BigFloat exp(const BigFloat& x) { return apply_mpfr(mpfr_exp, x); }
inline BigFloat expm1(const BigFloat& x) { return apply_mpfr(mpfr_expm1, x); }
inline BigFloat log(const BigFloat& x) { return apply_mpfr(mpfr_log, x); }
inline BigFloat log1p(const BigFloat& x) { return apply_mpfr(mpfr_log1p, x); }
inline BigFloat sin(const BigFloat& x) { return apply_mpfr(mpfr_sin, x); }
inline BigFloat cos(const BigFloat& x) { return apply_mpfr(mpfr_cos, x); }
inline BigFloat sinh(const BigFloat& x) { return apply_mpfr(mpfr_sinh, x); }
inline BigFloat cosh(const BigFloat& x) { return apply_mpfr(mpfr_cosh, x); }
BigFloat atan2(const BigFloat& y, const BigFloat& x);
BigFloat ldexp(const BigFloat& x, int power);
BigFloat big_pi();

inline bool isfinite(const BigFloat& x) { return mpfr_number_p(x.get()) != 0; }
inline double to_double(const BigFloat& x) { return mpfr_get_d(x.get(), MPFR_RNDN); }
/// log2 |x|, also beyond the range of double; minus infinity for zero.
double log2_abs(const BigFloat& x);

enum class Rounding { nearest, away_from_zero };

/// A finite x, rounded to so many significant digits.
Decimal to_decimal(const BigFloat& x, int digits, Rounding rounding = Rounding::nearest);

}  // namespace quasibound
