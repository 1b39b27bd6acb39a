// A test field on a static, spherically symmetric metric that the user gives as formulas:
//
//   ds^2 = -f dt^2 + B^2 dr^2 / f + areal^2 dOmega^2.

#include <cmath>

#include "models/catalogue.hpp"
#include "models/dirac_coordinate.hpp"
#include "models/static_region.hpp"
#include "models/typed_formula.hpp"
#include "numerics/analysis/cancellation.hpp"
#include "numerics/analysis/laurent.hpp"
#include "numerics/analysis/singular_points.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

StaticMetric typed_metric(const Case& mode) {
  static const Model model = metric_model();
  return for_spacetime(mode, [&] {
    const std::vector<Expression> formulas = typed_formulas(model, mode, {"r"}).formulas;
    if (std::ranges::any_of(formulas, [](const Expression& x) { return x.node().chooses; }))
      throw InputError("a metric has to be one analytic formula");
    return StaticMetric{formulas[0], formulas[1], formulas[2]};
  });
}

void check_metric(const Case& mode) {
  check_static_field(mode);
  typed_metric(mode);
}

/// V tends to its massless limit plus mu^2 f, or grows as it does in anti-de Sitter space.
std::optional<Expression> threshold_at_infinity(const StaticMetric& metric, const Piece& piece,
                                                int sign) {
  const FarBehaviour f = far_behaviour(metric.f, sign);
  const FarBehaviour massless =
      far_behaviour(substitute(piece.potential, {{symbols::mass, 0}}), sign);
  const Expression mu = Expression::symbol(symbols::mass);
  if (f.limit && massless.limit) return *massless.limit + *f.limit * mu * mu;
  if (f.settles && massless.settles && !massless.limit) return std::nullopt;
  throw Failure("at infinity the potential of this field neither radiates nor confines");
}

RadialProblem metric_problem(const Case& mode) {
  const std::string& right = mode.choices.at("right");
  const bool right_at_infinity = right == "decaying" || right == "outgoing";
  StaticMetric metric = typed_metric(mode);
  for (Expression* formula : {&metric.f, &metric.b, &metric.areal})
    *formula = guarded_against_cancellation(*formula);
  StaticRegion region = static_region(metric, mode.choices.at("left"),
                                      right_at_infinity ? "infinity" : std::string_view(right));
  const StaticField field = static_field(mode);
  const Piece piece = static_piece(region.metric, field);
  if (region.left.at_infinity())
    region.left.threshold = threshold_at_infinity(region.metric, piece, -1);
  if (region.right.at_infinity()) {
    region.right.threshold = threshold_at_infinity(region.metric, piece, 1);
    const bool black_hole = region.left.kind == EndKind::horizon && region.right.threshold;
    if (right == "decaying" || (right == "auto" && black_hole))
      region.right.kind = EndKind::decaying;
  }
  RadialProblem problem{.pieces = {piece},
                        .left = region.left,
                        .right = region.right,
                        .mass = field.mass,
                        .typed = true,
                        .findings = region.description};
  use_dirac_coordinate(problem, region.metric, field);
  return problem;
}

/// Q^2, for Schwarzschild and Reissner-Nordstrom when they are typed in their usual form.
std::optional<Decimal> typed_charge_squared(const StaticMetric& metric) {
  std::optional<LaurentPolynomial> f = as_laurent_polynomial(metric.f);
  if (!f || as_laurent_polynomial(metric.b) != LaurentPolynomial{{0, 1}} ||
      metric.areal.node().operation != Operation::coordinate) {
    return {};
  }
  const Decimal charge_squared = (*f)[-2];
  f->erase(-2);
  if (*f != LaurentPolynomial{{0, 1}, {-1, -2}} || charge_squared < 0 || charge_squared >= 1)
    return {};
  return charge_squared;
}

std::optional<KerrNewmanField> typed_charged_field(const Case& mode) {
  if (mode.choices.at("left") != "auto" || mode.choices.at("right") != "auto" ||
      mode.parameters.contains("well")) {
    return {};
  }
  const std::optional<Decimal> charge_squared =
      for_spacetime(mode, [&] { return typed_charge_squared(typed_metric(mode)); });
  if (!charge_squared) return {};
  std::optional<KerrNewmanField> field = on_charged_hole(mode, *charge_squared);
  if (field) field->findings = outside_horizon(1 + std::sqrt((1 - *charge_squared).to_double()));
  return field;
}

}  // namespace

Model metric_model() {
  return {
      .name = "metric",
      .summary = "any static, spherically symmetric metric",
      .parameters = {mass_parameter(), multipole_parameter(), overtone_parameter(),
                     well_parameter()},
      .choices = {field_choice(FieldKind::scalar, {FieldKind::dirac}),
                  spectrum_choice(),
                  {"left", "the inner end", {"auto", "horizon", "centre", "throat", "infinity"}},
                  {"right", "the outer end", {"auto", "horizon", "decaying", "outgoing"}}},
      .formulas = {{"f", "-g_tt, a formula in r"},
                   {"B", "g_rr = B^2/f", "1"},
                   {"areal", "the areal radius", "r"}},
      .may_leak_both_ways = true,
      .check = check_metric,
      .build = metric_problem,
      .as_kerr_newman = typed_charged_field};
}

}  // namespace quasibound
