// A test field on a static, spherically symmetric metric that the user gives as formulas:
//
//   ds^2 = -f dt^2 + B^2 dr^2 / f + areal^2 dOmega^2.
//
// They may come in pieces. The potentials hold h''/h, with h a power of the areal radius R, so a
// kink of R(x) at a junction puts a delta function into V.

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "models/branch_point.hpp"
#include "models/catalogue.hpp"
#include "models/dirac_coordinate.hpp"
#include "models/static_region.hpp"
#include "models/typed_formula.hpp"
#include "numerics/analysis/laurent.hpp"
#include "numerics/analysis/singular_points.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

StaticMetric typed_metric(const Case& mode) {
  static const Model model = metric_model();
  return for_spacetime(mode, [&] {
    const std::vector<Expression> formulas = typed_formulas(model, mode, {"r"}).formulas;
    return StaticMetric{formulas[0], formulas[1], formulas[2]};
  });
}

void check_metric(const Case& mode) {
  check_static_field(mode);
  typed_metric(mode);
}

/// Whether the spheres grow without bound while x stays finite, as in anti-de Sitter space.
bool has_conformal_boundary(const StaticMetric& metric, int sign) {
  const Expression r = Expression::coordinate();
  const auto grows = [sign](const Expression& formula) {
    const FarBehaviour far = far_behaviour(formula, sign);
    return far.settles && !far.limit;
  };
  // dr/dx has to outgrow r by a power, and this is the least that is counted as one.
  constexpr double least_power = 1.05;
  // Most metrics are spared that power, which takes a logarithm in MPFR.
  return grows(metric.dr_dx()) && grows(metric.dr_dx() / pow(sign * r, least_power)) &&
         grows(metric.areal);
}

/// Elsewhere V tends to its massless limit plus mu^2 f, or grows.
void complete_infinity(End& end, const StaticMetric& metric, const Piece& piece, int sign) {
  end.conformal_boundary = has_conformal_boundary(metric, sign);
  if (end.conformal_boundary) return;
  const FarBehaviour f = far_behaviour(metric.f, sign);
  const FarBehaviour massless =
      far_behaviour(substitute(piece.potential, {{symbols::mass, 0}}), sign);
  const Expression mu = Expression::symbol(symbols::mass);
  if (f.limit && massless.limit) {
    end.threshold = *massless.limit + *f.limit * mu * mu;
  } else if (!f.settles || !massless.settles || massless.limit) {
    throw Failure("at infinity the potential of this field neither radiates nor confines");
  }
}

/// The power of R that h is.
int areal_power(FieldKind kind) {
  if (kind == FieldKind::scalar) return 1;
  return kind == FieldKind::axial ? -1 : 0;
}

/// A naked singularity sets its own condition if only one solution is regular there. If both are,
/// the user has to ask for the one that vanishes faster.
void start_at_singularity(RadialProblem& problem, const StaticRegion& region,
                          const StaticField& field, bool chosen) {
  const StaticMetric& metric = region.metrics.front();
  const SingularPoint& point = *region.naked->lower;
  if (field.kind == FieldKind::dirac) {
    throw Failure(
        fmt::format("the Dirac field is given no condition at the naked singularity at r = {:.6g}",
                    point.rough));
  }
  // The l(l+1) of this field.
  const Expression angular =
      substitute(static_piece({.f = 1, .areal = 1}, field).potential, {{symbols::mass, 0}});
  const std::optional<BranchPoint> branch =
      branch_point({.potential = angular * metric.f / (metric.areal * metric.areal),
                    .dr_dx = metric.dr_dx(),
                    .weight = whole_power(metric.areal, areal_power(field.kind)),
                    .redshift = metric.f},
                   point, 1);
  if (!branch) {
    throw Failure(
        fmt::format("the metric is singular at r = {:.6g}, and the field does not go as a power of "
                    "the distance there",
                    point.rough));
  }
  if (!branch->has_one_regular_solution && !chosen) {
    throw Failure(fmt::format(
        "both solutions are regular at the naked singularity at r = {:.6g}, where Psi goes as "
        "x^{:.4g} "
        "or x^{:.4g}, and the spectrum depends on the choice; --left singularity takes the first",
        point.rough, 0.5 + branch->nu, 0.5 - branch->nu));
  }
  // A rational equation has its Frobenius series, which is far cheaper.
  if (!problem.pieces.front().potential.node().rational || !metric.dr_dx().node().rational)
    start_at_branch_point(problem, *branch, *region.naked, 1);
}

RadialProblem metric_problem(const Case& mode) {
  const std::string& left = mode.choices.at("left");
  const std::string& right = mode.choices.at("right");
  const bool right_at_infinity = right == "decaying" || right == "outgoing";
  const StaticRegion region = static_region(
      typed_metric(mode), left, right_at_infinity ? "infinity" : std::string_view(right));
  const StaticField field = static_field(mode);
  RadialProblem problem{.pieces = {},
                        .junctions = region.junctions,
                        .left = region.left,
                        .right = region.right,
                        .mass = field.mass,
                        .typed = true,
                        .findings = region.description};
  for (const StaticMetric& metric : region.metrics)
    problem.pieces.push_back(static_piece(metric, field));
  for (const Expression& kink : region.kinks)
    problem.deltas.push_back(areal_power(field.kind) * kink);
  if (std::ranges::all_of(problem.deltas, is_literal_zero)) problem.deltas.clear();
  if (problem.left.at_infinity())
    complete_infinity(problem.left, region.metrics.front(), problem.pieces.front(), -1);
  if (problem.right.at_infinity()) {
    complete_infinity(problem.right, region.metrics.back(), problem.pieces.back(), 1);
    const bool black_hole = problem.left.at_horizon() && problem.right.threshold;
    if (right == "decaying" || (right == "auto" && black_hole))
      problem.right.kind = EndKind::decaying;
  }
  if (region.naked) start_at_singularity(problem, region, field, left == "singularity");
  use_dirac_coordinate(problem, region.metrics.front(), field);
  return problem;
}

/// Q^2, for Schwarzschild and Reissner-Nordstrom when they are typed in their usual form.
std::optional<Decimal> typed_charge_squared(const StaticMetric& metric) {
  if (metric.f.node().chooses || metric.b.node().chooses) return {};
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
  return {.name = "metric",
          .summary = "any static, spherically symmetric metric",
          .parameters = {mass_parameter(), multipole_parameter(), overtone_parameter(),
                         well_parameter()},
          .choices = {field_choice(FieldKind::scalar, {FieldKind::dirac}),
                      spectrum_choice(),
                      {"left",
                       "the inner end",
                       {"auto", "horizon", "centre", "throat", "infinity", "singularity"}},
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
