#pragma once

// The Taylor series of the steps of a Tape, each from those of its operands.

#include "numerics/formula/tape.hpp"
#include "numerics/numbers/series.hpp"

namespace quasibound {

/// The degree of a series that does not end.
constexpr int endless_degree = 1 << 28;

/// The degree of every step as a polynomial, by its form, for a coordinate of this degree.
inline void find_degrees(const Tape& tape, int coordinate_degree, std::vector<int>& degrees) {
  degrees.assign(tape.steps.size(), 0);
  for (const int index : tape.varying) {
    const Tape::Step& step = tape.steps[index];
    const int left = step.left < 0 ? 0 : degrees[step.left];
    const int right = step.right < 0 ? 0 : degrees[step.right];
    int degree = std::max(left, right);
    if (step.operation == Operation::coordinate) degree = coordinate_degree;
    if (step.operation == Operation::multiply) degree = std::min(left + right, endless_degree);
    if (step.operation == Operation::function || (step.operation == Operation::divide && right > 0))
      degree = endless_degree;
    degrees[index] = degree;
  }
}

/// Term k of a step that is no leaf, with k > 0 for a function. `divided(x, y)` is x/y, where y is
/// the first term of a divisor, or twice that of a square root.
template <class T, class Divide>
T series_term(const Tape::Step& step, const std::vector<Series<T>>& all, const Series<T>& own,
              int k, const Divide& divided) {
  const Series<T>& left = all[step.left];
  if (step.operation == Operation::negate) return -left[k];
  if (step.operation == Operation::function && step.function == Elementary::sqrt)
    return divided(root_remainder(left, own, k), own[0] * 2.0);
  const Series<T>& right = all[step.right];
  switch (step.operation) {
    case Operation::add:
      return coefficient(left, k) + coefficient(right, k);
    case Operation::subtract:
      return coefficient(left, k) - coefficient(right, k);
    case Operation::multiply:
      return product_coefficient(left, right, k);
    case Operation::divide:
      return divided(quotient_remainder(left, right, own, k), right[0]);
    default:
      return chain_coefficient(left, right, k);
  }
}

}  // namespace quasibound
