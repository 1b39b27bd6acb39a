#pragma once

// The rows of Leaver's continued fraction (Proc. R. Soc. A 402, 285) at one frequency.

#include "methods/condition.hpp"
#include "models/ringdown_family.hpp"
#include "numerics/numbers/fma_clones.hpp"

namespace quasibound {

/// The tail of one row, from that of a higher one.
template <class Rows, class Number>
QUASIBOUND_FMA_CLONES [[gnu::flatten]] Number descended(const Rows& rows, long from, long to,
                                                        Number tail) {
  for (long k = from; k > to; --k) tail = rows.down(k, tail);
  return tail;
}

template <class Real>
class Fraction {
 public:
  using Number = Complex<Real>;

  explicit Fraction(Quadratics<Number> quadratics) : quadratics_(std::move(quadratics)) {}

  const Quadratics<Number>& quadratics() const { return quadratics_; }
  Number alpha(long k) const { return at(0, k); }
  Number beta(long k) const { return at(1, k); }
  Number gamma(long k) const { return at(2, k); }

  /// What the rows above k - 1 take from its beta, given what those above k take from beta_k.
  Number down(long k, const Number& tail) const {
    return alpha(k - 1) * gamma(k) / (beta(k) - tail);
  }
  /// The same for the rows below k + 1.
  Number up(long k, const Number& head) const { return alpha(k) * gamma(k + 1) / (beta(k) - head); }

  /// With nothing beyond row `terms` but `tail`. The noise is that of the last difference.
  Residual<Real> value(long inversion, long terms, Number tail = {}) const {
    tail = descended(*this, terms, inversion, tail);
    Number head;
    for (long k = 0; k < inversion; ++k) head = up(k, head);
    const auto noise = (size_of(beta(inversion)) + size_of(tail) + size_of(head)).whole *
                       resolution<Real>(precision_bits<Real>() - 1);
    return {beta(inversion) - tail - head, {noise, noise}};
  }

 private:
  Number at(int row, long index) const {
    const auto k = static_cast<double>(index);
    return (quadratics_[row][2] * k + quadratics_[row][1]) * k + quadratics_[row][0];
  }

  Quadratics<Number> quadratics_;
};

/// value(Frequency<Wider>) in a wider arithmetic than Real, for Route::check: the same one would
/// repeat the same rounding errors.
template <class Real, class Value>
Residual<Real> in_wider_arithmetic(const Frequency<Real>& frequency, Unknown unknown,
                                   const Accuracy& accuracy, const Value& value) {
  constexpr int check_bits = 16;
  const auto widely = [&]<class Wider>(std::type_identity<Wider>) {
    const bool squared = unknown == Unknown::energy;
    const Frequency<Wider> exact(
        convert_complex<Wider>(squared ? frequency.energy : frequency.omega),
        squared ? Unknown::energy : Unknown::omega);
    return convert_complex<BigFloat>(value(exact));
  };
  return {convert_complex<Real>(
              with_precision(precision_bits<Real>() + check_bits, accuracy.mpfr_only, widely)),
          {}};
}

/// The longest fraction at a precision: some ten seconds in MPFR.
inline long most_fraction_terms(int bits) {
  constexpr double terms_times_bits = 4e8;
  return std::lround(terms_times_bits / std::max(bits, 250) / std::max(1.0, bits / 1000.0));
}

}  // namespace quasibound
