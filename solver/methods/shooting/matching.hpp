#pragma once

// The quantisation condition of direct integration: the two solutions of the paper's eq. 4
// that obey its eqs. 8 to 12 join smoothly.

#include "methods/shooting/shooting.hpp"

namespace quasibound {

/// Two solutions and the place at which they have to join.
struct Matching {
  BoundaryCondition left{Side::left};
  BoundaryCondition right{Side::right};
  Place place{};
};

/// Psi_left' Psi_right - Psi_left Psi_right', without the factors of the two solutions.
template <class Real>
Residual<Real> wronskian(const Solution<Real>& left, const Solution<Real>& right) {
  // An error of one solution in proportion to itself does not move a root.
  const auto weight = [](const Solution<Real>& of, const Solution<Real>& other) {
    return of.value == 1 ? size_of(other.value) : size_of(other.slope);
  };
  const Complex<Real> first = left.slope * right.value;
  const Complex<Real> second = left.value * right.slope;
  constexpr double swamped_drift = 0.25;
  if (!(left.drift + right.drift < swamped_drift)) {
    const Magnitude<Real> all = size_of(first).whole + size_of(second).whole;
    return {first - second, {all, all}};
  }
  return {first - second,
          left.noise * weight(left, right) + right.noise * weight(right, left) +
              (size_of(first) + size_of(second)) * resolution<Real>(precision_bits<Real>())};
}

/// The local wavenumber at the matching place, by which a slope is weighed against a value.
double matching_wavenumber(Shooting& shooting, const Matching& matching, const Seed& seed);

/// The Wronskian near the seed. Each solution is normalised by its projection on its own direction
/// at the first trial, which keeps the function analytic and its poles away from that trial.
/// `shooting` has to outlive the result.
Condition matching_condition(Shooting& shooting, const Matching& matching, const Seed& seed);

/// The matching at that one of the places where a mode near the guess is largest, so that the
/// condition has no pole beside it.
Matching best_matching(Shooting& shooting, Matching matching, const Seed& guess,
                       const std::vector<Place>& places);

}  // namespace quasibound
