#pragma once

// A quantisation condition: an analytic function of the complex frequency that vanishes at a mode.
// It runs in any arithmetic, and says how much rounding has cost it.

#include <functional>
#include <memory>
#include <tuple>
#include <type_traits>

#include "numerics/numbers/noise.hpp"

namespace quasibound {

using BigComplex = Complex<BigFloat>;

/// How a condition is to be evaluated. The check shares no path, mesh or truncation with the first
/// route, so their difference measures the error.
enum class Route { first, check };

struct Accuracy {
  /// Of each truncation. The arithmetic has at least as many.
  int bits = 32;
  Route route = Route::first;
  bool mpfr_only = false;
  /// The final accuracy, for an error that is in proportion to each part of the frequency.
  int relative_bits = 0;
};

/// What a root search varies. A level of a static well is sought in omega^2, which is real if no
/// end leaks and passes through zero without a branch point. The damping i omega is real for a mode
/// on the imaginary axis.
enum class Unknown { omega, energy, damping };

template <class Real>
struct Frequency {
  Complex<Real> omega;
  Complex<Real> energy;  ///< omega^2

  Frequency(const Complex<Real>& z, Unknown unknown)
      : omega(unknown == Unknown::omega    ? z
              : unknown == Unknown::energy ? sqrt(z)
                                           : -times_i(z)),
        energy(unknown == Unknown::energy ? z : omega * omega) {}
};

template <class Real>
struct Residual {
  Complex<Real> value;
  Noise<Real> noise;
};

class Condition {
 public:
  /// From a generic function (const Frequency<Real>&, const Accuracy&) -> Residual<Real>.
  template <class Generic>
  static Condition of(Generic generic) {
    const auto call = [shared = std::make_shared<Generic>(std::move(generic))](
                          const auto& frequency, const Accuracy& accuracy) {
      return (*shared)(frequency, accuracy);
    };
    Condition condition;
    condition.functions_ = {call, call, call};
    return condition;
  }

  template <class Real>
  Residual<Real> operator()(const Frequency<Real>& frequency, const Accuracy& accuracy) const {
    return std::get<Function<Real>>(functions_)(frequency, accuracy);
  }

 private:
  template <class Real>
  using Function = std::function<Residual<Real>(const Frequency<Real>&, const Accuracy&)>;
  std::tuple<Function<double>, Function<DoubleDouble>, Function<BigFloat>> functions_;
};

/// A root that is known roughly.
struct Seed {
  Point value;  ///< of the unknown
  /// The distance to the neighbouring roots, within a small factor.
  double spacing = 0;
  Unknown unknown = Unknown::omega;
  /// The accuracy of the condition at which it was found.
  int bits = Accuracy{}.bits;

  Frequency<double> frequency() const { return {value, unknown}; }
  /// The same in omega^2, from one in omega.
  Seed in_energy() const {
    return {value * value, 2 * abs(value) * spacing, Unknown::energy, bits};
  }
  /// So many spacings to the right. At the root itself the Wronskian vanishes everywhere, and tells
  /// nothing about the mode.
  Seed beside(double spacings = 1e-3) const {
    return {value + spacings * spacing, spacing, unknown, bits};
  }
};

/// Such a level is sought in omega^2, where its width is resolved however small it is.
inline bool is_narrow(const Point& omega) {
  constexpr double widest_share = 0.02;  // a larger width loses under two digits to Re omega
  return abs(omega.im) < widest_share * omega.re;
}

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
