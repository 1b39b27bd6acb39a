#include "methods/shooting/compact_end.hpp"

#include "models/problem_evaluator.hpp"
#include "numerics/analysis/exponential_substitution.hpp"
#include "numerics/failure.hpp"
#include "numerics/ode/frobenius_start.hpp"

namespace quasibound {
namespace {

Expression exact_constant(double x) {
  return computed_constant([x] { return BigFloat(x); });
}

struct ChangeOfVariable {
  Expression s_of_u;
  Expression du_ds;  ///< as a function of u
  Expression u_of_s;
  double largest_u = 1;
};

/// From the three coefficients of the equation in s, as functions of u.
std::optional<CompactEnd> compact_end(const std::vector<Expression>& coefficients,
                                      const ChangeOfVariable& change) {
  const Expression& a = coefficients[0];
  const Expression& w = change.du_ds;
  CompactEnd end{
      std::make_shared<LinearEquation>(a * w * w, (a * derivative(w) + coefficients[1]) * w,
                                       coefficients[2], symbol_names()),
      std::make_shared<const Tape>(std::vector{change.s_of_u, w}),
      Evaluator<double>(std::vector{change.u_of_s}), change.largest_u};
  if (!end.equation->is_rational()) return std::nullopt;
  // A distant feature is a pole next to u = 0, and must not pass for a zero split by rounding.
  for (const Point& pole : end.equation->poles()) {
    if (!(pole == 0)) end.reach = std::min(end.reach, abs(pole));
  }
  try {
    const FrobeniusStart<double> series(*end.equation, 0, 1, end.reach);
    end.reach = series.reach();
    end.stride = series.stride();
  } catch (const Failure&) {
    return std::nullopt;  // the point is irregular
  }
  return end;
}

}  // namespace

std::optional<CompactEnd> compact_conformal_boundary(const Equation& equation, Side side,
                                                     double origin, double station) {
  const Expression u = Expression::coordinate();
  const int sign = outward(side);
  ChangeOfVariable change;
  if (isfinite(station)) {
    const Expression end = exact_constant(station);
    change = {end - sign * u, -sign, sign * (end - u), abs(station - origin)};
  } else {
    // The poles set the reach. This bound is for an equation that has none.
    constexpr double largest_u = 1e6;
    const Expression start = exact_constant(origin);
    change = {start + sign / u, -sign * u * u, sign / (u - start), largest_u};
  }
  std::vector coefficients{equation.second, equation.first, equation.zeroth};
  for (Expression& formula : coefficients) formula = at_coordinate(formula, change.s_of_u);
  return compact_end(coefficients, change);
}

std::optional<CompactEnd> compact_exponential_tail(const Equation& equation,
                                                   const Expression& speed, Side side,
                                                   double origin) {
  if (speed.node().varies) return std::nullopt;
  const auto in_u = exponential_substitution({equation.second, equation.first, equation.zeroth},
                                             origin, outward(side));
  if (!in_u) return std::nullopt;
  const Expression u = Expression::coordinate();
  const Expression start = exact_constant(origin);
  const Expression& rate = in_u->rate;
  std::optional<CompactEnd> end =
      compact_end(in_u->formulas, {start - log(u) / rate, -rate * u, exp(rate * (start - u))});
  if (end) end->rate = abs(constant_value<double>(rate * speed));
  return end;
}

}  // namespace quasibound
