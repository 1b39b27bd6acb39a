#include "models/branch_point.hpp"

#include "numerics/analysis/leading_power.hpp"
#include "numerics/analysis/length_scales.hpp"

namespace quasibound {

std::optional<BranchPoint> branch_point(const LocalWave& wave, const SingularPoint& point,
                                        int inward) {
  PowerExpansion expansion(point, inward);
  const auto speed = expansion.of(wave.dr_dx);
  const auto weight = expansion.of(wave.weight);
  const auto potential = expansion.of(wave.potential);
  const auto redshift = expansion.of(wave.redshift.value_or(1));
  if (!speed || !weight || !potential || !redshift || speed->logarithmic || weight->logarithmic)
    return std::nullopt;

  // x goes as t^p, and F/D^2 as t^(2p) F.
  const Expression p = 1 - speed->order;
  const auto side_of = [&](const LeadingPower& term) {
    return sign_beyond_rounding(term.order + 2 * p);
  };
  const auto over_speed = [&](const LeadingPower& term) {
    return expansion.whole(term.order + 2 * p, term.rest / (speed->rest * speed->rest));
  };
  const int side = is_literal_zero(wave.potential) ? 1 : side_of(*potential);
  if (sign_beyond_rounding(p) <= 0 || side_of(*redshift) <= 0 || side < 0 ||
      (side == 0 && potential->logarithmic))
    return std::nullopt;

  const Expression k = 2 * weight->order - p;
  const Expression barrier = over_speed(*potential);
  const Expression discriminant = k * k / 4 + (side == 0 ? PowerExpansion::limit(barrier) : 0);
  const int distinct = sign_beyond_rounding(discriminant);
  if (distinct < 0) return std::nullopt;
  const Expression half_gap = distinct == 0 ? 0 : sqrt(discriminant);
  const Expression lambda = sign_beyond_rounding(half_gap - k / 2) == 0 ? 0 : half_gap - k / 2;

  const Expression drag =
      k + 2 * derivative(weight->rest) / weight->rest + derivative(speed->rest) / speed->rest;
  const Expression mu = Expression::symbol(symbols::mass);
  const Expression zeroth = Expression::symbol(symbols::energy) * over_speed({0, 1}) -
                            (wave.redshift ? mu * mu * over_speed(*redshift) : 0) +
                            (lambda * (lambda + drag) - barrier);
  const Expression rate = inward * expansion.gap();
  const auto in_s = [&](const Expression& x) {
    return at_coordinate(x, Expression::coordinate() / rate);
  };
  const Expression t = inward * (Expression::coordinate() - point.exact);
  return BranchPoint{.nu = widely_computed<double>(half_gap / p),
                     .has_one_regular_solution = distinct == 0 ||
                                                 sign_beyond_rounding(half_gap + k / 2) > 0 ||
                                                 sign_beyond_rounding(2 * half_gap - p) > 0,
                     .equation = {.second = rate * rate,
                                  .first = rate * in_s(2 * lambda + drag),
                                  .zeroth = in_s(zeroth),
                                  .variable = rate * log(t),
                                  .weight = wave.weight * pow(t, lambda)}};
}

void start_at_branch_point(RadialProblem& problem, const BranchPoint& branch, const Span& span,
                           int inward) {
  const bool left = inward > 0;
  Piece piece = left ? problem.pieces.front() : problem.pieces.back();
  std::vector<Expression> formulas = piece.ingredients;
  formulas.push_back(piece.dr_dx);
  // Two branch points of one piece each get a third of it.
  const double width = span.to() - span.from();
  double junction = LengthScales(formulas).typical_place(span.from(), span.to());
  if (isfinite(width))
    junction = left ? std::min(junction, span.from() + width / 3) : span.to() - width / 3;
  piece.simpler = branch.equation;
  const auto add = [left](auto& list, const auto& item) {
    list.insert(left ? list.begin() : list.end(), item);
  };
  add(problem.pieces, piece);
  add(problem.junctions, Expression(junction));
  if (!problem.deltas.empty()) add(problem.deltas, Expression(0));
}

}  // namespace quasibound
