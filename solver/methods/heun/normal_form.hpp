#pragma once

// The radial equations as W^2 u'' + P u = 0 with polynomials W and P in the t of
// models/heun_problem.hpp, so that a Wronskian is constant. Each form starts from the quartic of
// that file, plus gap^2/4.

#include "numerics/lanes/polynomial.hpp"

namespace quasibound::heun {

/// At t = centre + h s: h/W(centre), and the terms of W^2/W(centre)^2 from the first power of s.
template <class Real, int Degree>
struct LeadingSeries {
  Complex<Real> ratio;
  std::array<Complex<Real>, Degree> terms;
};

/// u = sqrt(D) R, with W = D = t (t + gap) and the quartic itself.
template <class Real>
struct ScalarForm {
  using Number = Complex<Real>;
  static constexpr bool is_vector = false;
  static constexpr int degree = 4;

  WordOf<Real> gap;

  static std::array<Number, 5> numerator(const std::array<Number, 5>& quartic) { return quartic; }

  LeadingSeries<Real, degree> leading_series(const Number& centre, const Number& h) const {
    const Number ratio = h * inverse(centre * plus(centre, gap));
    const Number linear = plus(centre, gap * 0.5) * ratio * 2.0;
    const Number quadratic = h * ratio;
    return {ratio,
            {linear * 2.0, square(linear) + quadratic * 2.0, linear * quadratic * 2.0,
             square(quadratic)}};
  }

  /// The square of the distance to the nearest zero of W, given that to the nearer horizon.
  static WordOf<Real> clearance_squared(const Complex<WordOf<Real>>& /*t*/,
                                        const WordOf<Real>& to_horizon) {
    return to_horizon;
  }
};

/// The equation of models/proca_equation.hpp, which with x = r/b and g = x^2 + (lambda/b)^2 is
///
///   D (D R')' + quartic R = D (2 x D R' + weight R)/g,   weight = -2 (lambda/b)^2 s.
///
/// Here u = sqrt(D/g) R and W = g D. For an extremal hole read 1 for b.
template <class Real>
struct VectorForm {
  using Number = Complex<Real>;
  static constexpr bool is_vector = true;
  static constexpr int degree = 8;

  WordOf<Real> gap;
  Real origin;    ///< x at the horizon
  Number lambda;  ///< over b
  Number weight;

  /// g.
  Number factor(const Number& t) const { return square(plus(t, origin)) + square(lambda); }

  /// g^2 quartic + D [g (x D' - weight) + D (g - 3 x^2)].
  std::array<Number, degree + 1> numerator(const std::array<Number, 5>& quartic) const {
    const Number one{Real(1.0), Real(0.0)};
    const Number zero = one * 0.0;
    const std::array g{factor(zero), one * (origin * 2.0), one};
    const std::array d{zero, one * gap, one};
    auto bracket = multiplied(
        g, std::array{plus(-weight, origin * gap), one * (origin * 2.0 + gap), one * 2.0});
    const auto curvature = multiplied(d, std::array{plus(square(lambda), origin * origin * -2.0),
                                                    one * (origin * -4.0), one * -2.0});
    for (std::size_t k = 0; k < bracket.size(); ++k) bracket[k] = bracket[k] + curvature[k];
    const auto rest = multiplied(d, bracket);
    auto sum = multiplied(multiplied(g, g), quartic);
    for (std::size_t k = 0; k < rest.size(); ++k) sum[k] = sum[k] + rest[k];
    return sum;
  }

  LeadingSeries<Real, degree> leading_series(const Number& centre, const Number& h) const {
    const Number one{Real(1.0), Real(0.0)};
    const Number over_d = h * inverse(centre * plus(centre, gap));
    const Number reciprocal = inverse(factor(centre));
    const Number over_g = h * reciprocal;
    const auto w = multiplied(std::array{one, plus(centre, gap * 0.5) * over_d * 2.0, h * over_d},
                              std::array{one, plus(centre, origin) * over_g * 2.0, h * over_g});
    const auto squared = multiplied(w, w);
    LeadingSeries<Real, degree> series{over_d * reciprocal, {}};
    for (int k = 0; k < degree; ++k) series.terms[k] = squared[k + 1];
    return series;
  }

  WordOf<Real> clearance_squared(const Complex<WordOf<Real>>& t,
                                 const WordOf<Real>& to_horizon) const {
    const auto x = plus(t, rough(origin));
    const auto zero = times_i(rough(lambda));
    return smaller(to_horizon, smaller(norm(x - zero), norm(x + zero)));
  }
};

/// The right side of a VectorForm over D, as a series about the horizon. There R is a series y
/// times two powers, whose logarithmic derivative is -(j epsilon t + 2 j sigma)/D; the unit j is
/// that of methods/heun/matching.hpp.
template <class Real>
class HorizonSource {
 public:
  using Number = Complex<Real>;
  using Bicomplex = Complex<Number>;

  /// Every term is given and returned with its power of this t.
  HorizonSource(const VectorForm<Real>& form, const Number& t, const Bicomplex& j_epsilon,
                Bicomplex j_two_sigma)
      : form_(form),
        t_(t),
        j_epsilon_(j_epsilon),
        j_two_sigma_(std::move(j_two_sigma)),
        reciprocal_(inverse(form.factor(t * 0.0))),
        slope_(j_epsilon * (t * 0.0)),
        last_{slope_, slope_} {}

  /// Term k, from the terms k and k - 1 of y. It has to be called for k = 0, 1, ... in turn.
  Bicomplex next(double k, const Bicomplex& term, const Bicomplex& before) {
    const Number twice_origin{form_.origin * 2.0, Real(0.0)};
    const Bicomplex slope =
        Bicomplex(plus(-j_two_sigma_.re, form_.gap * k), -j_two_sigma_.im) * term +
        Bicomplex(plus(-j_epsilon_.re, k - 1), -j_epsilon_.im) * before * t_;
    Bicomplex source = ((slope - last_[0] * t_) * twice_origin +
                        (slope_ + slope_ - last_[1] * t_) * t_ + term * form_.weight) *
                       reciprocal_;
    slope_ = slope;
    last_ = {source, last_[0]};
    return source;
  }

 private:
  const VectorForm<Real>& form_;
  Number t_;
  Bicomplex j_epsilon_;
  Bicomplex j_two_sigma_;
  Number reciprocal_;  ///< of g at the horizon
  Bicomplex slope_;    ///< the last term of D R' over the two powers
  std::array<Bicomplex, 2> last_;
};

}  // namespace quasibound::heun
