#pragma once

// V and dr/dx of a piece with x measured in a chosen length, which keeps a long Taylor series
// within the range of double.

#include "models/problem_evaluator.hpp"

namespace quasibound {

/// The outputs are V, length dr/dx, and then the others.
inline std::shared_ptr<const Tape> scaled_tape(const Piece& piece,
                                               std::vector<Expression> others = {}) {
  std::vector<std::string> inputs = symbol_names();
  inputs.emplace_back("$length");
  others.insert(others.begin(), {piece.potential, piece.dr_dx * Expression::symbol(inputs.back())});
  return std::make_shared<const Tape>(others, inputs);
}

template <class Real>
class ScaledField {
 public:
  explicit ScaledField(std::shared_ptr<const Tape> tape, const SymbolValues<Real>& symbols = {})
      : evaluator_(std::move(tape)) {
    set_symbols(symbols);
  }

  void set_symbols(const SymbolValues<Real>& symbols) {
    inputs_ = symbols;
    inputs_.resize(std::max(inputs_.size(), symbol_names().size()));
    inputs_.emplace(inputs_.begin() + std::ssize(symbol_names()));
  }

  Evaluator<Real>& scaled(double length) {
    inputs_[symbol_names().size()] = Real(length);
    evaluator_.bind(inputs_);
    return evaluator_;
  }
  Evaluator<Real>& current() { return evaluator_; }

 private:
  Evaluator<Real> evaluator_;
  std::vector<Real> inputs_;  ///< the length comes after the named symbols
};

}  // namespace quasibound
