#include "numerics/analysis/singular_points.hpp"

#include <algorithm>
#include <set>

#include "numerics/analysis/length_scales.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

constexpr int probe_bits = 511;

/// Visits the factors of x that are no products, quotients or roots, each with its power.
void for_factors(const Expression& x, double power,
                 const std::function<void(const Expression&, double)>& visit) {
  const Expression::Node& node = x.node();
  if (node.varies && node.operation == Operation::multiply &&
      &node.left->node() == &node.right->node()) {
    for_factors(*node.left, 2 * power, visit);
  } else if (node.varies &&
             (node.operation == Operation::multiply || node.operation == Operation::divide)) {
    for_factors(*node.left, power, visit);
    for_factors(*node.right, node.operation == Operation::divide ? -power : power, visit);
  } else if (node.varies && node.operation == Operation::function &&
             node.function == Elementary::sqrt) {
    for_factors(*node.left, power / 2, visit);
  } else {
    visit(x, power);
  }
}

/// What must not vanish in one step of a calculation.
std::optional<Expression> critical_operand(const Expression::Node& node) {
  if (node.operation == Operation::divide) return node.right;
  if (node.operation != Operation::function) return std::nullopt;
  const Expression& u = *node.left;
  switch (node.function) {
    case Elementary::sqrt:
    case Elementary::log:
      return u;
    case Elementary::tan:
      return cos(u);
    case Elementary::asin:
    case Elementary::acos:
    case Elementary::acosh:
    case Elementary::atanh:
      return (1 - u) * (1 + u);
    default:
      return std::nullopt;
  }
}

std::vector<Expression> critical_factors(const std::vector<Expression>& formulas) {
  std::vector<Expression> factors;
  const Tape tape(formulas);
  for (const int index : std::span(tape.varying).first(tape.varying_for_values)) {
    if (const auto operand = critical_operand(tape.steps[index].source.node())) {
      for_factors(*operand, 1, [&](const Expression& factor, double /*power*/) {
        if (factor.node().varies) factors.push_back(factor);
      });
    }
  }
  // Equal factors share a step of a tape.
  const Tape merged(factors);
  std::vector<Expression> distinct;
  for (const int step : std::set(merged.results.begin(), merged.results.end())) {
    distinct.push_back(merged.steps[step].source);
  }
  return distinct;
}

Expression simple_root(const Expression& function, double rough) {
  const auto tape = std::make_shared<const Tape>(std::vector{function, derivative(function)});
  const auto best = std::make_shared<std::pair<int, BigFloat>>(0, rough);
  return computed_constant([tape, best] {
    constexpr int guard_bits = 64;
    if (const int bits = WorkingPrecision::bits() + guard_bits; best->first < bits) {
      const WorkingPrecision precision(bits);
      Evaluator<BigFloat> evaluator(tape);
      for (int good_bits = 10; good_bits < bits; good_bits *= 2) {
        const BigFloat value = evaluator.at(best->second);
        if (value != 0) best->second -= value / evaluator.value(1);
      }
      best->first = bits;
    }
    return convert<BigFloat>(best->second);
  });
}

class ZeroSearch {
 public:
  ZeroSearch(const Expression& factor, std::vector<SingularPoint>& found)
      : factor_(factor), values_({factor, derivative(factor)}), found_(found) {}

  void run(const std::vector<double>& grid) {
    const bool at_origin = values_.at(0) == 0;
    if (at_origin) found_.push_back({0, 0});
    Probe before = probe(grid.front());
    const std::vector<double> outputs = values_.at_each(grid);
    for (std::size_t k = 0; k < grid.size(); ++k) {
      const double r = grid[k];
      const Probe next =
          outputs[2 * k] == 0 ? probe(r) : Probe{r, {outputs[2 * k], outputs[2 * k + 1]}};
      if (!(at_origin && before.r <= 0 && r >= 0)) search(before, next);
      before = next;
    }
  }

  bool is_real_at(double r) { return !std::isnan(values_.at(r)); }

 private:
  struct Probe {
    double r;
    std::array<double, 2> values;
  };

  Probe probe(double r) {
    // A sample that hits a zero exactly would show no change of sign.
    if (values_.at(r) == 0) values_.at(r += abs(r) * 64 * epsilon<double>());
    return {r, {values_.value(0), values_.value(1)}};
  }

  static bool changes(const Probe& a, const Probe& b, int output) {
    return (a.values[output] < 0 && b.values[output] > 0) ||
           (a.values[output] > 0 && b.values[output] < 0);
  }

  Probe bisected(Probe a, Probe b, int output) {
    constexpr int halvings = 56;  // a few more than double has bits
    for (int step = 0; step < halvings && a.values[output] != 0; ++step) {
      const Probe middle = probe((a.r + b.r) / 2);
      (changes(a, middle, output) ? b : a) = middle;
    }
    return a;
  }

  void search(const Probe& a, const Probe& b) {
    const double size = std::max(abs(a.values[0]), abs(b.values[0]));
    if (changes(a, b, 0)) {
      // A change of sign through a pole belongs to another factor.
      const Probe root = bisected(a, b, 0);
      if (abs(root.values[0]) < size) found_.push_back({root.r, simple_root(factor_, root.r)});
    } else if (changes(a, b, 1) && a.values[0] * a.values[1] * (b.r - a.r) < 0) {
      // Two zeros may hide around an extremum, or a double one at it.
      const Probe turn = bisected(a, b, 1);
      constexpr double touching_share = 1e-12;  // thousands of roundings, as terms may cancel
      if (abs(turn.values[0]) < touching_share * size) {
        found_.push_back({turn.r, simple_root(derivative(factor_), turn.r)});
      } else if (changes(a, turn, 0)) {
        search(a, turn);
        search(turn, b);
      }
    }
  }

  const Expression& factor_;
  Evaluator<double> values_;
  std::vector<SingularPoint>& found_;
};

void sort_and_merge(std::vector<SingularPoint>& points) {
  std::ranges::stable_sort(points, {}, &SingularPoint::rough);
  const auto same = [](const SingularPoint& x, const SingularPoint& y) {
    constexpr double rounding_share = 1e-11;
    return abs(x.rough - y.rough) <= rounding_share * abs(x.rough);
  };
  points.erase(std::unique(points.begin(), points.end(), same), points.end());
}

/// (F(r) - F(r_0)) / (r - r_0) without that division.
std::optional<Expression> divided_difference(const Expression& x, const Expression& origin) {
  const Expression::Node& node = x.node();
  if (!node.varies) return 0;
  if (node.operation == Operation::coordinate) return 1;
  const auto left = divided_difference(*node.left, origin);
  const auto right = node.right ? divided_difference(*node.right, origin) : left;
  if (!left || !right) return std::nullopt;
  switch (node.operation) {
    case Operation::negate:
      return -*left;
    case Operation::add:
      return *left + *right;
    case Operation::subtract:
      return *left - *right;
    case Operation::multiply:
      return *left * *node.right + at_coordinate(*node.left, origin) * *right;
    case Operation::divide:
      return (*left - at_coordinate(x, origin) * *right) / *node.right;
    default:
      if (node.function != Elementary::sqrt) return std::nullopt;
      return *left / (x + at_coordinate(x, origin));
  }
}

}  // namespace

std::vector<SingularPoint> singular_points(const std::vector<Expression>& formulas) {
  constexpr int samples_per_length = 4;
  std::vector<Expression> factors = critical_factors(formulas);
  const auto others = std::ranges::stable_partition(
      factors, [](const Expression& factor) { return factor.node().rational; });
  const std::vector rational(factors.begin(), others.begin());
  std::vector<SingularPoint> points;
  if (!rational.empty()) {
    const auto grid = LengthScales(rational).grid(-HUGE_VAL, HUGE_VAL, samples_per_length);
    for (const Expression& factor : rational) ZeroSearch(factor, points).run(grid);
  }
  sort_and_merge(points);
  // The inner factors come first, so each is analytic between the points that are known by then.
  for (const Expression& factor : others) {
    LengthScales scales({factor});
    std::vector<double> ends{-HUGE_VAL};
    for (const SingularPoint& point : points) ends.push_back(point.rough);
    ends.push_back(HUGE_VAL);
    ZeroSearch search(factor, points);
    for (std::size_t k = 1; k < ends.size(); ++k) {
      if (search.is_real_at(scales.typical_place(ends[k - 1], ends[k])))
        search.run(scales.grid(ends[k - 1], ends[k], samples_per_length));
    }
    sort_and_merge(points);
  }
  return points;
}

std::vector<double> vanishing_orders(const std::vector<Expression>& formulas,
                                     const SingularPoint& point, int sign) {
  constexpr int near_bits = 60;
  const WorkingPrecision precision(probe_bits);
  const auto origin = constant_value<BigFloat>(point.exact);
  Evaluator<BigFloat> values(formulas);
  std::vector<double> orders(formulas.size());
  for (const int bits : {near_bits, 2 * near_bits}) {
    values.at(origin + ldexp(BigFloat(sign), -bits));
    for (int k = 0; k < length(orders); ++k)
      orders[k] += log2_abs(values.value(k)) / (bits == near_bits ? near_bits : -near_bits);
  }
  return orders;
}

std::optional<Expression> reduced_power(const Expression& formula, double power,
                                        const SingularPoint& point) {
  constexpr double order_slack = 0.1;  // tells a simple zero from a square root and a double one
  std::optional<Expression> product = 1;
  for_factors(formula, power, [&](const Expression& factor, double exponent) {
    const double order = factor.node().varies ? vanishing_orders({factor}, point, 1)[0] : 0;
    const auto reduced = order > 1 - order_slack ? divided_difference(factor, point.exact) : factor;
    if (!reduced || order > 1 + order_slack) product.reset();
    if (product) product = *product * pow(*reduced, exponent);
  });
  return product;
}

FarBehaviour far_behaviour(const Expression& formula, int sign) {
  const WorkingPrecision precision(probe_bits);
  Evaluator<BigFloat> values(std::vector{formula});
  // A limit is needed in double only, and a logarithm has passed `large` at the first distance.
  constexpr double vanishing = 1e-18;
  constexpr double steady_share = 1e-15;
  constexpr double large = 50;
  // An exponential may overflow on the way to a harmless value, so nearer places are tried too.
  for (const double distance : {1e80, 1e8, 1e4, 300.0}) {
    const BigFloat near = values.at(sign * distance / 3);
    const BigFloat far = values.at(sign * distance);
    if (std::isnan(to_double(near)) || std::isnan(to_double(far))) continue;
    if (abs(far) < vanishing && abs(far) <= abs(near)) return {0, true};
    if (isfinite(far) && abs(far - near) <= abs(far) * steady_share) return {to_double(far), true};
    return {.settles = abs(far) > large && abs(far) >= abs(near)};
  }
  return {};
}

}  // namespace quasibound
