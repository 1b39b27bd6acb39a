#pragma once

// One Taylor step of W^2 u'' + P u = 0, with the polynomials W and P of
// methods/heun/normal_form.hpp.
//
// The series are taken about the middle of the step, t = centre + h s with -1 <= s <= 1, so that
// one expansion reaches both ends. With W^2 = W(centre)^2 sum d_i s^i and
// h^2 P = W(centre)^2 sum q_i s^i, the coefficients of u = sum c_n s^n obey
//
//   n (n - 1) c_n = -sum_(i >= 1) [(n - i)(n - i - 1) d_i + q_(i - 2)] c_(n - i).

#include <vector>

#include "methods/heun/normal_form.hpp"

namespace quasibound::heun {

/// The terms that a step takes to reach the rounding error of double.
constexpr int double_order = 36;

/// The solutions that start as 1 and as s, so that their Wronskian in s is 1.
template <class Real>
struct TaylorStep {
  using Number = Complex<Real>;

  struct Solution {
    Number value_before, slope_before;  ///< at s = -1
    Number value_after, slope_after;    ///< at s = 1
    /// What rounding and truncation may have changed these by.
    WordOf<Real> error;
  };
  std::array<Solution, 2> solutions;
  /// The size of a slope in s over that of a value.
  WordOf<Real> rate;
};

template <class Real, class Form>
class TaylorStepper {
 public:
  using Number = Complex<Real>;

  /// The order has to be even, and in double at most double_order.
  TaylorStepper(const Form& form, const std::array<Number, 5>& quartic, int order)
      : form_(form), p_(form.numerator(quartic)), order_(order) {
    if constexpr (is_wide) terms_.resize(order + padding);
    terms_[padding][0].re = terms_[padding + 1][1].re = Real(1.0);
  }

  TaylorStep<Real> step(const Number& centre, const Number& h) {
    const auto [ratio, d] = form_.leading_series(centre, h);
    std::array<Number, degree + 1> q = recentred<degree>(p_, centre);
    Number power = square(ratio);
    for (Number& coefficient : q) {
      coefficient = coefficient * power;
      power = power * h;
    }
    Terms* const c = terms_.data() + padding;
    for (int n = 2; n < order_; ++n) add_terms(d, q, c, n);
    const WordOf<Real> rate = taxicab_size(q[0]) + 1.0;
    return {{summed(c, 0, rate), summed(c, 1, rate)}, rate};
  }

 private:
  using Terms = std::array<Number, 2>;
  static constexpr bool is_wide = !std::same_as<LaneOf<Real>, double>;
  static constexpr int degree = Form::degree;  // of P and of W^2
  static constexpr int padding = degree;       // zeros before c_0

  // In double, n (n - 1) and -1/(n (n - 1)) are looked up, which spares the hot loop their work.
  static constexpr auto weights = [] {
    std::array<double, double_order + padding> table{};
    for (int n = 2; n < double_order; ++n) table[n + padding] = n * (n - 1);
    return table;
  }();
  static constexpr auto scales = [] {
    std::array<double, double_order> table{};
    for (int n = 2; n < double_order; ++n) table[n] = -1 / weights[n + padding];
    return table;
  }();

  [[gnu::always_inline]] static void add_terms(const std::array<Number, degree>& d,
                                               const std::array<Number, degree + 1>& q, Terms* c,
                                               int n) {
    const auto weight = [n](int i) {
      return is_wide ? (n - i) * (n - i - 1.0) : weights[n - i + padding];
    };
    Terms sum{q[degree] * c[n - degree - 2][0], q[degree] * c[n - degree - 2][1]};
    // The newest terms come last, so that the rest need not wait for them.
#pragma GCC unroll 9
    for (int i = degree + 1; i > 0; --i) {
      const Number w = i > degree ? q[degree - 1]
                                  : (i == 1 ? d[0] * weight(1) : q[i - 2] + d[i - 1] * weight(i));
      sum = {multiply_add(w, c[n - i][0], sum[0]), multiply_add(w, c[n - i][1], sum[1])};
    }
    const Real scale = is_wide ? Real(-1.0) / Real(weight(0)) : Real(scales[n]);
    c[n][0] = sum[0] * scale;
    c[n][1] = sum[1] * scale;
  }

  typename TaylorStep<Real>::Solution summed(const Terms* c, int which,
                                             const WordOf<Real>& rate) const {
    // The terms fall by about this factor each, and their slopes weigh n times as much.
    constexpr double decline = 0.3;
    Number even{Real(0.0), Real(0.0)};
    Number odd = even;
    Number even_slope = even;
    Number odd_slope = even;
    // Summed from the top, the partial sums add up to the sum of n c_n.
    for (int n = order_ - 2; n >= 0; n -= 2) {
      even_slope = even_slope + even;
      odd_slope = odd_slope + odd;
      even = even + c[n][which];
      odd = odd + c[n + 1][which];
    }
    even_slope = even_slope * 2.0;
    odd_slope = odd_slope * 2.0 + odd;
    const WordOf<Real> last =
        taxicab_size(c[order_ - 1][which]) + taxicab_size(c[order_ - 2][which]) * decline;
    return {even - odd, odd_slope - even_slope, even + odd, odd_slope + even_slope,
            last * (order_ * decline) + rate * rough(lane_roundoff<Real>())};
  }

  const Form& form_;
  std::array<Number, degree + 1> p_;
  int order_;
  std::conditional_t<is_wide, std::vector<Terms>, std::array<Terms, double_order + padding>>
      terms_{};
};

}  // namespace quasibound::heun
