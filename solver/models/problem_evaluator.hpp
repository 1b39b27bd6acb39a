#pragma once

// Evaluates expressions of a RadialProblem at a chosen frequency.

#include <array>
#include <optional>

#include "models/radial_problem.hpp"
#include "numerics/algorithms/spheroidal.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {

/// The values of a problem's symbols, in the order of symbol_names().
template <class T>
using SymbolValues = std::array<T, 5>;

inline const std::vector<std::string>& symbol_names() {
  static const std::vector<std::string> names{symbols::omega, symbols::energy, symbols::mass,
                                              symbols::angular, symbols::eta};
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

/// Gives a problem's symbols their values, solving the angular problem if there is one.
template <class T>
class SymbolBinder {
 public:
  explicit SymbolBinder(const RadialProblem& problem)
      : mass_(convert<RealOf<T>>(problem.mass)), angular_(problem.angular) {
    if (angular_) c_squared_.emplace(problem_evaluator<T>({angular_->c_squared}));
  }

  void set_mass(const T& mass) { mass_ = mass; }

  SymbolValues<T> at(const T& omega, const T& energy, const T& eta = T(0)) {
    return completed({omega, energy, mass_, T(0), eta});
  }

  SymbolValues<T> at_frequency(const T& omega, const T& eta = T(0)) {
    return completed({omega, omega * omega, mass_, T(0), eta});
  }

  /// At a negative real energy omega is NaN, which is harmless unless V depends on it.
  SymbolValues<T> at_energy(const T& energy, const T& eta = T(0)) {
    return completed({sqrt(energy), energy, mass_, T(0), eta});
  }

 private:
  SymbolValues<T> completed(SymbolValues<T> values) {
    if (angular_) {
      c_squared_->bind(values);
      values[3] = spheroidal_eigenvalue(angular_->l, angular_->m, c_squared_->value(0));
    }
    return values;
  }

  T mass_;
  std::optional<AngularProblem> angular_;
  std::optional<Evaluator<T>> c_squared_;
};

/// The limit of V at an end at infinity, which does not depend on the frequency.
template <class Real>
Real threshold_of(const End& end, const Real& mass) {
  Evaluator<Real> threshold({*end.threshold}, {symbols::mass});
  threshold.bind({&mass, 1});
  return threshold.value(0);
}

}  // namespace quasibound
