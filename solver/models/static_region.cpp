#include "models/static_region.hpp"

#include <fmt/core.h>

#include "numerics/analysis/singular_points.hpp"
#include "numerics/failure.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

struct Edge {
  std::string_view kind = "infinity";  ///< empty where the metric is singular
  const SingularPoint* point = nullptr;
  std::string fault{};
  int redshift_order = 1;
};

bool is_order(double order, double expected) { return abs(order - expected) < 1e-3; }

/// The kind of an end of the region that lies towards `inward` from it.
Edge edge_at(const StaticMetric& metric, const SingularPoint& point, int inward) {
  const auto orders = vanishing_orders({metric.f, metric.b, metric.areal}, point, inward);
  const double f = orders[0];
  const double b = orders[1];
  const double areal = orders[2];
  for (const int order : {1, 2}) {
    if (is_order(f, order) && is_order(b, order - 1) && is_order(areal, 0))
      return {"horizon", &point, {}, order};
  }
  if (is_order(f, 0) && is_order(b, 0) && is_order(areal, 1) && inward > 0)
    return {"centre", &point};
  if (is_order(f, 0) && is_order(b, -0.5) && is_order(areal, 0) && inward > 0)
    return {"throat", &point};
  const char* fault = "the metric is singular, or stops being real and smooth,";
  if (is_order(f, 2) && is_order(b, 0) && is_order(areal, 0))
    fault = "the horizon is extremal, which is not supported,";
  return {"", &point, fmt::format("{} at r = {:.6g}", fault, point.rough)};
}

bool is_static(const StaticMetric& metric, const SingularPoint* lower, const SingularPoint* upper) {
  double r = 0.37;
  if (lower && upper) {
    r = (lower->rough + upper->rough) / 2;
  } else if (lower || upper) {
    const double edge = (lower ? lower : upper)->rough;
    r = edge + (lower ? 1 : -1) * (1 + abs(edge));
  }
  Evaluator<BigFloat> values({metric.f, metric.b, metric.areal});
  return values.at(r) > 0 && values.value(1) > 0 && values.value(2) > 0;
}

Expression reduced_or_failure(const Expression& formula, double power, const SingularPoint& point) {
  if (const auto reduced = reduced_power(formula, power, point)) return *reduced;
  throw Failure(fmt::format(
      "B cannot be expanded at r = {:.6g}; cancel its vanishing factor, or use a coordinate that "
      "runs through a throat",
      point.rough));
}

End finite_end(const Edge& edge, StaticMetric& metric) {
  if (edge.kind == "centre")
    return {.kind = EndKind::regular_centre, .position = edge.point->exact};
  if (edge.kind != "horizon") return {};
  if (edge.redshift_order > 1) {
    metric.speed = (Expression::coordinate() - edge.point->exact) *
                   reduced_or_failure(metric.dr_dx(), 1, *edge.point);
    return {.kind = EndKind::horizon,
            .position = edge.point->exact,
            .redshift_order = edge.redshift_order};
  }
  // A B that was typed as a quotient of two things that vanish here.
  for (const SingularPoint& own : singular_points({metric.b})) {
    if (abs(own.rough - edge.point->rough) <= 1e-9 * abs(own.rough)) {
      metric.b = sqrt(reduced_or_failure(metric.b, 2, *edge.point));
    }
  }
  return {.kind = EndKind::horizon, .position = edge.point->exact};
}

std::string in_words(const Edge& edge) {
  if (!edge.point) return "infinity";
  return fmt::format("a {}{} at r = {:.10g}", edge.kind == "centre" ? "regular " : "", edge.kind,
                     edge.point->rough);
}

std::string in_words(const Edge& left, const Edge& right) {
  return left.point ? fmt::format("found {} and {}", in_words(left), in_words(right))
                    : fmt::format("found a throat, with infinity to its left and {} to its right",
                                  in_words(right));
}

StaticRegion region_between(StaticMetric metric, const Edge& left, const Edge& right) {
  for (const Edge* edge : {&left, &right}) {
    if (edge->kind.empty()) throw Failure(edge->fault);
  }
  const std::string description = in_words(left, right);
  if (left.kind != "throat") {
    const End lower = finite_end(left, metric);
    const End upper = finite_end(right, metric);
    return {metric, lower, upper, description};
  }
  const Expression s = Expression::coordinate();
  const auto across = [&](const Expression& x) {
    return at_coordinate(x, left.point->exact + s * s);
  };
  const Expression ds_dx =
      sqrt(across(reduced_or_failure(metric.f / metric.b, 2, *left.point))) / 2;
  StaticRegion region{{across(metric.f), across(metric.f) / ds_dx, across(metric.areal)},
                      {},
                      {},
                      description + ", mirrored there"};
  if (right.point) {
    region.right = {.kind = EndKind::horizon,
                    .position = sqrt(right.point->exact - left.point->exact)};
    region.left = {.kind = EndKind::horizon, .position = -region.right.position};
  }
  return region;
}

}  // namespace

StaticRegion static_region(const StaticMetric& metric, std::string_view left,
                           std::string_view right) {
  const std::vector<SingularPoint> points =
      singular_points({1 / metric.f, 1 / metric.b, 1 / metric.areal});
  for (auto k = std::ssize(points); k >= 0; --k) {
    const SingularPoint* lower = k > 0 ? &points[k - 1] : nullptr;
    const SingularPoint* upper = k < std::ssize(points) ? &points[k] : nullptr;
    if (!is_static(metric, lower, upper)) continue;
    const Edge inner = lower ? edge_at(metric, *lower, 1) : Edge{};
    const Edge outer = upper ? edge_at(metric, *upper, -1) : Edge{};
    if ((left == "auto" || left == inner.kind) && (right == "auto" || right == outer.kind)) {
      return region_between(metric, inner, outer);
    }
  }
  throw Failure(left == "auto" && right == "auto"
                    ? "f, B and the areal radius are nowhere all real and positive"
                    : "the metric has no static region with the ends that were asked for");
}

std::string outside_horizon(double radius) {
  const SingularPoint horizon{radius, 0};
  return in_words({"horizon", &horizon}, {});
}

}  // namespace quasibound
