#include "methods/phase_integral/well_phase.hpp"

#include <algorithm>

#include "numerics/algorithms/roots.hpp"

namespace quasibound {
namespace {

/// Above this K, Stirling's series in the terms of I is good to exp(-2K) = 1e-4.
constexpr double uniform_below = 4.6;
/// Beyond this action from a turning point, the wave need not know of it.
constexpr double airy_within = 1.5;

void add_terms(Series<BigFloat>& sum, const Series<BigFloat>& terms, double weight) {
  sum.resize(terms.size());
  for (int k = 0; k < length(terms); ++k) sum[k] += terms[k] * weight;
}

}  // namespace

RadialProblem leading_problem(RadialProblem problem) {
  for (Piece& piece : problem.pieces) {
    piece.potential = piece.potential - piece.second_order;
    piece.simpler.reset();
  }
  return problem;
}

PhaseAndLoss WellTerms::summed(int count) const {
  const auto [start, gain] = junction ? junction_phase(*junction, count) : JunctionPhase{};
  // At a junction the action that leads to the barrier has two terms.
  const int phase_count = junction ? std::min(count, 2) : count;
  Series<BigFloat> regular = junction ? Series<BigFloat>{0} : well;
  Series<BigFloat> tame = well;
  PhaseAndLoss sum{start};
  for (const int side : {0, 1}) {
    if (!uniform[side]) continue;
    add_terms(regular, barrier_phase_terms(*barrier[side]), -1);
    add_terms(tame, barrier_phase_terms(*barrier[side], true), -1);
    sum.phase += barrier_phase(resummed(*barrier[side], phase_count));
  }
  sum.phase += resummed(regular, phase_count);
  for (const int side : {0, 1}) {
    if (!barrier[side]) continue;
    const BigFloat action =
        junction ? resummed(*barrier[side], count)
                 : uniform_barrier(*barrier[side], tame, resummed(tame, count), count);
    sum.loss[side] = log1p(absorption[side] * gain * exp(-2 * action)) / 4;
  }
  return sum;
}

WellPhase::WellPhase(RealAxis& axis, int terms, double energy, double radius_share)
    : axis_(axis), periods_(axis.problem(), terms, axis.arithmetic(), radius_share) {
  const Actions leading = axis.actions(energy);
  for (const int side : {0, 1}) {
    uniform_[side] = leading.barrier[side] && *leading.barrier[side] < uniform_below;
  }
  jumps_ = leading.jump > 1e-9 * abs(energy);
  Landscape& landscape = axis.landscape();
  const Place inside{0, landscape.upper_end(0)};
  const bool reaches_junction = axis.bottom().place.r <= inside.r && isfinite(leading.to_junction);
  at_junction_ = axis.problem().pieces.size() == 2 && reaches_junction &&
                 axis.problem().left.kind == EndKind::regular_centre;
  if (!at_junction_) return;
  const double excess = energy - landscape.potential(inside);
  const double step = 1e-6 * inside.r;
  const double slope = (landscape.potential(inside) - landscape.potential({0, inside.r - step})) /
                       step * landscape.dr_dx(inside);
  inner_airy_ = excess < 0 || (excess * sqrt(excess) < 1.5 * airy_within * slope &&
                               continued_turning_point(0, 1, energy + excess / 4));
  // Inside the barrier the uniform phase would be multiplied by the growing wave.
  buried_ = excess < 0 && landscape.potential({1, inside.r}) > energy;
  if (landscape.potential({1, inside.r}) > energy) uniform_[1] = false;
}

std::optional<Place> WellPhase::continued_turning_point(int piece, int direction, double energy) {
  Landscape& landscape = axis_.landscape();
  const auto excess = [&](double r) { return landscape.potential({piece, r}) - energy; };
  Sample<double> last{landscape.upper_end(0), excess(landscape.upper_end(0))};
  for (double step = 1e-5 * last.x; step < 1e12 * landscape.upper_end(0); step *= 1.2) {
    const Sample<double> next{last.x + direction * step, excess(last.x + direction * step)};
    if (!isfinite(next.value)) break;
    if ((next.value < 0) != (last.value < 0)) {
      return Place{piece, bracketed_root(excess, last, next, step * 1e-12)};
    }
    last = next;
  }
  return std::nullopt;
}

Series<BigFloat> WellPhase::across(const TurningPoint& from, const TurningPoint& to,
                                   const BigFloat& energy, bool allowed) {
  const auto end = [](const TurningPoint& point) { return PathEnd{point.place, !point.at_jump}; };
  if (from.place.piece == to.place.piece && !from.at_jump && !to.at_jump) {
    return periods_.between(end(from), end(to), energy, allowed);
  }
  crude_ = true;
  Series<BigFloat> sum;
  for (int piece = from.place.piece; piece <= to.place.piece; ++piece) {
    const PathEnd lower = piece == from.place.piece
                              ? end(from)
                              : PathEnd{{piece, axis_.landscape().lower_end(piece)}, false};
    const PathEnd upper = piece == to.place.piece
                              ? end(to)
                              : PathEnd{{piece, axis_.landscape().upper_end(piece)}, false};
    if (lower.place.r < upper.place.r)
      add_terms(sum, periods_.between(lower, upper, energy, allowed), 1);
  }
  // The second term holds V'', and so has a meaning as long as V does not jump.
  std::fill(sum.begin() + (jumps_ ? 1 : 2), sum.end(), 0);
  return sum;
}

Junction WellPhase::junction(const Place& start, const std::vector<TurningPoint>& points,
                             const BigFloat& energy, std::optional<Series<BigFloat>>& barrier) {
  Landscape& landscape = axis_.landscape();
  const double rough = to_double(energy);
  const double r = landscape.upper_end(0);
  const auto allowed = [&](int piece) { return landscape.potential({piece, r}) < rough; };
  const auto approach = [&](const Place& turning) {
    const PathEnd edge{{turning.piece, r}, false};
    const bool open = allowed(turning.piece);
    return JunctionApproach{turning.r < r ? periods_.between({turning}, edge, energy, open)
                                          : periods_.between(edge, {turning}, energy, open),
                            periods_.integrands(edge.place, energy, open), open, turning.r < r};
  };
  const auto own_turning_point = [&](int piece) {
    for (const TurningPoint& point : points) {
      if (point.place.piece == piece && point.rising && !point.at_jump) return point.place;
    }
    if (const auto place = continued_turning_point(piece, allowed(piece) ? 1 : -1, rough))
      return *place;
    throw Failure("the potential on one side of the junction has no turning point to expand about");
  };
  Junction terms{.buried = buried_};
  const Place inner = inner_airy_ ? own_turning_point(0) : start;
  if (inner_airy_) terms.inner_well = periods_.between({start}, {inner}, energy, true);
  terms.inner = approach(inner);
  const Place outer = own_turning_point(1);
  terms.outer = approach(outer);
  if (!points.back().rising)
    barrier = periods_.between({outer}, {points.back().place}, energy, false);
  return terms;
}

WellTerms WellPhase::at(const BigFloat& energy, bool widths) {
  const std::vector<TurningPoint> left = axis_.path_out(Side::left, to_double(energy));
  const std::vector<TurningPoint> right = axis_.path_out(Side::right, to_double(energy));
  WellTerms terms;
  terms.uniform = uniform_;
  if (at_junction_) {
    terms.junction = junction(left.front().place, right, energy, terms.barrier[1]);
    terms.uniform[1] = uniform_[1] && terms.barrier[1];
    return terms;
  }
  terms.well = across(left.front(), right.front(), energy, true);
  for (const int side : {0, 1}) {
    std::vector<TurningPoint> path = side == 0 ? left : right;
    terms.uniform[side] = uniform_[side] && path.size() == 2;
    if (path.size() % 2 == 1 || !(widths || uniform_[side])) continue;
    if (const auto sigma = axis_.horizon_number(side == 0 ? Side::left : Side::right, energy)) {
      terms.absorption[side] = -expm1(-4 * big_pi() * abs(*sigma)) * (*sigma < 0 ? -1 : 1);
      path.back().at_jump = false;  // it is a true turning point, however near the horizon
    }
    crude_ = crude_ || path.size() > 2;
    Series<BigFloat>& barrier = terms.barrier[side].emplace();
    for (std::size_t k = 0; k < path.size(); k += 2) {
      add_terms(barrier, across(path[k + 1 - side], path[k + side], energy, false), 1);
    }
  }
  return terms;
}

}  // namespace quasibound
