#pragma once

// The solution t^rho (1 + y_1 t + ...) of a LinearEquation at a regular singular point, where a has
// a zero of order p, b one of order p - 1 and c one of order p - 2 (DLMF 2.7.i).

#include <optional>

#include "numerics/ode/mesh.hpp"

namespace quasibound {

template <class Real>
class FrobeniusStart {
 public:
  using Number = Complex<Real>;

  /// The point is a constant, and the solution is wanted on the side of it that `sign` gives, no
  /// farther away than `longest`. The shapes are expanded in a wider type, as both routes to a
  /// result share their cancellations. Throws Failure if the point is not regular singular.
  FrobeniusStart(LinearEquation& equation, const Expression& point, int sign, double longest);

  /// The solution no farther than `longest` off the point, and before any zero if `nodeless`.
  /// Without an exponent the larger one is taken. `exponent_noise` is the error of one that is
  /// given.
  Solution<Real> solution(const std::optional<Number>& exponent, const Noise<Real>& exponent_noise,
                          bool nodeless, double longest, const Integration<Real>& run) const;

  /// That of the solution for which none is given.
  Number larger_exponent(const Integration<Real>& run) const;
  /// That one of the two exponents which is nearer the guess.
  Number exponent_near(const Point& guess, const Integration<Real>& run) const;

  /// The series is one in this power of t. Its terms have poles where the other exponent is larger
  /// by a multiple of it.
  int stride() const { return stride_; }
  /// The farthest that the series reaches.
  double reach() const { return abs(scale_); }
  /// t at a position.
  double share(const Number& position) const { return to_double(position.re - origin_) / scale_; }

 private:
  Real origin_;
  double scale_;  ///< s = origin + scale t
  int order_ = 0;
  int stride_ = 1;
  /// So many small terms in a row end the series. Sparse polynomials need their degree.
  int quiet_terms_ = 4;
  Shapes<Real> shapes_;
};

extern template class FrobeniusStart<double>;
extern template class FrobeniusStart<DoubleDouble>;
extern template class FrobeniusStart<BigFloat>;

}  // namespace quasibound
