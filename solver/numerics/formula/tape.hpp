#pragma once

// Expressions flattened into a list of steps, with equal subexpressions merged.

#include <string>
#include <vector>

#include "numerics/formula/expression.hpp"

namespace quasibound {

/// The symbol for the k-th input of a tape after its named ones.
Expression numbered_symbol(int k);

struct Tape {
  struct Step {
    Operation operation = Operation::literal;
    Elementary function = Elementary::sqrt;
    int left = -1;   ///< the step of an operand, or the index of an input
    int right = -1;  ///< the step of the second operand; for F(u), that of F'(u) if it varies
    Expression source;
  };

  /// `inputs` names the symbols that the outputs may hold beside numbered ones; any other is a
  /// logic error.
  explicit Tape(const std::vector<Expression>& outputs,
                const std::vector<std::string>& inputs = {});

  std::vector<Step> steps;     ///< operands come before their uses
  std::vector<int> results;    ///< the step of each output
  std::vector<int> constants;  ///< the steps that depend on neither an input nor the coordinate
  std::vector<int> bound;      ///< those that depend on inputs alone
  std::vector<int> varying;    ///< those that depend on the coordinate; the outputs' come first
  int varying_for_values = 0;  ///< how many of these a value needs; a series needs all
  bool has_slopes = false;     ///< whether a series needs that of some F'(u)
  int loss_rate = 0;           ///< the largest Node::loss_rate
};

}  // namespace quasibound
