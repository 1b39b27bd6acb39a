#include "numerics/analysis/cancellation.hpp"

#include <algorithm>

#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

/// The bits of the formula that rounding spoils at r, measured against 1 if the formula is smaller.
double lost_bits(const std::shared_ptr<const Tape>& tape, double r) {
  constexpr int probing_bits = 383;
  const auto value = [&](int bits) {
    const WorkingPrecision precision(bits);
    return Evaluator<BigFloat>(tape).at(r);
  };
  const BigFloat exact = value(2 * probing_bits + 1);
  const double lost =
      probing_bits + log2_abs(value(probing_bits) - exact) - std::max(0.0, log2_abs(exact));
  // What overflows double is never used so far out.
  return isfinite(lost) && isfinite(to_double(exact)) ? lost : 0;
}

}  // namespace

Expression guarded_against_cancellation(const Expression& formula) {
  constexpr double far = 1.2345678901e9;
  constexpr double harmless_bits = 16;
  if (formula.node().rational) return formula;
  const auto tape = std::make_shared<const Tape>(std::vector{formula});
  const double lost = std::max(lost_bits(tape, far), lost_bits(tape, -far));
  if (lost < harmless_bits) return formula;
  return at_coordinate(formula, lossy_coordinate(static_cast<int>(lost / std::log2(far)) + 2));
}

}  // namespace quasibound
