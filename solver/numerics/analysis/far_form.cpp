#include "numerics/analysis/far_form.hpp"

#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

/// The limit of a function whose argument grows without bound, if it has one.
std::optional<Expression> limit_of(Elementary function, bool rising) {
  switch (function) {
    case Elementary::exp:
      return rising ? std::nullopt : std::optional<Expression>(0);
    case Elementary::sech:
      return 0;
    case Elementary::logistic:
      return rising ? 1 : 0;
    case Elementary::tanh:
    case Elementary::erf:
      return rising ? 1 : -1;
    default:
      return std::nullopt;
  }
}

}  // namespace

std::optional<FarForm> far_form(const std::vector<Expression>& formulas, double far) {
  // An exponent that grows by this factor when the distance doubles outruns every wave.
  constexpr double superlinear = 2.2;
  FarForm form;
  const Replacement settled = [&](const Expression& x) -> std::optional<Expression> {
    const Expression::Node& node = x.node();
    if (node.rational) return x;
    if (node.operation != Operation::function) return std::nullopt;
    const Expression& u = *node.left;
    Evaluator<BigFloat> argument(std::vector{u});
    const BigFloat near = argument.at(far);
    const BigFloat growth = argument.at(2 * far) / near;
    const bool squared = node.function == Elementary::erf;
    const bool quick = (squared ? growth * growth : growth) > superlinear && abs(near) > 1;
    auto limit = quick ? limit_of(node.function, near > 0) : std::nullopt;
    if (limit) form.exponents.push_back((near > 0 ? -u : u) * (squared ? sqrt(u * u) : 1));
    return limit;
  };
  for (const Expression& formula : formulas) form.formulas.push_back(replaced(formula, settled));
  return form.exponents.empty() ? std::nullopt : std::optional(form);
}

}  // namespace quasibound
