#pragma once

#include <concepts>
#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "quasibound/decimal.hpp"

namespace quasibound {

/// A recorded calculation, which the solver can replay in any arithmetic and differentiate.
/// A generic lambda is called once with this type. Its double literals are read as the shortest
/// decimals that round to them, so 0.1 is one tenth.
class Expression {
 public:
  struct Node;  // internal

  Expression() : Expression(0) {}
  Expression(int value) : Expression(Decimal(value)) {}
  Expression(double value) : Expression(Decimal(value)) {}
  Expression(const Decimal& value);
  explicit Expression(std::shared_ptr<const Node> node) : node_(std::move(node)) {}

  /// The coordinate that a formula is a function of: r for a metric, x for a potential.
  static Expression coordinate();
  /// A named parameter, whose value the Case gives.
  static Expression symbol(const std::string& name);
  static Expression pi();

  const Node& node() const { return *node_; }

  /// Formulas in pieces. As friends these are found only for an Expression, so they hide no name.
  friend Expression if_less(const Expression& x, const Expression& y, const Expression& then,
                            const Expression& otherwise);
  friend Expression abs(const Expression& x);
  friend Expression min(const Expression& x, const Expression& y);
  friend Expression max(const Expression& x, const Expression& y);
  friend Expression sign(const Expression& x);
  friend Expression heaviside(const Expression& x);
  /// The real root, of the sign of x.
  friend Expression cbrt(const Expression& x);

 private:
  std::shared_ptr<const Node> node_;
};

Expression operator-(const Expression& x);
Expression operator+(const Expression& x, const Expression& y);
Expression operator-(const Expression& x, const Expression& y);
Expression operator*(const Expression& x, const Expression& y);
Expression operator/(const Expression& x, const Expression& y);
Expression pow(const Expression& base, const Expression& exponent);
Expression sqrt(const Expression& x);
Expression exp(const Expression& x);
Expression log(const Expression& x);
Expression sin(const Expression& x);
Expression cos(const Expression& x);
Expression tan(const Expression& x);
Expression asin(const Expression& x);
Expression acos(const Expression& x);
Expression atan(const Expression& x);
Expression sinh(const Expression& x);
Expression cosh(const Expression& x);
Expression tanh(const Expression& x);
Expression asinh(const Expression& x);
Expression acosh(const Expression& x);
Expression atanh(const Expression& x);
Expression erf(const Expression& x);

/// A function of the coordinate, given as text, "1 - 2/r", or as a generic lambda,
/// [](auto r) { return 1 - 2 / r; }.
class Formula {
 public:
  Formula() = default;
  Formula(std::string text) : text_(std::move(text)) {}
  Formula(const char* text) : text_(text) {}
  template <std::invocable<Expression> Function>
  Formula(Function function) : recorded_(function(Expression::coordinate())) {}

  /// Empty for a lambda.
  const std::string& text() const { return text_; }
  /// Empty for text.
  const std::optional<Expression>& recorded() const { return recorded_; }

 private:
  std::string text_;
  std::optional<Expression> recorded_;
};

}  // namespace quasibound
