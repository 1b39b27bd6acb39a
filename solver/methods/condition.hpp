#pragma once

// A quantisation condition: an analytic function of the energy omega^2 that vanishes at a mode.
// Root searches see it in BigFloat, while it runs in the narrowest arithmetic that will do.

#include <functional>
#include <type_traits>

#include "numerics/numbers/complex.hpp"

namespace quasibound {

using BigComplex = Complex<BigFloat>;

/// How a condition is to be evaluated. Results of different routes share no discretisation, so
/// their difference measures the error.
enum class Route {
  search,  ///< the cheapest
  first,
  check,  ///< another path or a longer truncation, and more accurate than the first
};

struct Accuracy {
  int bits = 40;
  Route route = Route::search;
  bool mpfr_only = false;
  /// The final accuracy, for an error that is in proportion to each part of the frequency.
  int relative_bits = 0;
};

using Condition = std::function<BigComplex(const BigComplex& energy, const Accuracy&)>;

/// A root that is known roughly.
struct Seed {
  Complex<double> energy;
  /// The distance in energy to the neighbouring roots, within a small factor.
  double spacing = 0;
  /// The accuracy of the condition at which it was found.
  int bits = Accuracy{}.bits;
};

/// The kappa of Psi ~ exp(-kappa |x|) at infinity, where omega^2 is `excess` above the limit of V:
/// on the branch of the outgoing wave, or else on that of the decaying one.
template <class Real>
Complex<Real> far_decay_rate(const Complex<Real>& excess, bool radiates) {
  return radiates ? -times_i(sqrt(excess)) : sqrt(-excess);
}

/// Calls work(std::type_identity<Real>) with the narrowest Real of at least this precision.
template <class Function>
auto with_precision(int bits, bool mpfr_only, Function&& work) {
  if (!mpfr_only && bits <= precision_bits<double>()) return work(std::type_identity<double>{});
  if (!mpfr_only && bits <= precision_bits<DoubleDouble>()) {
    return work(std::type_identity<DoubleDouble>{});
  }
  const WorkingPrecision precision(filled_limbs(bits));
  return work(std::type_identity<BigFloat>{});
}

}  // namespace quasibound
