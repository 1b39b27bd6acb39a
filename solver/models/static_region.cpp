#include "models/static_region.hpp"

#include <fmt/core.h>

#include "numerics/analysis/formula_pieces.hpp"
#include "numerics/failure.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

constexpr int metric_bits = 319;

/// A part of the line on which the metric is analytic.
struct MetricCell : AnalyticSpan {
  StaticMetric metric;
};

struct Edge {
  std::string_view kind = "infinity";  ///< empty where the metric has no end of a known kind
  std::optional<SingularPoint> point{};
  /// The fault, for an edge without a kind.
  std::string remark{};
  int redshift_order = 1;
  bool extremal = false;
};

Edge faulty_edge(const SingularPoint& point,
                 const char* fault = "the metric is singular, or stops being real and smooth,") {
  return {"", point, fmt::format("{} at r = {:.6g}", fault, point.rough)};
}

/// Where f has a minimum that is too shallow for two horizons to be told apart. A critical
/// parameter is seldom a decimal, so a miss by its rounding is taken for a double zero.
std::optional<Edge> rounded_extremal_edge(const Expression& f, const SingularPoint& point) {
  constexpr double rounding_of_double = 4e-15;
  constexpr double shallow = 1e-9;
  constexpr double level_share = 1e-3;  // of |f f''|: so small an f'^2 marks the minimum itself
  const WorkingPrecision precision(metric_bits);
  Evaluator<BigFloat> values({f, derivative(f), derivative(derivative(f))});
  const double miss = to_double(values.at(constant_value<BigFloat>(point.exact)));
  const double slope = to_double(values.value(1));
  if (!(abs(miss) < shallow &&
        slope * slope < level_share * abs(miss) * to_double(values.value(2))))
    return std::nullopt;
  if (abs(miss) <= rounding_of_double) {
    return Edge{
        .kind = "horizon",
        .point = point,
        .remark = fmt::format(" (f misses its double zero by {:.1g}, which is taken for rounding)",
                              abs(miss)),
        .extremal = true};
  }
  return Edge{
      "", point,
      fmt::format("f has a minimum of {:.2g} at r = {:.6g}, too near an extremal horizon to be "
                  "resolved; for that horizon, give the critical value exactly, as in 4/sqrt(27)",
                  miss, point.rough)};
}

/// The kind of an end of the region that lies towards `inward` from it.
Edge edge_at(const StaticMetric& metric, const SingularPoint& point, int inward) {
  const auto orders = vanishing_orders({metric.f, metric.b, metric.areal}, point, inward);
  const double f = orders[0];
  const double b = orders[1];
  const double areal = orders[2];
  for (const int order : {1, 2}) {
    if (is_order(f, order) && is_order(b, order - 1) && is_order(areal, 0))
      return {"horizon", point, {}, order};
  }
  if (is_order(b, 0) && is_order(areal, 0)) {
    if (is_order(f, 2)) return {.kind = "horizon", .point = point, .extremal = true};
    if (std::optional<Edge> edge = rounded_extremal_edge(metric.f, point)) return *edge;
  }
  if (inward < 0) return faulty_edge(point);
  if (is_order(f, 0) && is_order(b, 0) && is_order(areal, 1)) return {"centre", point};
  if (is_order(f, 0) && is_order(b, -0.5) && is_order(areal, 0)) return {"throat", point};
  // The far side of a throat, as isotropic coordinates have it.
  if (point.rough == 0 && is_order(f, 0) && areal < 0 && b < -1) return {"infinity", point};
  // The spheres shrink to nothing, and light gets there in a finite time.
  const bool is_naked = areal > 0 && !is_order(areal, 0) && 1 + b - f > 0 && !is_order(1 + b, f);
  return is_naked ? Edge{"singularity", point} : faulty_edge(point);
}

Edge edge_of(const MetricCell& cell, int inward) {
  const std::optional<SingularPoint>& point = inward > 0 ? cell.span.lower : cell.span.upper;
  if (!point) return {};
  const bool singular = inward > 0 ? cell.singular_below : cell.singular_above;
  return singular
             ? edge_at(cell.metric, *point, inward)
             : faulty_edge(*point,
                           "the next piece of the metric is singular, or not real and positive,");
}

bool is_static(const MetricCell& cell) {
  Evaluator<BigFloat> values({cell.metric.f, cell.metric.b, cell.metric.areal});
  return values.at(place_inside(cell.span)) > 0 && values.value(1) > 0 && values.value(2) > 0;
}

std::vector<MetricCell> cells_of(const StaticMetric& metric) {
  std::vector<MetricCell> cells;
  for (const FormulaPiece& piece : formula_pieces({metric.f, metric.b, metric.areal})) {
    const StaticMetric own{piece.formulas[0], piece.formulas[1], piece.formulas[2]};
    for (const AnalyticSpan& part :
         analytic_spans({1 / own.f, 1 / own.b, 1 / own.areal}, piece.span))
      cells.push_back({part, own});
  }
  return cells;
}

Expression reduced_or_failure(const Expression& formula, double power, const SingularPoint& point) {
  if (const auto reduced = reduced_power(formula, power, point)) return *reduced;
  throw Failure(fmt::format(
      "B cannot be expanded at r = {:.6g}; cancel its vanishing factor, or use a coordinate that "
      "runs through a throat",
      point.rough));
}

End finite_end(const Edge& edge, StaticMetric& metric) {
  if (edge.kind == "centre" || edge.kind == "singularity")
    return {.kind = EndKind::regular_centre, .position = edge.point->exact};
  if (edge.kind != "horizon") return {};
  if (edge.extremal) return {.kind = EndKind::extremal_horizon, .position = edge.point->exact};
  if (edge.redshift_order > 1) {
    metric.speed = (Expression::coordinate() - edge.point->exact) *
                   reduced_or_failure(metric.dr_dx(), 1, *edge.point);
    return {.kind = EndKind::horizon,
            .position = edge.point->exact,
            .redshift_order = edge.redshift_order};
  }
  // A B that was typed as a quotient of two things that vanish here.
  constexpr double same_share = 1e-9;  // two formulas place one zero alike, but for their rounding
  for (const SingularPoint& own : singular_points({metric.b})) {
    if (abs(own.rough - edge.point->rough) <= same_share * abs(own.rough)) {
      metric.b = sqrt(reduced_or_failure(metric.b, 2, *edge.point));
    }
  }
  return {.kind = EndKind::horizon, .position = edge.point->exact};
}

std::string in_words(const Edge& edge) {
  if (!edge.point) return "infinity";
  const char* article = edge.extremal ? "an extremal" : "a";
  if (edge.kind == "centre") article = "a regular";
  if (edge.kind == "singularity") article = "a naked";
  return fmt::format("{} {} at r = {:.10g}{}", article, edge.kind, edge.point->rough, edge.remark);
}

std::string in_words(const Edge& left, const Edge& right) {
  return left.kind != "infinity"
             ? fmt::format("found {} and {}", in_words(left), in_words(right))
             : fmt::format("found a throat, with infinity to its left and {} to its right",
                           in_words(right));
}

/// Both sides have to give the surface one metric (Israel, Nuovo Cimento B 44, 1), so B alone may
/// jump. Returns what there is to say of a jump that is small enough to come from rounding.
std::string require_continuity(const StaticMetric& inner, const StaticMetric& outer,
                               const SingularPoint& junction) {
  constexpr double rounded_constants = 1e-9;
  std::string remark;
  for (const auto& [name, member] :
       {std::pair{"f", &StaticMetric::f}, {"the areal radius", &StaticMetric::areal}}) {
    const Expression below = at_coordinate(inner.*member, junction.exact);
    const Expression above = at_coordinate(outer.*member, junction.exact);
    if (sign_beyond_rounding(above / below - 1) == 0) continue;
    const double jump = abs(widely_computed<double>(above / below - 1));
    if (!(jump <= rounded_constants)) {
      throw Failure(fmt::format(
          "{} jumps from {:.10g} to {:.10g} at r = {:.6g}, so the two sides do not fit together; "
          "of "
          "the metric only B may jump",
          name, widely_computed<double>(below), widely_computed<double>(above), junction.rough));
    }
    remark +=
        fmt::format("; {} jumps by {:.1g} of itself at r = {:.6g}, which is taken for rounding",
                    name, jump, junction.rough);
  }
  return remark;
}

Expression kink_between(const StaticMetric& inner, const StaticMetric& outer,
                        const Expression& junction) {
  const auto slope = [&](const StaticMetric& metric) {
    return at_coordinate(metric.dr_dx() * derivative(metric.areal), junction);
  };
  const Expression jump = slope(outer) - slope(inner);
  if (sign_beyond_rounding(jump) == 0) return 0;
  return place_at(jump / at_coordinate(outer.areal, junction)).exact;
}

/// Continues a region that begins at a throat to the other side of it.
void mirror(StaticRegion& region, const SingularPoint& throat, const Edge& right) {
  const Expression s = Expression::coordinate();
  const auto across = [&](const Expression& x) { return at_coordinate(x, throat.exact + s * s); };
  const StaticMetric& first = region.metrics.front();
  const Expression ds_dx = sqrt(across(reduced_or_failure(first.f / first.b, 2, throat))) / 2;
  std::vector<StaticMetric> metrics{
      {across(first.f), across(first.f) / ds_dx, across(first.areal)}};
  std::vector<Expression> junctions;
  for (std::size_t k = 0; k < region.junctions.size(); ++k) {
    const StaticMetric& next = region.metrics[k + 1];
    metrics.push_back({across(next.f), 2 * s * across(next.b), across(next.areal)});
    metrics.insert(metrics.begin(), {across(next.f), -2 * s * across(next.b), across(next.areal)});
    junctions.push_back(sqrt(region.junctions[k] - throat.exact));
    junctions.insert(junctions.begin(), -junctions.back());
  }
  region.metrics = metrics;
  region.junctions = junctions;
  region.description += ", mirrored there";
  if (!right.point) return;
  region.left.kind = region.right.kind =
      right.extremal ? EndKind::extremal_horizon : EndKind::horizon;
  region.right.position = sqrt(right.point->exact - throat.exact);
  region.left.position = -region.right.position;
}

/// Moves an infinity at r = 0 to that of the coordinate s = log r.
void unfold(StaticRegion& region) {
  const Expression r = exp(Expression::coordinate());
  for (StaticMetric& metric : region.metrics) {
    metric = {at_coordinate(metric.f, r), r * at_coordinate(metric.b, r),
              at_coordinate(metric.areal, r)};
  }
  for (Expression& junction : region.junctions) junction = log(junction);
  if (!region.right.at_infinity()) region.right.position = log(region.right.position);
}

StaticRegion region_between(std::span<const MetricCell> cells, const Edge& left,
                            const Edge& right) {
  for (const Edge* edge : {&left, &right}) {
    if (edge->kind.empty()) throw Failure(edge->remark);
  }
  StaticRegion region{.metrics = {cells.front().metric}, .description = in_words(left, right)};
  std::string remarks;
  for (const MetricCell& cell : cells.subspan(1)) {
    remarks += require_continuity(region.metrics.back(), cell.metric, *cell.span.lower);
    region.metrics.push_back(cell.metric);
    region.junctions.push_back(cell.span.lower->exact);
  }
  if (cells.size() > 1) remarks = ", with " + junctions_in_words(region.junctions, "r") + remarks;
  if (left.kind == "throat") {
    mirror(region, *left.point, right);
  } else {
    region.left = finite_end(left, region.metrics.front());
    region.right = finite_end(right, region.metrics.back());
  }
  if (left.kind == "infinity" && left.point) unfold(region);
  if (left.kind == "singularity") region.naked = cells.front().span;
  for (std::size_t k = 0; k < region.junctions.size(); ++k)
    region.kinks.push_back(
        kink_between(region.metrics[k], region.metrics[k + 1], region.junctions[k]));
  region.description += remarks;
  return region;
}

}  // namespace

StaticRegion static_region(const StaticMetric& metric, std::string_view left,
                           std::string_view right) {
  const std::vector<MetricCell> cells = cells_of(metric);
  for (std::size_t first = cells.size(); first > 0;) {
    const std::size_t last = --first;
    if (!is_static(cells[last])) continue;
    while (first > 0 && !cells[first].singular_below && !cells[first - 1].singular_above &&
           is_static(cells[first - 1]))
      --first;
    const Edge inner = edge_of(cells[first], 1);
    const Edge outer = edge_of(cells[last], -1);
    if ((left == "auto" || left == inner.kind) && (right == "auto" || right == outer.kind)) {
      return region_between(std::span(cells).subspan(first, last + 1 - first), inner, outer);
    }
  }
  throw Failure(left == "auto" && right == "auto"
                    ? "f, B and the areal radius are nowhere all real and positive"
                    : "the metric has no static region with the ends that were asked for");
}

std::string outside_horizon(double radius) {
  return in_words({"horizon", SingularPoint{radius, 0}}, {});
}

}  // namespace quasibound
