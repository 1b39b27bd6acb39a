#pragma once

// Arb's complex balls and its magnitudes, with lifetimes. Every operation encloses its true result.
//
// An upper bound and a lower bound have different types, and only those operations exist that keep
// their meaning, so that a bound which is rounded the wrong way does not compile. Whatever returns
// a double or a Point serves to choose steps and precisions, and proves nothing.

#include <vector>

#include "methods/proof/arb_library.hpp"
#include "numerics/failure.hpp"
#include "numerics/numbers/complex.hpp"

#if __has_include(<flint/acb_poly.h>)
#include <flint/acb_poly.h>
#else
#include <acb_poly.h>
#endif

namespace quasibound::proof {

/// An enclosure is too wide to go on with. More bits or a smaller disc may help.
class TooWide : public Failure {
 public:
  using Failure::Failure;
};

/// A bound on a number that is not negative.
template <bool from_above>
class Magnitude {
 public:
  Magnitude() { ARB(mag_init)(&value_); }
  Magnitude(double x) : Magnitude() {
    (from_above ? ARB(mag_set_d) : ARB(mag_set_d_lower))(&value_, x);
  }
  Magnitude(const Magnitude& other) : Magnitude() { ARB(mag_set)(&value_, &other.value_); }
  Magnitude& operator=(Magnitude other) {
    ARB(mag_swap)(&value_, &other.value_);
    return *this;
  }
  ~Magnitude() { ARB(mag_clear)(&value_); }

  /// A power of two near 2^exponent.
  static Magnitude power_of_two(double exponent) {
    Magnitude power;
    ARB(mag_set_ui_2exp_si)(power.get(), 1, std::lround(exponent));
    return power;
  }

  mag_ptr get() { return &value_; }
  mag_srcptr get() const { return &value_; }
  /// Within about one.
  double log2() const { return ARB(mag_get_d_log2_approx)(&value_); }
  /// The very number that this bound is, which bounds itself from the other side too.
  Magnitude<!from_above> itself() const {
    Magnitude<!from_above> same;
    ARB(mag_set)(same.get(), &value_);
    return same;
  }

  friend Magnitude operator+(Magnitude x, const Magnitude& y) { return x += y; }
  Magnitude& operator+=(const Magnitude& y) {
    (from_above ? ARB(mag_add) : ARB(mag_add_lower))(&value_, &value_, y.get());
    return *this;
  }
  /// It stops at zero.
  Magnitude operator-(const Magnitude<!from_above>& y) const {
    Magnitude difference;
    (from_above ? ARB(mag_sub) : ARB(mag_sub_lower))(difference.get(), get(), y.get());
    return difference;
  }
  friend Magnitude operator*(Magnitude x, const Magnitude& y) {
    (from_above ? ARB(mag_mul) : ARB(mag_mul_lower))(x.get(), x.get(), y.get());
    return x;
  }
  Magnitude operator/(const Magnitude<!from_above>& y) const {
    Magnitude quotient;
    if (from_above || !ARB(mag_is_zero)(y.get()))
      (from_above ? ARB(mag_div) : ARB(mag_div_lower))(quotient.get(), get(), y.get());
    return quotient;
  }

 private:
  mag_struct value_;
};

using Upper = Magnitude<true>;
using Lower = Magnitude<false>;

/// If this holds, it holds for the numbers that the two bound.
inline bool operator<(const Upper& x, const Lower& y) { return ARB(mag_cmp)(x.get(), y.get()) < 0; }
Upper sqrt(Upper x);
Upper exp(Upper x);
/// The better of two lower bounds.
Lower larger(const Lower& x, const Lower& y);

/// A rectangle in the complex plane. Results have the thread's WorkingPrecision.
class Ball {
 public:
  Ball() { ARB(acb_init)(&value_); }
  Ball(int x) : Ball() { ARB(acb_set_si)(&value_, x); }
  Ball(double x) : Ball() { ARB(acb_set_d)(&value_, x); }
  Ball(const Point& z) : Ball() { ARB(acb_set_d_d)(&value_, z.re, z.im); }
  explicit Ball(const Complex<BigFloat>& z);
  explicit Ball(const Decimal& x);
  Ball(const Ball& other) : Ball() { ARB(acb_set)(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : Ball() { ARB(acb_swap)(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    ARB(acb_swap)(&value_, &other.value_);
    return *this;
  }
  ~Ball() { ARB(acb_clear)(&value_); }

  acb_ptr get() { return &value_; }
  acb_srcptr get() const { return &value_; }

  bool is_exact() const { return ARB(acb_is_exact)(&value_) != 0; }
  bool is_zero() const { return ARB(acb_is_zero)(&value_) != 0; }
  bool is_finite() const { return ARB(acb_is_finite)(&value_) != 0; }
  bool overlaps(const Ball& other) const { return ARB(acb_overlaps)(&value_, other.get()) != 0; }

  /// An exact number.
  Ball middle() const;
  /// The distance from the middle to any point of the ball.
  Upper radius() const;
  /// With every point that lies within this distance of it.
  Ball widened(const Upper& distance) const;
  Ball real() const;
  Ball imaginary() const;

  Point rough() const;
  Complex<BigFloat> rounded_middle() const;

 private:
  acb_struct value_;
};

/// Arb takes it as one of its own vectors. For a polynomial, the constant term comes first.
using Balls = std::vector<Ball>;
static_assert(sizeof(Ball) == sizeof(acb_struct));

/// An Arb function of one argument, such as acb_exp.
Ball apply_arb(void (*function)(acb_ptr, acb_srcptr, slong), const Ball& x);

Ball operator-(Ball x);
Ball operator+(const Ball& x, const Ball& y);
Ball operator-(const Ball& x, const Ball& y);
Ball operator*(const Ball& x, const Ball& y);
Ball operator/(const Ball& x, const Ball& y);
/// The principal root. It is not finite if the ball touches the cut, where the root is not
/// analytic.
Ball analytic_sqrt(const Ball& x);
/// 2^exponent, nearly; an exact number.
Ball power_of_two(double exponent);

/// Bounds on the modulus.
Upper upper(const Ball& x);
Lower lower(const Ball& x);
/// Zero unless the real part is positive.
Lower lower_real_part(const Ball& x);

/// Holds every point within `radius` of an exact `centre`. A disc can be turned, as a rectangle
/// cannot, without growing.
struct Enclosure {
  Ball centre;
  Upper radius;

  /// Holds every point within `distance` of the ball. Throws TooWide unless both are finite.
  explicit Enclosure(const Ball& ball, const Upper& distance = {});
  Ball ball() const { return centre.widened(radius); }

  friend Enclosure operator+(const Enclosure& x, const Ball& y) {
    return Enclosure(x.centre + y, x.radius);
  }
  friend Enclosure operator*(const Enclosure& x, const Ball& y) {
    return Enclosure(x.centre * y, x.radius * upper(y));
  }
};

}  // namespace quasibound::proof
