#include <fmt/core.h>

#include "methods/potential/barrier_top.hpp"
#include "methods/roots/by_damping.hpp"
#include "methods/roots/continuation.hpp"
#include "methods/roots/locate.hpp"
#include "methods/roots/polish.hpp"

namespace quasibound {
namespace {

/// The chart is z = (k - k_0)/eps, for the wavenumber k at the foot of the barrier, in which high
/// overtones are evenly spaced. Its value and slope at eps = 0 follow from the second order of the
/// barrier-top series (Iyer and Will, Phys. Rev. D 35, 3621, eq. 1.5), with alpha = n + 1/2:
///
///   omega^2 = V - i eps alpha sqrt(-2 V'')
///             + eps^2 [(1 + 4 alpha^2) V''''/(32 V'') - (7 + 60 alpha^2) (V'''/V'')^2/288].
std::optional<Seed> followed_from_top(Shooting& shooting, const Matching& matching,
                                      const BarrierTop& top, int overtone) {
  const double alpha = overtone + 0.5;
  const double k0 = sqrt(top.crest.potential - top.foot);
  const double spacing = sqrt(-2 * top.curvature) / (2 * k0);
  const double second_order = (1 + 4 * alpha * alpha) * top.fourth / (32 * top.curvature) -
                              (7 + 60 * alpha * alpha) * square(top.third / top.curvature) / 288;
  const Point z0(0, -alpha * spacing);
  const Point z1 = (second_order - z0 * z0) / (2 * k0);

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
  return follow_root(path, {{0, z0}, {tiny, z0 + z1 * tiny}});
}

std::string in_figures(const Point& omega) {
  return fmt::format("{:.6g}{:+.6g}i", omega.re, omega.im);
}

/// The mode that is number n by damping, and what is to be said if it is not the one followed.
void settle_label(Shooting& shooting, const BarrierTop& top, int overtone,
                  const std::optional<Seed>& followed, Located& mode) {
  try {
    const CountedMode counted = mode_by_damping(shooting, mode.matching, top, overtone, followed);
    mode.seed = counted.seed;
    mode.matching.place = counted.place;
  } catch (const Failure& failure) {
    const std::string uncounted = fmt::format("the modes could not be counted: {}", failure.what());
    if (!followed) {
      throw Failure(fmt::format("overtone {} could not be followed from the barrier top, and {}",
                                overtone, uncounted));
    }
    mode.doubtful = true;
    mode.note = fmt::format("this is overtone {} of the barrier top, but {}", overtone, uncounted);
    return;
  }
  if (followed && followed->value == mode.seed.value) return;
  mode.doubtful = true;
  mode.note = fmt::format(
      "{}; this row gives the mode that is number {} by damping, {}",
      followed ? fmt::format("overtone {} of the barrier top, {}, is not number {} by damping",
                             overtone, in_figures(followed->value), overtone)
               : fmt::format("overtone {} could not be followed from the barrier top", overtone),
      overtone, in_figures(mode.seed.value));
}

}  // namespace

Located ringdown_mode(Shooting& shooting, int overtone) {
  constexpr int highest_overtone = 40;  // beyond it a mode is too near the imaginary axis for a ray
  if (overtone > highest_overtone) {
    throw Failure(fmt::format("ringdown modes are converged up to n = {} only", highest_overtone));
  }
  const BarrierTop top = barrier_top(shooting.problem(), shooting.landscape());
  if (!top.objection.empty()) throw Failure(top.objection);
  Located mode{.matching = {{Side::left, true}, {Side::right, true}, top.crest.place},
               .open_ends = 2,
               .ringdown = true};
  const bool typed = shooting.problem().typed;

  // For typed formulas the count needs the larger part of the budget.
  WorkBudget& budget = shooting.budget();
  const double kept = typed ? 0.8 * budget.left() : 0;
  budget.set_left(budget.left() - kept);
  std::optional<Seed> followed;
  try {
    followed = followed_from_top(shooting, mode.matching, top, overtone);
  } catch (const OutOfWork&) {
    if (!typed) throw;
  }
  budget.set_left(budget.left() + kept);
  shooting.set_semiclassical(1);

  if (followed) mode.seed = *followed;
  if (typed) {
    settle_label(shooting, top, overtone, followed, mode);
  } else if (!followed) {
    // A reason that holds at the barrier top is the one to give.
    const Point omega =
        sqrt(Point(top.crest.potential, -(overtone + 0.5) * sqrt(-2 * top.curvature)));
    for (const BoundaryCondition& end : {mode.matching.left, mode.matching.right})
      shooting.plan(end, top.crest.place, {omega, Unknown::omega}, {});
    throw Failure(fmt::format("overtone {} could not be followed from the barrier top", overtone));
  }
  return mode;
}

}  // namespace quasibound
