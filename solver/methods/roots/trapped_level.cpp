#include <fmt/core.h>

#include "methods/roots/by_damping.hpp"
#include "methods/roots/continuation.hpp"
#include "methods/roots/level_count.hpp"
#include "methods/roots/locate.hpp"
#include "methods/roots/polish.hpp"

namespace quasibound {
namespace {

/// How far, in spacings, a mode may lie from the level of the closed well: if nothing else can name
/// it, if it could also be followed in the mass, and if it is to be the start of that.
constexpr double widest_shift = 0.45;
constexpr double sure_shift = 0.2;
constexpr double narrow_shift = 0.1;

Located narrow_level(Shooting& shooting, const Level& level, double largest_shift) {
  ClosedLevel closed = closed_level(shooting, level);
  if (shooting.problem().frequency_dependent) {
    // The barrier moves with the frequency, and has to be there at that of the level.
    shooting.landscape().survey(closed.seed.value.re);
    closed = closed_level(shooting, level);
  }
  constexpr int first_bits = 26;  // enough for a start of the polishing, unless the noise says not
  closed.seed.bits = first_bits;
  const auto root = nearby_root(matching_condition(shooting, closed.matching, closed.seed),
                                closed.seed, largest_shift, {.confirmed = false});
  const double energy = square((root ? *root : closed.seed).frequency().omega.re);
  if (closed.open_ends > 0 && energy > closed.ceiling && closed.ceiling > 0) {
    throw Failure(untrapped_note(level.overtone, level.overtone));
  }
  if (!root) {
    throw Failure(fmt::format("level {} of the well is too broad to be told from its neighbours",
                              level.overtone));
  }
  return {*root, closed.matching, closed.open_ends, closed.note};
}

/// For a massive field outside a horizon, the V under which its levels lie, without the mass and
/// with it: the threshold, or the plateau before a distant cosmological horizon.
std::optional<std::array<double, 2>> binding_thresholds(Shooting& shooting) {
  const RadialProblem& problem = shooting.problem();
  if (!problem.left.at_horizon() || problem.mass.is_zero()) return std::nullopt;
  if (const std::optional<double> plateau = shooting.broad_plateau())
    return std::array{0.0, *plateau};
  if (problem.right.kind != EndKind::decaying || !problem.right.threshold) return std::nullopt;
  return std::array{threshold_of(problem.right, 0.0), *shooting.threshold(Side::right)};
}

Located followed_in_mass(Shooting& shooting, const Level& level, const Shortcut& shortcut,
                         const std::string& obstacle) {
  constexpr double lightening = 0.75;
  constexpr double lightest = 1e-3;
  const Decimal mass = shooting.problem().mass;
  // The threshold is linear in mu^2.
  const std::array thresholds = *binding_thresholds(shooting);
  const auto threshold_at = [&](double t) {
    return std::lerp(thresholds[0], thresholds[1], t * t);
  };
  const auto set_share = [&](double t, double energy) {
    shooting.set_mass(t == 1 ? mass : Decimal(mass.to_double() * t), energy);
  };
  std::optional<Located> found;
  double start = 1;
  while (!found) {
    start *= lightening;
    if (start < lightest) throw Failure(obstacle);
    found = unless_failed([&] {
      set_share(start, threshold_at(start));
      return narrow_level(shooting, level, narrow_shift);
    });
  }

  // The principal number mu^2/eta of the hydrogen-like levels.
  const auto principal = [&](const Point& omega, double t) {
    return threshold_at(t) / sqrt(threshold_at(t) - omega * omega);
  };
  const double horizon = shooting.landscape().lower_end(0);
  const double eta = abs(sqrt(threshold_at(start) - found->seed.value));
  double reach = (found->matching.place.r - horizon) * eta;
  // The matching place moves with the well, which a broad level may leave for the horizon.
  const auto move_matching = [&](const Seed& guess, double t, const std::vector<double>& shares) {
    const double decay = abs(sqrt(threshold_at(t) - guess.frequency().energy));
    std::vector<Place> places;
    places.reserve(shares.size());
    for (const double share : shares) places.push_back({0, horizon + share * reach / decay});
    found->matching.place = places.front();
    if (abs(guess.value.im) < narrow_shift * guess.spacing) return;
    found->matching = best_matching(shooting, found->matching, guess, places);
    reach = (found->matching.place.r - horizon) * decay;
  };
  const RootPath path{
      .to_chart = principal,
      .from_chart = [&](const Point& nu,
                        double t) { return sqrt(threshold_at(t) - square(threshold_at(t) / nu)); },
      .spacing = found->seed.spacing * threshold_at(start) / (2 * eta * eta * eta),
      .condition_at =
          [&](double t, const Seed& guess) {
            const Point energy = guess.frequency().energy;
            set_share(t, energy.re > 0 ? energy.re : threshold_at(t));
            if (auto quick = shortcut ? shortcut(guess) : std::nullopt) {
              // A root search evaluates some thousand terms a few times.
              constexpr double shortcut_work = 2e6;
              shooting.budget().spend<double>(shortcut_work);
              return *quick;
            }
            move_matching(guess, t, {1, 0.5, 2});
            return matching_condition(shooting, found->matching, guess);
          },
      // The horizon has a ladder of modes of its own, its surface gravity apart, near Re k = 0.
      .clearance =
          [&](const Point& omega) {
            const Point k = shooting.horizon_wavenumber(Side::left, {omega, Unknown::omega});
            const double gravity = shooting.surface_gravity(Side::left);
            return std::max(gravity, abs(k.re) / 2 - 2 * gravity);
          }};
  const auto root = follow_root(path, {{start, principal(found->seed.frequency().omega, start)}});
  if (!root) {
    throw Failure(fmt::format("{}, and the level was lost on the way from mu = {:.3g}", obstacle,
                              mass.to_double() * start));
  }
  found->seed = *root;

  move_matching(root->beside(narrow_shift), 1, {1, 0.5, 0.2, 0.05, 2});
  return *found;
}

/// Whether there is one well, all of whose levels leak, so that its broad ones are the next modes.
bool is_lone_leaking_well(Shooting& shooting) {
  const Landscape& landscape = shooting.landscape();
  const std::vector<Landmark>& marks = landscape.landmarks();
  const auto is_true_well = [&](const Well& well) { return !marks[well.bottom].ripple; };
  if (shooting.problem().frequency_dependent ||
      std::ranges::count_if(landscape.wells(), is_true_well) != 1)
    return false;
  const double left = closed_below(shooting, Side::left);
  const double right = closed_below(shooting, Side::right);
  const double threshold = std::min(left, right);
  return isfinite(threshold) && (left == right || std::max(left, right) == HUGE_VAL) &&
         marks[landscape.well().bottom].potential >= threshold;
}

/// Each level is the next mode by damping that lies right of those before. That passes over another
/// family, such as the interface modes of a star.
Located continued_level(Shooting& shooting, int overtone, KeptCount& count) {
  if (!count) count = std::make_shared<DampingOrder>(shooting, true);
  constexpr double resolved_width = 0.01;  // of a spacing; narrower levels come in any order
  double highest = 0;
  for (int rank = 0, n = 0;; ++rank) {
    const CountedMode counted = count->number(rank);
    const Seed& seed = counted.seed;
    const double least = resolved_width * seed.spacing;
    if (seed.value.re < std::max(highest, least) && -seed.value.im > least) continue;
    highest = std::max(highest, seed.value.re);
    if (n++ < overtone) continue;
    Located mode = located(shooting, counted);
    append_note(mode.note, "not held by the barrier; numbered by damping");
    return mode;
  }
}

}  // namespace

Located trapped_level(Shooting& shooting, const Level& level, const Shortcut& shortcut,
                      KeptCount& count) {
  const bool binds_by_mass = binding_thresholds(shooting) && !level.well;
  std::string obstacle;
  const std::optional<Located> narrow = unless_failed(
      [&] { return narrow_level(shooting, level, binds_by_mass ? sure_shift : widest_shift); },
      &obstacle);
  if (narrow) return *narrow;
  if (binds_by_mass) return followed_in_mass(shooting, level, shortcut, obstacle);
  if (level.well || !is_lone_leaking_well(shooting)) throw Failure(obstacle);
  try {
    return continued_level(shooting, level.overtone, count);
  } catch (const Failure& uncounted) {
    throw Failure(
        fmt::format("{}, and the modes could not be counted: {}", obstacle, uncounted.what()));
  }
}

}  // namespace quasibound
