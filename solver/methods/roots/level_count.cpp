#include "methods/roots/level_count.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "numerics/algorithms/roots.hpp"

namespace quasibound {
namespace {

/// Double arithmetic resolves no level that is nearer a threshold than this share of it.
constexpr double finest_binding = 3e-14;

/// A level is found to this share of a spacing, which a chord of the phase gives from so near its
/// goal.
constexpr double level_share = 1e-3;
constexpr double near_radians = 0.03;

/// Levels of different wells may lie as close as double resolves.
constexpr double crowded_share = 1e-14;

class LevelCount {
 public:
  LevelCount(Shooting& shooting, const Level& level)
      : shooting_(shooting),
        well_(shooting, level),
        overtone_(level.overtone),
        goal_((well_.nodes() + 1) * pi<double>()) {}

  ClosedLevel solve() {
    double low = energy_under_level();
    std::array limits{well_.sides()[0].closed_below, well_.sides()[1].closed_below, HUGE_VAL};
    std::ranges::sort(limits);
    for (const double limit : limits) {
      if (limit <= low) continue;
      const double top = well_.ceiling(low);
      if (top <= low) break;
      const double high = std::min(limit, top);
      if (const auto energy = near_guess(low, high)) return finished(*energy, low);
      if (const auto energy = search(low, high, limit <= top)) return finished(*energy, low);
      if (limit > top) break;
      low = limit;
    }
    const int held = static_cast<int>(reached_ / pi<double>());
    throw Failure(untrapped_note(overtone_, well_.is_halved() ? -1 : held));
  }

 private:
  double phase(double energy) { return phases_.emplace_back(energy, well_.phase(energy)).value; }
  Sample<double> excess_at(double energy) { return {energy, phase(energy) - goal_}; }

  /// An energy under the level.
  double energy_under_level() {
    constexpr int most_descents = 8;  // each by half of the way to the top
    double low = well_.floor();
    if (!(well_.ceiling(low) > low)) return low;
    if (well_.has_pit()) {
      for (double step = well_.level_scale(); phase(low) > goal_; step *= 2) low -= step;
    }
    // The bottom of a potential that depends on the frequency may sink with it, and a ripple may be
    // lower.
    const bool may_sink = shooting_.problem().frequency_dependent ||
                          std::ranges::any_of(shooting_.landscape().landmarks(), &Landmark::ripple);
    for (int count = 0; may_sink && phase(low) > goal_; ++count) {
      if (count == most_descents) throw Failure("the well has no lowest level");
      low -= (std::min(well_.sides()[1].closed_below, well_.ceiling(low)) - low) / 2;
    }
    return low;
  }

  /// The level, if it is where the model expects it and between two energies.
  std::optional<double> near_guess(double low, double high) {
    constexpr double reach = 0.2;  // in spacings
    const RadialProblem& problem = shooting_.problem();
    const std::optional<Guess> guess =
        problem.first_guess ? problem.first_guess(overtone_, problem.mass.to_double())
                            : std::nullopt;
    if (!guess) return std::nullopt;
    const double lower = std::max(square(guess->omega - reach * guess->spacing), low);
    const double upper = square(guess->omega + reach * guess->spacing);
    if (!(lower < upper && upper < high * (1 - finest_binding))) return std::nullopt;
    const Sample<double> below = excess_at(lower);
    const Sample<double> above = excess_at(upper);
    if (!(below.value < 0 && above.value > 0)) return std::nullopt;
    return level_between(below, above);
  }

  /// The slope of the phase at its last sample, if an earlier one is neither too far nor too near.
  std::optional<double> known_slope() const {
    const Sample<double>& last = phases_.back();
    std::optional<double> slope;
    double nearest = 1;  // radian
    for (const Sample<double>& other : phases_) {
      const double rise = abs(other.value - last.value);
      if (rise < near_radians / 3 || rise > nearest) continue;
      nearest = rise;
      slope = rise / abs(other.x - last.x);
    }
    return slope;
  }

  /// The energy between two samples at which the phase is at its goal.
  double level_between(const Sample<double>& below, const Sample<double>& above) {
    const bool crowded = well_.is_crowded();
    const auto excess = [&](double energy) {
      const double miss = phase(energy) - goal_;
      return !crowded && abs(miss) < near_radians && known_slope() ? 0 : miss;
    };
    const double share =
        crowded || well_.has_pit() ? crowded_share : level_share / (well_.nodes() + 1);
    const double energy = bracketed_root(excess, below, above, (above.x - below.x) * share);
    if (!crowded && energy == phases_.back().x) slope_ = known_slope();
    if (!slope_) return energy;
    return std::clamp(energy - (phases_.back().value - goal_) / *slope_, below.x, above.x);
  }

  /// The level between two energies, if it is there.
  std::optional<double> search(double low, double high, bool at_threshold) {
    constexpr double growth =
        4;  // of the height of a trial above `low`, or of its nearness to a threshold
    const double first_step =
        std::min(isfinite(high) ? (high - low) / 2 : well_.level_scale(),
                 low > least_level_scale ? std::max(low, well_.level_scale()) : HUGE_VAL);
    std::optional<Sample<double>> below;
    for (double energy = low + first_step;;) {
      const Sample<double> sample = excess_at(energy);
      if (sample.value >= 0) {
        if (!below) below = excess_at(low);
        if (below->value > 0) return std::nullopt;
        return level_between(*below, sample);
      }
      below = sample;
      if (energy > high) return std::nullopt;
      reached_ = sample.value + goal_;
      const double rest = high - energy;
      if (at_threshold && rest < finest_binding * std::max(abs(high), high - low)) {
        return unresolved(high);
      }
      if (rest == 0 && !is_worth_passing(high, sample.value, (high - low) / goal_))
        return std::nullopt;
      // The levels crowd under a threshold, and under a broad plateau.
      const bool crowded = at_threshold || shooting_.has_opaque_plateau(energy);
      energy = rest == 0
                   ? high + (high - low) / goal_
                   : std::min(low + growth * (energy - low), crowded ? high - rest / growth : high);
    }
  }

  /// The true level may lie under the top of the barrier although that of the closed well does not.
  bool is_worth_passing(double top, double excess, double step) const {
    constexpr double margin = 0.3;  // in spacings: what opening the well may lower a level by
    return excess > -margin * pi<double>() &&
           std::ranges::none_of(well_.sides(), [&](const ClosedWell::Enclosure& side) {
             return top < side.closed_below && top + step >= side.closed_below;
           });
  }

  /// Under a threshold with a 1/r tail the levels never end, and none above it has a number.
  std::optional<double> unresolved(double threshold) {
    // The phase is taken so far below the last trial, which holds a level or more if they never
    // end.
    constexpr double earlier_share = 16 * finest_binding;
    constexpr double earlier_distance = 1e-13;
    const double before = phase(threshold - earlier_share * abs(threshold) - earlier_distance);
    if (threshold != 0 && reached_ - before > 1) {
      throw Failure("the level lies too near the threshold for its nodes to be counted");
    }
    return std::nullopt;
  }

  double spacing(double energy, double low) {
    double room = energy - low;
    for (const ClosedWell::Enclosure& side : well_.sides()) {
      if (energy < side.closed_below) room = std::min(room, side.closed_below - energy);
    }
    if (slope_) return std::min(2 * room, pi<double>() / *slope_);
    constexpr double chord_share = 0.01;  // of a spacing
    // Over most of a spacing on either side the phase rises by less than pi. A level of another
    // well is a sudden step of pi more.
    constexpr double side_share = 0.45;
    constexpr double steepest_rise = 1.5 * std::numbers::pi;
    constexpr double closest_levels =
        1e-11;  // of the energy; a root in double cannot tell closer ones
    const double here = phase(energy);
    const double step = chord_share * room / (well_.nodes() + 1);
    double gap = std::min(2 * room, pi<double>() * step / abs(here - phase(energy - step)));

    const auto has_neighbour = [&] {
      return phase(energy + side_share * gap) - phase(energy - side_share * gap) > steepest_rise;
    };
    for (; well_.is_crowded() && has_neighbour(); gap /= 4) {
      if (gap < closest_levels * abs(energy)) {
        throw Failure("two levels in different wells are too close to be told apart");
      }
    }
    return gap;
  }

  ClosedLevel finished(double energy, double low) {
    if (well_.is_crowded()) well_.choose_bottom(energy);
    const Matching matching = well_.matching(energy);
    return {{energy, spacing(energy, low), Unknown::energy},
            matching,
            well_.ceiling(energy),
            (matching.left.radiates ? 1 : 0) + (matching.right.radiates ? 1 : 0),
            well_.note()};
  }

  Shooting& shooting_;
  ClosedWell well_;
  int overtone_;
  double goal_;                         ///< the phase of the level
  double reached_ = 0;                  ///< the highest phase under the goal
  std::vector<Sample<double>> phases_;  ///< all that were computed
  std::optional<double> slope_;         ///< of the phase at the level
};

}  // namespace

ClosedLevel closed_level(Shooting& shooting, const Level& level) {
  return LevelCount(shooting, level).solve();
}

std::string untrapped_note(int overtone, int trapped) {
  std::string start = fmt::format("level {} lies above the barrier", overtone);
  if (trapped < 0 || trapped > overtone) return start;
  if (trapped == 0) return start + ": the well traps no level";
  if (trapped == 1) return start + ": the well traps n = 0 only";
  return fmt::format("{}: the well traps n = 0 to {}", start, trapped - 1);
}

}  // namespace quasibound
