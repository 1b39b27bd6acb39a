#pragma once

// Radial problems that have a three-term recurrence, and differ in one parameter and in the mass of
// the field. Where both are zero the ringdown modes with Re omega > 0 lie on one smooth curve, and
// n counts them by their damping. A mode keeps its n as first the mass and then the parameter
// rises.

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <tuple>

#include "numerics/numbers/complex.hpp"

namespace quasibound {

/// The coefficients of 1, k and k^2 in the alpha_k, beta_k and gamma_k of a Recurrence.
template <class T>
using Quadratics = std::array<std::array<T, 3>, 3>;

template <class Real>
struct FamilyPoint {
  Complex<Real> omega;
  /// The solution goes as exp(-eta r), with eta^2 = mass^2 - omega^2.
  Complex<Real> eta;
  Real mass;
  Real parameter;
};

/// The recurrence of every member. Its terms in k^2 are 1, -2 and 1.
class FamilyRows {
 public:
  /// From a generic function (const FamilyPoint<Real>&) -> Quadratics<Complex<Real>>.
  template <class Generic>
  static FamilyRows of(const Generic& rows) {
    FamilyRows all;
    all.functions_ = {rows, rows, rows};
    return all;
  }

  template <class Real>
  Quadratics<Complex<Real>> operator()(const FamilyPoint<Real>& point) const {
    return std::get<Function<Real>>(functions_)(point);
  }

 private:
  template <class Real>
  using Function = std::function<Quadratics<Complex<Real>>(const FamilyPoint<Real>&)>;
  std::tuple<Function<double>, Function<DoubleDouble>, Function<BigFloat>> functions_;
};

struct RingdownFamily {
  FamilyRows rows;

  /// The option that the parameter is, and its value in the problem itself.
  std::string parameter_name;
  Decimal parameter;
  /// The parameter along a way from 0 to `length`, on which the spectrum changes at an even pace.
  std::function<double(double way)> parameter_at;
  double length = 0;
  /// The distance between the modes near a frequency, within a small factor.
  std::function<double(const Point& omega, double parameter)> spacing;

  /// Of the first member: its mode n = 0 within a tenth of a spacing, and the step of -Im omega
  /// between its high overtones.
  Point fundamental;
  double overtone_step = 0;
  /// -Im omega of an algebraically special frequency of that member. It lies on the imaginary axis
  /// where the curve of the modes touches it, and takes the place of one overtone.
  std::optional<double> special{};
};

}  // namespace quasibound
