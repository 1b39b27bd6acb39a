#include "models/dirac_coordinate.hpp"

#include "numerics/analysis/laurent.hpp"
#include "numerics/analysis/singular_points.hpp"

namespace quasibound {
namespace {

struct RestatedMetric {
  StaticMetric metric;
  Expression left;
  Expression right{};
  std::optional<Expression> radius{};
};

/// F over its powers of r - r_h.
std::optional<Expression> without_zero(const std::optional<Expression>& formula, const End& end) {
  if (!formula) return std::nullopt;
  return reduced_power(*formula, 1, {constant_value<double>(end.position), end.position});
}

/// `stretch` is sqrt(f) / (dr/ds).
StaticMetric metric_in_s(const StaticMetric& metric, const Expression& r, const Expression& lapse,
                         const Expression& stretch) {
  return {.f = lapse * lapse,
          .areal = at_coordinate(metric.areal, r),
          .speed = lapse * stretch / at_coordinate(metric.b, r),
          .lapse = lapse};
}

std::optional<RestatedMetric> outside_one_horizon(const StaticMetric& metric, const End& horizon) {
  const std::optional<Expression> rest = without_zero(metric.f, horizon);
  if (!rest) return std::nullopt;
  const Expression s = Expression::coordinate();
  const double size = abs(constant_value<double>(horizon.position));
  const Expression s_h = size > 0 ? size / 4 : 1;
  const Expression r = horizon.position + (s - s_h) * (s - s_h) / s;
  // It tends to sqrt(f) far out, and so has no cut that a ray could cross.
  const bool vacuum = as_laurent_polynomial(metric.f) == LaurentPolynomial{{0, 1}, {-1, -2}};
  const Expression root = vacuum ? 1 : sqrt(at_coordinate(*rest, r) * (s + s_h) * (s + s_h) / s);
  return RestatedMetric{.metric = metric_in_s(metric, r, (s - s_h) / (s + s_h) * root,
                                              root * s * s / ((s + s_h) * (s + s_h))),
                        .left = s_h,
                        .radius = r};
}

std::optional<RestatedMetric> between_two_horizons(const StaticMetric& metric, const End& inner,
                                                   const End& outer) {
  const std::optional<Expression> rest = without_zero(without_zero(metric.f, inner), outer);
  if (!rest) return std::nullopt;
  const Expression s = Expression::coordinate();
  const Expression sine = 2 * s / (1 + s * s);
  const Expression cosine = (1 - s) * (1 + s) / (1 + s * s);
  const Expression width = outer.position - inner.position;
  const Expression r = inner.position + width * sine * sine;
  const Expression root = sqrt(-at_coordinate(*rest, r));
  return RestatedMetric{
      metric_in_s(metric, r, width * sine * cosine * root, root * (1 + s * s) / 4), 0, 1, r};
}

/// f has a double zero already: at an extremal horizon, or in isotropic coordinates.
std::optional<RestatedMetric> with_double_zero(StaticMetric metric, const End& horizon) {
  const std::optional<Expression> rest = without_zero(metric.f, horizon);
  if (!rest) return std::nullopt;
  const Expression distance = Expression::coordinate() - horizon.position;
  metric.lapse = distance / metric.areal * sqrt(*rest * metric.areal * metric.areal);
  return RestatedMetric{metric, horizon.position};
}

std::optional<RestatedMetric> restated_metric(const RadialProblem& problem,
                                              const StaticMetric& metric) {
  const End& left = problem.left;
  const End& right = problem.right;
  if (problem.pieces.size() > 1 || left.kind != EndKind::horizon) return std::nullopt;
  if (left.redshift_order == 2)
    return right.at_infinity() ? with_double_zero(metric, left) : std::nullopt;
  if (right.at_infinity()) return outside_one_horizon(metric, left);
  if (right.kind != EndKind::horizon || right.redshift_order != 1) return std::nullopt;
  return between_two_horizons(metric, left, right);
}

}  // namespace

void use_dirac_coordinate(RadialProblem& problem, const StaticMetric& metric,
                          const StaticField& field) {
  const bool branches =
      problem.left.kind == EndKind::horizon || problem.right.kind == EndKind::horizon;
  if (field.kind != FieldKind::dirac || !branches) return;
  const std::optional<RestatedMetric> restated = restated_metric(problem, metric);
  if (!restated) {
    problem.findings += problem.findings.empty() ? "" : "; ";
    problem.findings += "sqrt(f) cannot be expanded at this horizon, so only --method wkb applies";
    return;
  }
  problem.pieces = {static_piece(restated->metric, field)};
  problem.left.position = restated->left;
  problem.left.redshift_order = 1;  // of V
  if (!problem.right.at_infinity()) problem.right.position = restated->right;
  for (End* end : {&problem.left, &problem.right}) end->odd_poles_only = end->at_horizon();
  problem.radius = restated->radius;
}

}  // namespace quasibound
