#pragma once

// From the n of a ringdown mode to its root, in a RingdownFamily.
//
// In the first member each overtone is predicted from the two before it. The mode is then followed
// in the mass and in the parameter. At each step three values of the fraction show the distance to
// its nearest other root or pole, and the step counts only if the mode lands within a small share
// of that distance from where it was predicted. So the steps shorten where two modes come close.

#include <string>

#include "methods/fraction/nollert.hpp"

namespace quasibound {

struct FamilyRoot {
  Seed seed;
  /// The plan at which it was found.
  NollertPlan plan{};
  /// It is the algebraically special frequency, and exact.
  bool special = false;
  std::string note{};
  int evaluations = 0;
};

/// The fraction of one member, with the outgoing wave at infinity.
template <class Real>
Fraction<Real> family_fraction(const RingdownFamily& family, const Complex<Real>& omega,
                               const Real& mass, const Real& parameter) {
  // The only cut joins -mass and mass.
  Complex<Real> eta = -times_i(omega);
  if (mass != Real(0)) eta = eta * sqrt(1 - square(mass / omega));
  return Fraction<Real>(family.rows(FamilyPoint<Real>{omega, eta, mass, parameter}));
}

/// `care` divides the length of the steps. Throws Failure, with the place, if the mode is lost.
FamilyRoot family_root(const RingdownFamily& family, double mass, int overtone, double care = 1);

}  // namespace quasibound
