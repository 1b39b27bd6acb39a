#pragma once

// A real root inside a bracket.

#include <utility>

#include "numerics/failure.hpp"
#include "numerics/numbers/real.hpp"

namespace quasibound {

template <class Real>
struct Sample {
  Real x;
  Real value;
};

/// The root of f between two samples of opposite sign, to within `tolerance`, by false position
/// with the Anderson-Bjorck weights. A bisection steps in whenever three steps have not halved
/// the bracket, so the search ends for any f. Throws Failure if f is not finite on the way.
template <class Real, class Function>
Real bracketed_root(Function&& f, Sample<Real> a, Sample<Real> b, const Real& tolerance) {
  const Real zero(0);
  if (a.value == zero) return a.x;
  if (b.value != zero && (a.value < zero) == (b.value < zero)) {
    throw Failure("a root search was started without a change of sign");
  }
  Real checked_width = abs(b.x - a.x);
  for (int step = 1; b.value != zero; ++step) {
    const Real width = abs(b.x - a.x);
    const Real margin = tolerance / 2 + abs(b.x) * epsilon<Real>();
    if (width <= 2 * margin) break;
    Real fraction = b.value / (b.value - a.value);
    if (step % 4 == 0) {
      if (2 * width > checked_width) fraction = 0.5;
      checked_width = width;
    }
    if (!(fraction < Real(1))) fraction = 0.5;
    // A step of at least the margin closes the bracket once b has converged.
    if (fraction * width < margin) fraction = margin / width;
    Sample<Real> c{b.x + (a.x - b.x) * fraction, zero};
    c.value = f(c.x);
    if (!isfinite(c.value)) throw Failure("a root search met a value that is not finite");
    if ((c.value < zero) == (b.value < zero)) {
      const Real weight = 1 - c.value / b.value;
      a.value *= weight > zero ? weight : Real(0.5);
    } else {
      a = std::move(b);
    }
    b = std::move(c);
  }
  return b.x;
}

}  // namespace quasibound
