#include <fmt/core.h>

#include "methods/potential/barrier_top.hpp"
#include "methods/roots/by_damping.hpp"
#include "methods/roots/continuation.hpp"
#include "methods/roots/level_count.hpp"
#include "methods/roots/locate.hpp"
#include "methods/roots/polish.hpp"

namespace quasibound {
namespace {

/// The bracket of the barrier-top series (Iyer and Will, Phys. Rev. D 35, 3621, eq. 1.5), with
/// alpha = n + 1/2:
///
///   omega^2 = V - i eps alpha sqrt(-2 V'')
///             + eps^2 [(1 + 4 alpha^2) V''''/(32 V'') - (7 + 60 alpha^2) (V'''/V'')^2/288].
double second_order(const BarrierTop& top, double alpha) {
  return (1 + 4 * alpha * alpha) * top.fourth / (32 * top.curvature) -
         (7 + 60 * alpha * alpha) * square(top.third / top.curvature) / 288;
}

/// The first order of that series.
Point parabolic_mode(const BarrierTop& top, int overtone) {
  return sqrt(Point(top.crest.potential, -(overtone + 0.5) * sqrt(-2 * top.curvature)));
}

/// The chart is z = (k - k_0)/eps, for the wavenumber k at the foot of the barrier, in which high
/// overtones are evenly spaced. Its value and slope at eps = 0 follow from that series.
std::optional<Seed> followed_from_top(Shooting& shooting, const Matching& matching,
                                      const BarrierTop& top, int overtone) {
  const double alpha = overtone + 0.5;
  const double k0 = sqrt(top.crest.potential - top.foot);
  const double spacing = sqrt(-2 * top.curvature) / (2 * k0);
  const Point z0(0, -alpha * spacing);
  const Point z1 = (second_order(top, alpha) - z0 * z0) / (2 * k0);

  // The next term is about that of the spacing itself, squared.
  const double next_term = square(alpha * spacing / k0) * alpha / 8;
  constexpr double first_miss = 0.1;
  const double first_eps =
      std::min({1.0, sqrt(first_miss / next_term), 3 * first_miss * spacing / abs(z1)});
  constexpr double tiny_share = 1e-3;
  const double tiny = first_eps * tiny_share;
  const RootPath path{
      .to_chart =
          [&](const Point& omega, double eps) {
            return ((top.foot == 0 ? omega : sqrt(omega * omega - top.foot)) - k0) / eps;
          },
      .from_chart =
          [&](const Point& z, double eps) {
            return top.foot == 0 ? z * eps + k0 : sqrt(square(z * eps + k0) + top.foot);
          },
      .spacing = spacing,
      .condition_at =
          [&](double eps, const Seed& guess) {
            shooting.set_semiclassical(eps);
            return matching_condition(shooting, matching, guess);
          },
      .tolerated_miss = 0.06,
      .first_step = 1 / tiny_share - 1,
      .longest_step = 1};
  const std::optional<Seed> root = follow_root(path, {{0, z0}, {tiny, z0 + z1 * tiny}});
  // A mode gets onto the imaginary axis by meeting its mirror image, and neither keeps its name.
  constexpr double axis_share = 1e-2;  // of a spacing
  return root && root->value.re > axis_share * root->spacing ? root : std::nullopt;
}

/// The barrier top, if it has modes of its own.
std::optional<BarrierTop> ringing_top(Shooting& shooting) {
  for (const Side side : {Side::left, Side::right}) {
    if (closed_below(shooting, side) == HUGE_VAL) return std::nullopt;
  }
  try {
    BarrierTop top = barrier_top(shooting.problem(), shooting.landscape());
    if (top.objection.empty()) return top;
  } catch (const Failure&) {
    return std::nullopt;
  }
  return std::nullopt;
}

Matching matching_at(const BarrierTop& top) {
  return {{Side::left, true}, {Side::right, true}, top.crest.place};
}

/// With a share of the work that is left.
std::optional<Seed> followed_within(Shooting& shooting, const BarrierTop& top, int overtone,
                                    double share) {
  constexpr int highest_overtone = 40;  // beyond it a mode is too near the imaginary axis for a ray
  if (overtone > highest_overtone) return std::nullopt;
  WorkBudget& budget = shooting.budget();
  const double kept = (1 - share) * budget.left();
  budget.set_left(budget.left() - kept);
  const auto restored = [&](const std::optional<Seed>& followed) {
    budget.set_left(budget.left() + kept);
    shooting.set_semiclassical(1);
    return followed;
  };
  try {
    return restored(followed_from_top(shooting, matching_at(top), top, overtone));
  } catch (const OutOfWork&) {
    if (share == 1) throw;
    return restored(std::nullopt);
  }
}

Located numbered_by_damping(Shooting& shooting, int overtone, KeptCount& count) {
  if (!count) count = std::make_shared<DampingOrder>(shooting, true);
  Located mode = located(shooting, count->number(overtone));
  append_note(mode.note, count->ranks_axis() ? "numbered by damping"
                                             : "numbered by damping, off the imaginary axis");
  return mode;
}

/// The same among the modes with Re omega > 0.
Located oscillating_by_damping(Shooting& shooting, int overtone, KeptCount& count) {
  const auto search = [&] {
    for (int rank = 0, n = 0;; ++rank) {
      Located mode = numbered_by_damping(shooting, rank, count);
      if (mode.seed.unknown != Unknown::damping && n++ == overtone) return mode;
    }
  };
  std::string obstacle;
  if (const std::optional<Located> mode = unless_failed(search, &obstacle)) return *mode;
  if (!count || !count->ranks_axis()) throw Failure(obstacle);
  // A root on the axis may be refused, as an algebraically special one is.
  count = std::make_shared<DampingOrder>(shooting, false);
  return search();
}

bool is_same_mode(const Seed& followed, const CountedMode& counted) {
  constexpr double same_share = 0.01;  // of a spacing
  return abs(followed.value - counted.seed.value) < same_share * counted.seed.spacing;
}

/// Whether the ranks by damping go on from the last overtone below this one that can be followed.
bool count_continues_top(Shooting& shooting, const BarrierTop& top, int overtone,
                         KeptCount& count) {
  if (!count) count = std::make_shared<DampingOrder>(shooting, true);
  try {
    count->number(overtone);
    for (int lower = overtone - 1; lower >= 0 && count->ranks_axis(); --lower) {
      if (const std::optional<Seed> followed = followed_within(shooting, top, lower, 1))
        return is_same_mode(*followed, count->number(lower));
    }
    return count->ranks_axis();
  } catch (const Failure&) {
    return false;
  }
}

/// The mode that is number n by damping, and what is to be said if it is not the one followed.
Located counted_under(Shooting& shooting, const BarrierTop& top, int overtone,
                      const std::optional<Seed>& followed, KeptCount& count) {
  const double bend = sqrt(-2 * top.curvature);
  DampingOrder::Expectation expected{parabolic_mode(top, overtone),
                                     bend / (2 * sqrt(top.crest.potential - top.foot + bend))};
  // A far feature can carry the followed mode so far out that it says nothing about the others.
  if (followed && followed->value.re < 2 * abs(expected.omega)) expected.omega = followed->value;
  Located mode{.matching = matching_at(top), .open_ends = 2, .ringdown = true};
  if (followed) expected.known = CountedMode{mode.seed = *followed, mode.matching};
  try {
    if (!count) count = std::make_shared<DampingOrder>(shooting, false);
    const CountedMode counted = count->number(overtone, expected);
    if (followed && is_same_mode(*followed, counted)) return mode;
    mode = located(shooting, counted);
  } catch (const Failure& failure) {
    const std::string uncounted = fmt::format("the modes could not be counted: {}", failure.what());
    if (!followed) {
      throw Failure(fmt::format("overtone {} could not be followed from the barrier top, and {}",
                                overtone, uncounted));
    }
    mode.doubtful = true;
    mode.note = fmt::format("this is overtone {} of the barrier top, but {}", overtone, uncounted);
    return mode;
  }
  mode.doubtful = true;
  mode.note = fmt::format(
      "{}; this row gives the mode that is number {} by damping, {}",
      followed ? fmt::format("overtone {} of the barrier top, {}, is not number {} by damping",
                             overtone, in_figures(followed->value), overtone)
               : fmt::format("overtone {} could not be followed from the barrier top", overtone),
      overtone, in_figures(mode.seed.frequency().omega));
  return mode;
}

}  // namespace

Located ringdown_mode(Shooting& shooting, int overtone, KeptCount& count) {
  const std::optional<BarrierTop> top = ringing_top(shooting);
  if (!top) return oscillating_by_damping(shooting, overtone, count);

  // A top that is so flat or so low that its series fails at once may have no mode to follow.
  constexpr double weak_share = 0.8;  // of the first order
  const bool weak = abs(second_order(*top, 0.5)) > weak_share * sqrt(-2 * top->curvature) / 2;
  // Then, and for typed formulas, the count needs the larger part of the budget.
  const bool typed = shooting.problem().typed;
  constexpr double following_share = 0.2;
  const double share = typed || weak ? following_share : 1;
  const std::optional<Seed> followed = followed_within(shooting, *top, overtone, share);
  if (weak && !followed && (overtone == 0 || !followed_within(shooting, *top, 0, share)))
    return numbered_by_damping(shooting, overtone, count);
  if (typed) return counted_under(shooting, *top, overtone, followed, count);
  const Matching matching = matching_at(*top);
  if (followed) return {.seed = *followed, .matching = matching, .open_ends = 2, .ringdown = true};

  if (count_continues_top(shooting, *top, overtone, count))
    return numbered_by_damping(shooting, overtone, count);

  // A reason that holds at the barrier top is the one to give.
  const Point omega = parabolic_mode(*top, overtone);
  for (const BoundaryCondition& end : {matching.left, matching.right})
    shooting.plan(end, matching.place, {omega, Unknown::omega}, {});
  throw Failure(fmt::format("overtone {} could not be followed from the barrier top", overtone));
}

}  // namespace quasibound
