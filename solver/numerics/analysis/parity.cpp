#include "numerics/analysis/parity.hpp"

#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

/// 1 for even, -1 for odd, 0 for neither.
int parity_of_call(Elementary function, int argument) {
  if (argument >= 0) return argument;
  switch (function) {
    case Elementary::cos:
    case Elementary::cosh:
    case Elementary::sech:
      return 1;
    case Elementary::sqrt:
    case Elementary::exp:
    case Elementary::log:
    case Elementary::acos:
    case Elementary::acosh:
    case Elementary::logistic:
      return 0;
    default:
      return -1;
  }
}

bool is_even_by_form(const Tape& tape) {
  std::vector<int> parity(tape.steps.size(), 1);
  for (const int index : tape.varying) {
    const Tape::Step& step = tape.steps[index];
    if (step.operation == Operation::coordinate) {
      parity[index] = -1;
    } else if (step.operation == Operation::function) {
      parity[index] = parity_of_call(step.function, parity[step.left]);
    } else if (step.operation == Operation::multiply || step.operation == Operation::divide) {
      parity[index] = parity[step.left] * parity[step.right];
    } else {
      const bool alike = step.right < 0 || parity[step.left] == parity[step.right];
      parity[index] = alike ? parity[step.left] : 0;
    }
  }
  return std::ranges::all_of(tape.results, [&](int index) { return parity[index] == 1; });
}

template <class Real>
bool is_even_at(const std::shared_ptr<const Tape>& tape, const std::vector<double>& places) {
  constexpr double generic = 0.7310585786;
  constexpr int rounding_bits = 30;
  Evaluator<Real> right(tape);
  right.bind(std::vector<Real>(tape->steps.size(), generic));
  Evaluator<Real> left = right;
  return std::ranges::all_of(places, [&](double r) {
    right.at(r);
    left.at(-r);
    for (int k = 0; k < length(tape->results); ++k) {
      const Real& value = right.value(k);
      if (abs(value - left.value(k)) > abs(value) * ldexp(epsilon<Real>(), rounding_bits))
        return false;
    }
    return true;
  });
}

}  // namespace

bool is_even(const std::shared_ptr<const Tape>& tape, const std::vector<double>& places) {
  if (is_even_by_form(*tape)) return true;
  // An odd part far below double precision would still show in a long result.
  const WorkingPrecision precision(bits_for_digits(1200));
  return is_even_at<double>(tape, places) && is_even_at<BigFloat>(tape, places);
}

}  // namespace quasibound
