#include "methods/proof/ball_formula.hpp"

#include <algorithm>

#include "models/problem_evaluator.hpp"

#if __has_include(<flint/acb_hypgeom.h>)
#include <flint/acb_hypgeom.h>
#else
#include <acb_hypgeom.h>
#endif

namespace quasibound::proof {
namespace {

Ball function_ball(Elementary function, const Ball& x, bool symbolic) {
  const auto with_cut = [&](auto* in_arb) {
    if (symbolic) throw Failure("a formula has a branch cut in the frequency");
    return apply_arb(in_arb, x);
  };
  switch (function) {
    case Elementary::sqrt:
      return symbolic ? analytic_sqrt(x) : apply_arb(ARB(acb_sqrt), x);
    case Elementary::exp:
      return apply_arb(ARB(acb_exp), x);
    case Elementary::log:
      return with_cut(ARB(acb_log));
    case Elementary::sin:
      return apply_arb(ARB(acb_sin), x);
    case Elementary::cos:
      return apply_arb(ARB(acb_cos), x);
    case Elementary::tan:
      return apply_arb(ARB(acb_tan), x);
    case Elementary::asin:
      return with_cut(ARB(acb_asin));
    case Elementary::acos:
      return with_cut(ARB(acb_acos));
    case Elementary::atan:
      return with_cut(ARB(acb_atan));
    case Elementary::sinh:
      return apply_arb(ARB(acb_sinh), x);
    case Elementary::cosh:
      return apply_arb(ARB(acb_cosh), x);
    case Elementary::tanh:
      return apply_arb(ARB(acb_tanh), x);
    case Elementary::asinh:
      return with_cut(ARB(acb_asinh));
    case Elementary::acosh:
      return with_cut(ARB(acb_acosh));
    case Elementary::atanh:
      return with_cut(ARB(acb_atanh));
    case Elementary::erf:
      return apply_arb(ARB(acb_hypgeom_erf), x);
    case Elementary::sech:
      return apply_arb(ARB(acb_sech), x);
    case Elementary::logistic:
      return 1 / (1 + apply_arb(ARB(acb_exp), -x));
    default:
      throw Failure("a formula holds a function that has no ball arithmetic");
  }
}

Ball symbol_ball(const Expression& symbol, const Symbols& values) {
  const std::string& name = symbol.node().name;
  if (name == symbols::omega) return values.omega;
  if (name == symbols::energy) return values.omega * values.omega;
  if (name == symbols::mass) return values.mass;
  if (name == numbered_symbol(0).node().name) return values.eigenvalue;
  throw Failure("the equation holds a quantity that has no enclosure");
}

Ball computed_ball(const Expression& constant, bool on_trust) {
  const int bits = WorkingPrecision::bits();
  Ball value;
  if (&constant.node() == &Expression::pi().node()) {
    ARB(acb_const_pi)(value.get(), bits);
    return value;
  }
  if (!on_trust) throw Failure("the problem holds a constant that is only known numerically");
  value = Ball(Complex<BigFloat>(constant.node().compute()));
  const Upper doubt = upper(value) * Upper::power_of_two(-0.5 * bits);
  ARB(arb_add_error_mag)(acb_realref(value.get()), doubt.get());
  return value;
}

Balls run_tape(const std::vector<Expression>& formulas, const Symbols& symbols, const Ball& r,
               bool on_trust) {
  if (formulas.empty()) return {};
  const Tape tape(formulas, symbol_names());
  Balls values;
  const auto value_of = [&](const Tape::Step& step) -> Ball {
    switch (step.operation) {
      case Operation::literal:
        return Ball(step.source.node().literal);
      case Operation::computed:
        return computed_ball(step.source, on_trust);
      case Operation::imaginary_unit:
        return Point(0, 1);
      case Operation::coordinate:
        return r;
      case Operation::symbol:
        return symbol_ball(step.source, symbols);
      case Operation::negate:
        return -values[step.left];
      case Operation::add:
        return values[step.left] + values[step.right];
      case Operation::subtract:
        return values[step.left] - values[step.right];
      case Operation::multiply:
        return values[step.left] * values[step.right];
      case Operation::divide:
        return values[step.left] / values[step.right];
      case Operation::function:
        return function_ball(step.function, values[step.left], step.source.node().symbolic);
      default:
        throw Failure("a formula holds an operation that has no ball arithmetic");
    }
  };
  for (const Tape::Step& step : std::span(tape.steps).first(std::ranges::max(tape.results) + 1)) {
    values.push_back(value_of(step));
    // A later product with zero must not hide a pole or a cut.
    if (!values.back().is_finite()) throw TooWide("a formula has no finite enclosure");
  }
  Balls results;
  for (const int step : tape.results) results.push_back(values[step]);
  return results;
}

}  // namespace

Balls enclosed(const std::vector<Expression>& formulas, const Symbols& symbols, const Ball& r) {
  return run_tape(formulas, symbols, r, false);
}

Ball located(const Expression& constant) { return run_tape({constant}, {}, {}, true).front(); }

}  // namespace quasibound::proof
