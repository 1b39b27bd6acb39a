#include "methods/proof/ball.hpp"

namespace quasibound::proof {
namespace {

Ball combine_balls(void (*operation)(acb_ptr, acb_srcptr, acb_srcptr, slong), const Ball& x,
                   const Ball& y) {
  Ball result;
  operation(result.get(), x.get(), y.get(), WorkingPrecision::bits());
  return result;
}

}  // namespace

Upper sqrt(Upper x) {
  ARB(mag_sqrt)(x.get(), x.get());
  return x;
}

Upper exp(Upper x) {
  ARB(mag_exp)(x.get(), x.get());
  return x;
}

Lower larger(const Lower& x, const Lower& y) { return ARB(mag_cmp)(x.get(), y.get()) < 0 ? y : x; }

Ball::Ball(const Complex<BigFloat>& z) : Ball() {
  ARB(arf_set_mpfr)(arb_midref(acb_realref(get())), z.re.get());
  ARB(arf_set_mpfr)(arb_midref(acb_imagref(get())), z.im.get());
}

Ball::Ball(const Decimal& x) : Ball() {
  if (ARB(arb_set_str)(acb_realref(get()), x.scientific().c_str(), WorkingPrecision::bits()) != 0)
    ARB(acb_indeterminate)(get());
}

Ball Ball::middle() const {
  Ball result;
  ARB(acb_get_mid)(result.get(), get());
  return result;
}

Upper Ball::radius() const {
  Upper result;
  ARB(mag_hypot)(result.get(), arb_radref(acb_realref(get())), arb_radref(acb_imagref(get())));
  if (!is_finite()) ARB(mag_inf)(result.get());
  return result;
}

Ball Ball::widened(const Upper& distance) const {
  Ball result = *this;
  ARB(acb_add_error_mag)(result.get(), distance.get());
  return result;
}

Ball Ball::real() const {
  Ball result;
  ARB(acb_set_arb)(result.get(), acb_realref(get()));
  return result;
}

Ball Ball::imaginary() const {
  Ball result;
  ARB(acb_set_arb)(result.get(), acb_imagref(get()));
  return result;
}

Point Ball::rough() const {
  return {ARB(arf_get_d)(arb_midref(acb_realref(get())), ARF_RND_NEAR),
          ARB(arf_get_d)(arb_midref(acb_imagref(get())), ARF_RND_NEAR)};
}

Complex<BigFloat> Ball::rounded_middle() const {
  Complex<BigFloat> z;
  ARB(arf_get_mpfr)(z.re.get(), arb_midref(acb_realref(get())), MPFR_RNDN);
  ARB(arf_get_mpfr)(z.im.get(), arb_midref(acb_imagref(get())), MPFR_RNDN);
  return z;
}

Ball apply_arb(void (*function)(acb_ptr, acb_srcptr, slong), const Ball& x) {
  Ball result;
  function(result.get(), x.get(), WorkingPrecision::bits());
  return result;
}

Ball operator-(Ball x) {
  ARB(acb_neg)(x.get(), x.get());
  return x;
}

Ball operator+(const Ball& x, const Ball& y) { return combine_balls(ARB(acb_add), x, y); }
Ball operator-(const Ball& x, const Ball& y) { return combine_balls(ARB(acb_sub), x, y); }
Ball operator*(const Ball& x, const Ball& y) { return combine_balls(ARB(acb_mul), x, y); }
Ball operator/(const Ball& x, const Ball& y) { return combine_balls(ARB(acb_div), x, y); }

Ball analytic_sqrt(const Ball& x) {
  Ball root;
  ARB(acb_sqrt_analytic)(root.get(), x.get(), 1, WorkingPrecision::bits());
  return root;
}

Ball power_of_two(double exponent) {
  Ball power = 1;
  ARB(acb_mul_2exp_si)(power.get(), power.get(), std::lround(exponent));
  return power;
}

Upper upper(const Ball& x) {
  Upper bound;
  ARB(acb_get_mag)(bound.get(), x.get());
  return bound;
}

Lower lower(const Ball& x) {
  Lower bound;
  if (x.is_finite()) ARB(acb_get_mag_lower)(bound.get(), x.get());
  return bound;
}

Lower lower_real_part(const Ball& x) {
  return ARB(arb_is_positive)(acb_realref(x.get())) != 0 ? lower(x.real()) : Lower();
}

Enclosure::Enclosure(const Ball& ball, const Upper& distance)
    : centre(ball.middle()), radius(ball.radius() + distance) {
  if (ARB(mag_is_finite)(radius.get()) == 0) throw TooWide("an enclosure grew without bound");
}

}  // namespace quasibound::proof
