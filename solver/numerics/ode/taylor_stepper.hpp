#pragma once

// Solves a(s) y'' + b(s) y' + c(s) y = 0 along straight lines in the complex plane, by Taylor
// series of an order that grows with the accuracy. Each step is as long as the last terms of its
// series allow, so the singular points need not be known. A step costs order x degree operations
// for polynomial coefficients, and order^2 otherwise.

#include <optional>

#include "numerics/formula/evaluator.hpp"

namespace quasibound {

/// A solution at one point, as 2^power (value, slope) so that it cannot overflow.
template <class Real>
struct SolutionPoint {
  Complex<Real> position;
  Complex<Real> value;
  Complex<Real> slope;
  long power = 0;
  /// Changes of sign of Re y on the way here. They are counted in double arithmetic only.
  int nodes = 0;
};

/// The precision that steps of this accuracy need: an oscillating series cancels about an eighth.
constexpr int stepping_precision(int accuracy_bits) { return accuracy_bits * 23 / 20 + 6; }

/// More terms than any polynomial coefficient has.
constexpr int any_degree = 1 << 20;

template <class Real>
class TaylorStepper {
 public:
  using Number = Complex<Real>;

  /// The outputs of `coefficients` are a, b and c. Each step errs by about 2^-accuracy_bits.
  TaylorStepper(Evaluator<Number> coefficients, bool polynomial, int accuracy_bits);

  /// Carries the solution to the target. Throws Failure if a singular point is in the way.
  void advance(SolutionPoint<Real>& point, const Number& target);

  /// The solution (s - origin)^exponent (1 + ...) of a regular singular point, where a has a zero
  /// of that order, one step towards the target and up to a constant factor. Without an exponent
  /// the larger one is taken.
  SolutionPoint<Real> leave_singular_point(const Number& origin, int order,
                                           const std::optional<Number>& exponent,
                                           const Number& target);

  /// The length of the series.
  int terms() const { return terms_; }

 private:
  struct Singularity {
    int order = 0;
    std::optional<Number> exponent;
  };

  bool step(SolutionPoint<Real>& point, const Number& target, const Singularity* singularity);
  void expand(const SolutionPoint<Real>& point, const Singularity* singularity, bool may_end_early);
  void append(const Number& term);
  double reach() const;
  bool coefficients_hold(const Number& position, const Number& t);
  void count_nodes(SolutionPoint<Real>& point, const Number& t) const;

  Evaluator<Number> coefficients_;
  bool polynomial_;
  int accuracy_bits_;
  int terms_;
  int steps_ = 0;
  double length_ = 0;  ///< of the next step, as far as the last one tells
  Number scale_;       ///< s = position + scale t
  std::optional<Number> exponent_;
  Series<Number> y_;       ///< y = t^exponent sum y_k t^k
  Series<Number> first_;   ///< (k + exponent) y_k
  Series<Number> second_;  ///< (k + exponent)(k + exponent - 1) y_k
};

extern template class TaylorStepper<double>;
extern template class TaylorStepper<DoubleDouble>;
extern template class TaylorStepper<BigFloat>;

}  // namespace quasibound
