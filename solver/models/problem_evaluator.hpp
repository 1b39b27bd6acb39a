#pragma once

// Evaluates expressions of a RadialProblem at a chosen frequency.

#include <array>
#include <optional>
#include <vector>

#include "models/radial_problem.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {

/// The values of symbol_names(), and then those of the problem's eigenvalues.
template <class T>
using SymbolValues = std::vector<T>;

inline const std::vector<std::string>& symbol_names() {
  static const std::vector<std::string> names{symbols::omega, symbols::energy, symbols::mass,
                                              symbols::eta};
  return names;
}

/// A problem's expressions, with its symbols as the inputs.
inline std::shared_ptr<const Tape> problem_tape(const std::vector<Expression>& outputs) {
  return std::make_shared<const Tape>(outputs, symbol_names());
}

/// An evaluator of a problem's expressions, to be bound to SymbolValues.
template <class T>
Evaluator<T> problem_evaluator(const std::vector<Expression>& outputs) {
  return Evaluator<T>(problem_tape(outputs));
}

/// An evaluator of such a tape, bound to these values.
template <class T>
Evaluator<T> bound_evaluator(const std::shared_ptr<const Tape>& tape,
                             const SymbolValues<T>& symbols) {
  Evaluator<T> evaluator(tape);
  evaluator.bind(symbols);
  return evaluator;
}

/// Gives a problem's symbols their values.
template <class T>
class SymbolBinder {
 public:
  explicit SymbolBinder(const RadialProblem& problem) : mass_(convert<RealOf<T>>(problem.mass)) {
    for (const Eigenvalue& own : problem.eigenvalues)
      eigenvalues_.emplace_back(own, problem_evaluator<Number>(own.arguments()));
  }

  void set_mass(const T& mass) { mass_ = mass; }

  SymbolValues<T> at(const T& omega, const T& energy, const T& eta = T(0)) {
    SymbolValues<T> values{omega, energy, mass_, eta};
    for (auto& [eigenvalue, arguments] : eigenvalues_) {
      arguments.bind(SymbolValues<Number>(values.begin(), values.end()));
      if constexpr (is_complex<T>) {
        values.push_back(eigenvalue(arguments));
      } else {
        values.push_back(eigenvalue(arguments).re);
      }
    }
    return values;
  }

  SymbolValues<T> at_frequency(const T& omega, const T& eta = T(0)) {
    return at(omega, omega * omega, eta);
  }

  /// At a negative real energy omega is NaN, which is harmless unless V depends on it.
  SymbolValues<T> at_energy(const T& energy, const T& eta = T(0)) {
    return at(sqrt(energy), energy, eta);
  }

 private:
  using Number = Complex<RealOf<T>>;
  T mass_;
  std::vector<std::pair<Eigenvalue, Evaluator<Number>>> eigenvalues_;
};

/// The limit of V at an end at infinity, which does not depend on the frequency.
template <class Real>
Real threshold_of(const End& end, const Real& mass) {
  Evaluator<Real> threshold({*end.threshold}, {symbols::mass});
  threshold.bind({&mass, 1});
  return threshold.value(0);
}

}  // namespace quasibound
