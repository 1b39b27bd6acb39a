#include "numerics/analysis/denominators.hpp"

#include <algorithm>

namespace quasibound {
namespace {

/// A product of atoms, as the power of each, by its number. An atom holds no division.
using Powers = std::vector<int>;

Powers times_power(Powers x, const Powers& y, int power) {
  x.resize(std::max(x.size(), y.size()));
  for (std::size_t atom = 0; atom < y.size(); ++atom) x[atom] += power * y[atom];
  return x;
}

/// The lower power of each atom.
Powers common_factor(Powers x, const Powers& y) {
  x.resize(std::max(x.size(), y.size()));
  for (std::size_t atom = 0; atom < x.size(); ++atom)
    x[atom] = std::min(x[atom], atom < y.size() ? y[atom] : 0);
  return x;
}

/// For an atom.
bool is_polynomial(const Expression& x) { return x.node().varies && x.node().rational; }

class Factoriser {
 public:
  explicit Factoriser(const Tape& tape) {
    for (const Tape::Step& step : tape.steps) factored_.push_back(factor(step));
  }

  const Powers& operator[](int step) const { return factored_[step]; }

  const std::vector<Expression>& atoms() const { return atoms_; }

  Expression over(const Powers& x, const Powers& divisor) const {
    Expression product = one_;
    const Powers quotient = times_power(x, divisor, -1);
    for (std::size_t atom = 0; atom < quotient.size(); ++atom) {
      if (quotient[atom] != 0) product = product * whole_power(atoms_[atom], quotient[atom]);
    }
    return product;
  }

 private:
  Powers new_atom(const Expression& x) {
    atoms_.push_back(x);
    Powers powers(atoms_.size());
    powers.back() = 1;
    return powers;
  }

  Powers factor(const Tape::Step& step) {
    if (!step.source.node().varies) return new_atom(step.source);
    switch (step.operation) {
      case Operation::negate:
        return times_power(factored_[step.left], new_atom(-1), 1);
      case Operation::multiply:
        return times_power(factored_[step.left], factored_[step.right], 1);
      case Operation::divide:
        return times_power(factored_[step.left], factored_[step.right], -1);
      case Operation::add:
      case Operation::subtract: {
        const Powers common = common_factor(factored_[step.left], factored_[step.right]);
        const Expression x = over(factored_[step.left], common);
        const Expression y = over(factored_[step.right], common);
        return times_power(common, new_atom(step.operation == Operation::add ? x + y : x - y), 1);
      }
      default:
        return new_atom(step.source);
    }
  }

  Expression one_ = 1;
  std::vector<Expression> atoms_;
  std::vector<Powers> factored_;
};

}  // namespace

Cleared clear_denominators(const Tape& tape) {
  const Factoriser factors(tape);
  Powers common = factors[tape.results.front()];
  for (const int result : tape.results) common = common_factor(common, factors[result]);

  Cleared cleared;
  for (const int result : tape.results) {
    cleared.terms.push_back(factors.over(factors[result], common));
  }
  const Powers leading = times_power(factors[tape.results.front()], common, -1);
  for (std::size_t atom = 0; atom < leading.size(); ++atom) {
    const Expression& factor = factors.atoms()[atom];
    if (leading[atom] > 0 && is_polynomial(factor)) cleared.leading_factors.push_back(factor);
  }
  cleared.polynomial = std::ranges::all_of(
      tape.results, [&](int step) { return tape.steps[step].source.node().rational; });
  return cleared;
}

std::vector<Expression> polynomial_parts(const std::vector<Expression>& formulas) {
  const Tape tape(formulas);
  const Factoriser factors(tape);
  // The bare coordinate marks the origin only where it is more than a term of a polynomial.
  const auto holds_coordinate = [&](int step) {
    for (std::size_t atom = 0; atom < factors[step].size(); ++atom) {
      if (factors[step][atom] != 0 &&
          factors.atoms()[atom].node().operation == Operation::coordinate)
        return true;
    }
    return false;
  };
  const bool marks_origin =
      std::ranges::any_of(tape.results, holds_coordinate) ||
      std::ranges::any_of(tape.steps, [&](const Tape::Step& step) {
        const Expression::Node& node = step.source.node();
        return (node.left && !node.rational && holds_coordinate(step.left)) ||
               (node.right && (!node.rational || step.operation == Operation::divide) &&
                holds_coordinate(step.right));
      });
  std::vector<Expression> parts = factors.atoms();
  std::erase_if(parts, [&](const Expression& x) {
    return !is_polynomial(x) || (x.node().operation == Operation::coordinate && !marks_origin);
  });
  return parts;
}

}  // namespace quasibound
