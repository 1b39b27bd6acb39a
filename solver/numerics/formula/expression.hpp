#pragma once

// The inside of an Expression, and the symbolic operations on it.

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "numerics/numbers/big_float.hpp"
#include "numerics/numbers/elementary.hpp"
#include "quasibound/formula.hpp"

namespace quasibound {

enum class Operation {
  literal,
  computed,  ///< a real constant that a function gives at any precision
  imaginary_unit,
  coordinate,
  symbol,
  negate,
  add,
  subtract,
  multiply,
  divide,
  function,
  // No tape takes the next two: formula_pieces resolves them.
  choice,        ///< its left operand is a switch, and its right one holds the alternatives
  alternatives,  ///< the left one where the switch is positive, and else the right one
};

struct Expression::Node {
  Operation operation = Operation::literal;
  Elementary function = Elementary::sqrt;
  std::optional<Expression> left;  ///< also the operand of negate and of a function
  std::optional<Expression> right;
  Decimal literal;
  std::string name;
  std::function<BigFloat()> compute;
  bool varies = false;    ///< with the coordinate
  bool symbolic = false;  ///< it holds a symbol
  bool rational = true;   ///< in the coordinate, by its form
  bool chooses = false;   ///< it holds a choice
  /// For the coordinate: the formula loses up to so many bits each time that |r| doubles.
  int loss_rate = 0;
};

/// A constant such as the root of an equation; `compute` gives it at the working precision.
Expression computed_constant(std::function<BigFloat()> compute);

/// The coordinate, with a Node::loss_rate.
Expression lossy_coordinate(int loss_rate);

/// i, which only complex arithmetic can evaluate.
Expression imaginary_unit();

/// Whether x is zero by its form, and not by a cancellation.
bool is_literal_zero(const Expression& x);

/// Any operation of two operands.
Expression combined(Operation operation, const Expression& x, const Expression& y);

/// The same, with sums and products of short numbers worked out. So x^(d-3) is a whole power, which
/// is real for negative x, and (1 - 1) sqrt(x) is zero everywhere.
Expression folded(Operation operation, const Expression& x, const Expression& y);

/// `then` where the switch is positive, and `otherwise` elsewhere. Neither has to be defined where
/// the other is taken.
Expression if_positive(const Expression& switch_value, const Expression& then,
                       const Expression& otherwise);

Expression whole_power(const Expression& base, int exponent);

Expression call(Elementary function, const Expression& argument);

/// F'(u) for the call F(u).
Expression slope_of_call(const Expression& call);

/// The derivative in the coordinate.
Expression derivative(const Expression& x);

/// The derivative in a symbol.
Expression derivative(const Expression& x, const std::string& symbol);

/// Gives what stands in for a part of an expression, or nothing to have its operands looked at.
using Replacement = std::function<std::optional<Expression>(const Expression&)>;

Expression replaced(const Expression& root, const Replacement& rule);

/// x with these symbols replaced.
Expression substitute(const Expression& x, const std::map<std::string, Expression>& values);

/// x with the coordinate replaced.
Expression at_coordinate(const Expression& x, const Expression& position);

std::set<std::string> symbols_in(const Expression& x);

}  // namespace quasibound
