#include "numerics/analysis/sign_changes.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "numerics/algorithms/roots.hpp"
#include "numerics/analysis/laurent.hpp"
#include "numerics/analysis/length_scales.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

constexpr int sign_bits = 319;
/// Places that agree to so many bits are one, typed in two ways with parameters of 50 digits.
constexpr int same_place_bits = 140;
/// The shape of V is surveyed in double, which needs some digits across a piece.
constexpr double narrowest_share = 1e-9;

Evaluator<BigFloat> evaluator_in(int bits, const std::shared_ptr<const Tape>& tape) {
  const WorkingPrecision precision(bits);
  return Evaluator<BigFloat>(tape);
}

/// A value has a sign if twice the precision confirms it.
class SignReader {
 public:
  explicit SignReader(const std::shared_ptr<const Tape>& tape, int bits = sign_bits)
      : bits_(bits), narrow_(evaluator_in(bits, tape)), wide_(evaluator_in(2 * bits + 1, tape)) {}

  int operator()(const BigFloat& r) {
    const WorkingPrecision precision(bits_);
    const BigFloat& rough = narrow_.at(r);
    const WorkingPrecision doubled(2 * bits_ + 1);
    const BigFloat& value = wide_.at(r);
    if (!(abs(value - rough) < abs(value) / 2)) return 0;
    return value > 0 ? 1 : -1;
  }

  /// At the last place.
  bool is_real() const { return !std::isnan(to_double(wide_.value(0))); }

 private:
  int bits_;
  Evaluator<BigFloat> narrow_;
  Evaluator<BigFloat> wide_;
};

std::shared_ptr<const Tape> tape_of_formula(const Expression& formula) {
  return std::make_shared<const Tape>(std::vector{formula});
}

Positivity positivity_of(int sign) {
  return sign > 0 ? Positivity::positive : Positivity::not_positive;
}

/// The zeros between -1 and 1 at which a polynomial changes sign. Those of its derivative part
/// them.
std::vector<double> crossings_in_cell(const Series<double>& p) {
  const auto add_size = [](double sum, double term) { return sum + abs(term); };
  if (length(p) < 2 || !(abs(p[0]) < std::accumulate(p.begin() + 1, p.end(), 0.0, add_size)))
    return {};
  Series<double> slope;
  for (int k = 1; k < length(p); ++k) slope.push_back(k * p[k]);
  std::vector<double> ends = crossings_in_cell(slope);
  ends.push_back(1);
  const auto value = [&](double t) { return sum_at(p, t); };
  std::vector<double> zeros;
  Sample<double> before{-1, value(-1)};
  for (const double t : ends) {
    const Sample<double> next{t, value(t)};
    if ((before.value < 0) != (next.value < 0))
      zeros.push_back(bracketed_root(value, before, next, epsilon<double>()));
    before = next;
  }
  return zeros;
}

/// The only zero between two places, which is not at the origin, at the working precision.
BigFloat zero_between(const std::shared_ptr<const Tape>& tape, const BigFloat& a,
                      const BigFloat& b) {
  constexpr int guard_bits = 32;
  constexpr int highest_multiplicity = 16;
  const int wanted = WorkingPrecision::bits();
  // Where the terms of a multiple zero cancel, it has but a share of the working digits.
  for (int factor = 1; factor <= highest_multiplicity; factor *= 2) {
    const int bits = filled_limbs(factor * wanted + guard_bits);
    const WorkingPrecision precision(bits);
    Evaluator<BigFloat> values(tape);
    const auto value = [&](const BigFloat& r) { return values.at(r); };
    auto zero = bracketed_root<BigFloat>(value, {a, value(a)}, {b, value(b)}, 0);
    SignReader sign(tape, bits);
    const BigFloat margin = ldexp(zero, -wanted);
    if (sign(zero - margin) * sign(zero + margin) < 0) return zero;
  }
  throw Failure(fmt::format("the junction near {:.6g} cannot be located", to_double(a)));
}

SingularPoint junction_between(const std::shared_ptr<const Tape>& tape, const BigFloat& a,
                               const BigFloat& b) {
  if (a < 0 && b > 0) return {0, 0};  // the origin is a sample, and has no sign
  const auto best = std::make_shared<std::pair<int, BigFloat>>();
  return place_at(computed_constant([=] {
    if (const int bits = WorkingPrecision::bits(); best->first < bits)
      *best = {bits, zero_between(tape, a, b)};
    return convert<BigFloat>(best->second);
  }));
}

/// The list that signed_spans returns, as it grows.
class SpanList {
 public:
  explicit SpanList(Span whole) : whole_(std::move(whole)) {}

  /// From this place on. The first call is for the lower end.
  void turn(const std::optional<SingularPoint>& place, Positivity positivity) {
    if (!spans_.empty() && spans_.back().positivity == positivity) return;
    if (!spans_.empty()) spans_.back().span.upper = place;
    spans_.push_back({{spans_.empty() ? whole_.lower : place, whole_.upper}, positivity});
    if (spans_.size() > most_formula_pieces) {
      throw Failure(
          fmt::format("the formula has more than {} pieces; confine what repeats with "
                      "if(abs(x) < L, ..., 0)",
                      most_formula_pieces));
    }
  }

  std::vector<SignedSpan> checked() const {
    for (const auto& [span, positivity] : spans_) {
      if (spans_.size() == 1 || !span.lower || !span.upper) continue;
      if (span.to() - span.from() > narrowest_share * abs(span.to())) continue;
      throw Failure(fmt::format(
          "two junctions near {:.10g} are less than {} of that apart; if they are meant to be one, "
          "give their constants exactly",
          span.to(), narrowest_share));
    }
    return spans_;
  }

 private:
  Span whole_;
  std::vector<SignedSpan> spans_;
};

/// Walks along a span on which the formula is analytic.
class SignWalk {
 public:
  SignWalk(const Expression& formula, SpanList& list)
      : tape_(tape_of_formula(formula)),
        scales_({formula}),
        series_(tape_),
        sign_(tape_),
        list_(list) {}

  void run(const Span& span) {
    constexpr int samples_per_length = 8;
    sign_(scales_.typical_place(span.from(), span.to()));
    if (!sign_.is_real()) return list_.turn(span.lower, Positivity::not_real);
    span_ = span;
    last_sign_ = 0;
    const std::vector<double> grid = scales_.grid(span.from(), span.to(), samples_per_length);
    const std::vector<BigFloat> below = beyond(grid.front(), span.lower, -1);
    last_visit_ = below.empty() ? grid.front() : below.back();
    std::for_each(below.rbegin(), below.rend(), [&](const BigFloat& r) { visit(r); });
    visit(grid.front());
    for (std::size_t k = 1; k < grid.size(); ++k) cross(grid[k - 1], grid[k]);
    for (const BigFloat& r : beyond(grid.back(), span.upper, 1)) visit(r);
    if (last_sign_ == 0) list_.turn(span.lower, Positivity::not_positive);
  }

 private:
  /// Places from the last one of the grid to the end, where the formula goes as a power or as an
  /// exponential.
  static std::vector<BigFloat> beyond(double last, const std::optional<SingularPoint>& end,
                                      int sign) {
    if (end) {
      constexpr int grid_bits = 33;  // the grid comes that near
      const auto place = constant_value<BigFloat>(end->exact);
      return {place + ldexp(last - place, grid_bits - same_place_bits)};
    }
    constexpr double farthest = 1e80;
    constexpr double growth = 16;
    std::vector<BigFloat> places;
    for (double step = 1 + abs(last); step < farthest;) {
      places.emplace_back(last + sign * step);
      step *= growth;
    }
    return places;
  }

  void cross(double from, double to) {
    constexpr int terms = 24;  // each gains three bits
    const BigFloat half = (BigFloat(to) - from) / 2;
    const BigFloat centre = half + from;
    series_.expand(centre, half);
    series_.extend(terms);
    const Series<BigFloat>& series = series_.series(0);
    BigFloat largest = 0;
    for (int k = 1; k < length(series); ++k) largest = std::max(largest, abs(series[k]));
    Series<double> slope;
    for (int k = 1; k < length(series); ++k) slope.push_back(k * to_double(series[k] / largest));
    for (const double t : crossings_in_cell(slope)) visit(centre + half * t);
    visit(to);
  }

  void visit(const BigFloat& r) {
    if (std::exchange(last_visit_, r) < 0 && r > 0) read(0);
    read(r);
  }

  void read(const BigFloat& r) {
    const int sign = sign_(r);
    if (sign == 0) return;
    if (sign != last_sign_) {
      list_.turn(last_sign_ == 0 ? span_.lower : junction_between(tape_, last_signed_, r),
                 positivity_of(sign));
    }
    last_sign_ = sign;
    last_signed_ = r;
  }

  std::shared_ptr<const Tape> tape_;
  LengthScales scales_;
  Evaluator<BigFloat> series_;
  SignReader sign_;
  SpanList& list_;
  Span span_;
  int last_sign_ = 0;
  BigFloat last_signed_;
  BigFloat last_visit_;
};

/// The side of `end` on which a place lies; 0 if they are one.
int side_of(const SingularPoint& place, const SingularPoint& end) {
  const auto here = constant_value<BigFloat>(place.exact);
  const BigFloat difference = here - constant_value<BigFloat>(end.exact);
  if (abs(difference) <= ldexp(abs(here), -same_place_bits)) return 0;
  return difference > 0 ? 1 : -1;
}

/// For offset + slope r.
void follow_line(const Expression& offset, const Expression& slope, const Span& span,
                 SpanList& list) {
  SignReader level(tape_of_formula(offset));
  SignReader rise(tape_of_formula(slope));
  const int height = level(0);
  const int direction = rise(0);
  if (!level.is_real() || !rise.is_real()) return list.turn(span.lower, Positivity::not_real);
  if (direction == 0) return list.turn(span.lower, positivity_of(height));
  const SingularPoint zero = place_at(height == 0 ? 0 : offset * -direction / (slope * direction));
  if (!span.lower || side_of(zero, *span.lower) > 0)
    list.turn(span.lower, positivity_of(-direction));
  if (!span.upper || side_of(zero, *span.upper) < 0) list.turn(zero, positivity_of(direction));
}

}  // namespace

double place_inside(const Span& span) {
  if (span.lower && span.upper) return (span.from() + span.to()) / 2;
  if (span.lower) return span.from() + 1 + abs(span.from());
  constexpr double not_special = 0.37;
  return span.upper ? span.to() - 1 - abs(span.to()) : not_special;
}

std::vector<AnalyticSpan> analytic_spans(const std::vector<Expression>& formulas,
                                         const Span& span) {
  const auto is_at = [](const SingularPoint& point, const std::optional<SingularPoint>& end) {
    constexpr double rounding_share = 1e-11;
    return end && abs(point.rough - end->rough) <= rounding_share * abs(end->rough);
  };
  std::vector<AnalyticSpan> parts{{span}};
  for (const SingularPoint& point : singular_points(formulas)) {
    AnalyticSpan& last = parts.back();
    if (is_at(point, span.lower)) {
      last.span.lower = point;
      last.singular_below = true;
    } else if (is_at(point, span.upper) || (point.rough > span.from() && point.rough < span.to())) {
      last.span.upper = point;
      last.singular_above = true;
      if (!is_at(point, span.upper)) parts.push_back({{point, span.upper}, true});
    }
  }
  return parts;
}

std::vector<SignedSpan> signed_spans(const Expression& formula, const Span& span) {
  const WorkingPrecision precision(sign_bits);
  SpanList list(span);
  if (const Expression slope = derivative(formula); !slope.node().varies) {
    follow_line(at_coordinate(formula, 0), slope, span, list);
  } else {
    SignWalk walk(formula, list);
    for (const AnalyticSpan& part : analytic_spans({formula}, span)) walk.run(part.span);
  }
  return list.checked();
}

SingularPoint place_at(const Expression& constant) {
  if (!constant.node().left) return {constant_value<double>(constant), constant};
  // A proof needs the place exactly.
  if (std::optional<LaurentPolynomial> exact = as_laurent_polynomial(constant))
    return place_at((*exact)[0]);
  // Its terms may cancel.
  return place_at(computed_constant([constant] { return widely_computed<BigFloat>(constant); }));
}

int sign_beyond_rounding(const Expression& constant) {
  const WorkingPrecision precision(sign_bits);
  const auto value = constant_value<BigFloat>(constant);
  if (log2_abs(value) < -same_place_bits) return 0;
  return value > 0 ? 1 : -1;
}

}  // namespace quasibound
