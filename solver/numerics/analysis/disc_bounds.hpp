#pragma once

// What formulas can do on a whole disc of the complex plane, from ball arithmetic on their tape.
// No feature is too faint or too narrow to show here, as it would be for any sampling.

#include <vector>

#include "numerics/formula/tape.hpp"
#include "numerics/numbers/disc.hpp"

namespace quasibound {

class DiscBounds {
 public:
  /// The tape holds no symbol.
  explicit DiscBounds(const std::shared_ptr<const Tape>& tape);

  /// Whether no divisor can vanish on the disc, and no function be singular.
  bool is_analytic(const Point& centre, double radius, Branch branch = Branch::any);

  /// Whether the formulas are analytic on the disc, and each exponential in them either changes
  /// by no more than e^2 or stays small. Cauchy's estimate then bounds the tail of their series.
  bool is_smooth(const Point& centre, double radius);

  /// After is_analytic has passed: the log of the largest size of each exponential on that disc.
  const std::vector<double>& growth() const { return growth_; }

  std::size_t exponentials() const { return exponentials_; }

  /// Whether a part of the formulas is beyond the range of double here.
  bool overflows(const Point& place);

 private:
  struct Instruction {
    Operation operation;
    Elementary function;
    int left;
    int right;
    int result;
  };

  std::vector<Instruction> program_;  ///< the steps that lead to a divisor or a function
  std::vector<Disc> discs_;
  std::vector<double> growth_;
  std::size_t exponentials_ = 0;
  bool gentle_ = true;
};

}  // namespace quasibound
