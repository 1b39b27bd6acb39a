#include "methods/roots/level_count.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "numerics/algorithms/roots.hpp"

namespace quasibound {
namespace {

/// Double arithmetic resolves no level that is nearer a threshold than this share of it.
constexpr double finest_binding = 3e-14;

/// Of the counted phase, beside those that its whole turns need.
constexpr int phase_bits = 16;
/// From so near its goal a chord of the phase gives the level to a thousandth of a spacing.
constexpr double near_radians = 0.03;
/// A solution that grows by so many bits under a barrier has forgotten how it started at the wall.
constexpr double forgetful_bits = 6;
/// Levels of different wells may lie as close as double resolves.
constexpr double crowded_share = 1e-14;

struct Enclosure {
  Side side = Side::left;
  double closed_below = 0;
  std::optional<Landmark> wall{};
  /// At r = 0 of an even problem, which is solved on its right half.
  std::optional<Wall> mirror{};
};

class ClosedWell {
 public:
  ClosedWell(Shooting& shooting, const Level& level)
      : shooting_(shooting), landscape_(shooting.landscape()), nodes_(level.overtone) {
    const bool even = landscape_.is_even();
    const Well* well = &landscape_.well(level.well);
    const std::vector<Well>& wells = landscape_.wells();
    const auto index = static_cast<std::size_t>(well - wells.data());
    if (even) well = &wells[std::max(index, wells.size() - 1 - index)];
    bottom_ = mark(well->bottom);
    for (Enclosure& boundary : sides_) enclose(boundary, *well, level.well.has_value());
    if (even) {
      const bool off_centre = level.well && 2 * index + 1 != wells.size();
      const bool odd = !off_centre && nodes_ % 2 == 1;
      mirror_ = Wall{{0, 0.0}, odd};
      if (off_centre) {
        note_ = "the even one of the pair of levels that this well and its mirror image share";
      } else {
        sides_[0] = {Side::left, HUGE_VAL, {}, mirror_};
        nodes_ /= 2;
        stride_ = 2;
      }
    }
    collect_bottoms(level.well.has_value());
    if (!level.well && wells.size() > 1) append_note(note_, landscape_.list_of_wells());
  }

  ClosedLevel solve(int overtone) {
    const double goal = (nodes_ + 1) * pi<double>();
    double low = std::ranges::min(bottoms_, {}, &Landmark::potential).potential;
    if (has_pit() && ceiling(low) > low) {
      for (double step = level_scale(); phase(low) > goal; step *= 2) low -= step;
    }
    // The bottom of a potential that depends on the frequency may sink with it, and a ripple may be
    // lower.
    const bool has_ripples = std::ranges::any_of(landscape_.landmarks(), &Landmark::ripple);
    const bool may_sink =
        (shooting_.problem().frequency_dependent || has_ripples) && ceiling(low) > low;
    for (int tries = 0; may_sink && phase(low) > goal; ++tries) {
      if (tries == 8) throw Failure("the well has no lowest level");
      low -= (std::min(sides_[1].closed_below, ceiling(low)) - low) / 2;
    }
    double reached = 0;
    std::array limits{sides_[0].closed_below, sides_[1].closed_below, HUGE_VAL};
    std::ranges::sort(limits);
    for (const double limit : limits) {
      if (limit <= low) continue;
      const double top = ceiling(low);
      if (top <= low) break;
      if (const auto energy = search(low, std::min(limit, top), limit <= top, goal, reached)) {
        return finished(*energy, low);
      }
      if (limit > top) break;
      low = limit;
    }
    const int held = static_cast<int>(reached / pi<double>());
    throw Failure(untrapped_note(overtone, stride_ == 1 ? held : -1));
  }

 private:
  /// A landmark; for a finite end, a place clear of it.
  Landmark mark(int index) const {
    constexpr double clearance_share = 2e-3;
    Landmark landmark = landscape_.landmarks()[index];
    const int piece = landmark.place.piece;
    const double end = index == 0 ? landscape_.lower_end(piece) : landscape_.upper_end(piece);
    if (landmark.kind != LandmarkKind::end || !isfinite(end)) return landmark;
    const Side side = index == 0 ? Side::left : Side::right;
    if (is_singular(side)) {
      landmark.place = floor_of_pit(side, end);
      landmark.potential = landscape_.potential(landmark.place);
    } else {
      landmark.place.r = std::lerp(end, landscape_.typical_place(piece), clearance_share);
    }
    return landmark;
  }

  /// Whether V may fall without bound at that end.
  bool is_singular(Side side) const {
    const RadialProblem& problem = shooting_.problem();
    const std::vector<Landmark>& marks = landscape_.landmarks();
    return problem.typed && end_of(problem, side).kind == EndKind::regular_centre &&
           (side == Side::left ? marks.front() : marks.back()).potential < 0;
  }

  /// Whether a level may lie under every bottom: by a singular end, or by an attractive delta.
  bool has_pit() const {
    return is_singular(Side::left) || is_singular(Side::right) ||
           std::ranges::any_of(shooting_.problem().deltas,
                               [](const Expression& c) { return constant_value<double>(c) < 0; });
  }

  /// Confining a wave to a distance t in x from the end costs about 1/t^2, so a level sits where
  /// V + 1/t^2 is least. If that keeps falling up to the next landmark, it is some way before it.
  Place floor_of_pit(Side side, double end) const {
    constexpr double fallback_share = 0.3;
    const std::vector<Landmark>& marks = landscape_.landmarks();
    const auto [piece, next] = (side == Side::left ? marks[1] : marks.end()[-2]).place;
    std::vector<double> grid = landscape_.grid(piece);
    if (side == Side::right) std::ranges::reverse(grid);
    double before = end;
    double way = 0;
    double least = HUGE_VAL;
    for (const double r : grid) {
      if (abs(r - end) >= abs(next - end)) break;
      way += abs(r - before) / landscape_.dr_dx({piece, (r + before) / 2});
      const double cost = landscape_.potential({piece, r}) + 1 / (way * way);
      if (cost > least) return {piece, before};
      least = cost;
      before = r;
    }
    const double typical = landscape_.typical_place(piece);
    return {piece,
            std::lerp(end, abs(next - end) < abs(typical - end) ? next : typical, fallback_share)};
  }

  void enclose(Enclosure& boundary, const Well& well, bool chosen) {
    const int sign = outward(boundary.side);
    const int own = sign < 0 ? well.left : well.right;
    boundary.closed_below = closed_below(shooting_, boundary.side);
    for (const int crest : landscape_.crests()) {
      if (chosen ? crest != own : (crest - own) * sign < 0) continue;
      const auto rank = [](const Landmark& wall) {
        return std::pair(!wall.ripple, wall.potential);
      };
      if (!boundary.wall || rank(mark(crest)) > rank(*boundary.wall)) {
        boundary.wall = mark(crest);
      }
    }
    if (chosen && boundary.wall) boundary.closed_below = -HUGE_VAL;
  }

  void collect_bottoms(bool chosen) {
    const double rounding =
        1e-9 * abs(landscape_.typical_place(bottom_.place.piece) - bottom_.place.r);
    // Within rounding of a node the sign of the solution is noise.
    const auto on_right_half = [&](Landmark bottom) {
      if (sides_[0].mirror && bottom.place.r < rounding) bottom.place.r = 0;
      return bottom;
    };
    bottoms_ = {bottom_ = on_right_half(bottom_)};
    for (const Well& well : landscape_.wells()) {
      const Landmark other = mark(well.bottom);
      if (chosen || other.ripple || abs(other.place.r - bottom_.place.r) < rounding) continue;
      if (sides_[0].mirror && other.place.r < -rounding) continue;
      const Landmark inside = on_right_half(other);
      if (is_inside(inside, bottom_.potential)) bottoms_.push_back(inside);
    }
  }

  bool is_inside(const Landmark& bottom, double energy) const {
    return std::ranges::none_of(sides_, [&](const Enclosure& side) {
      return energy >= side.closed_below && side.wall &&
             (bottom.place.r - side.wall->place.r) * outward(side.side) > 0;
    });
  }

  /// Minus infinity if an end leaks without a barrier.
  double ceiling(double energy) const {
    double top = HUGE_VAL;
    for (const Enclosure& side : sides_) {
      if (energy < side.closed_below) continue;
      if (!side.wall) return -HUGE_VAL;
      top = std::min(top, side.wall->potential);
    }
    return top;
  }

  double wavenumber(double energy, const Landmark& at) {
    const double depth = abs(energy - landscape_.potential(at.place));
    return sqrt(std::max(depth, 1e-14 * abs(energy) + 1e-200));
  }

  static double log2_size(const Solution<double>& wave, double k) {
    return static_cast<double>(wave.power) + log2_abs(wave.factor) +
           log2_abs(norm(wave.value) + norm(wave.slope) / (k * k)) / 2;
  }

  /// A crest at a junction may be the inner edge of its barrier. The wall is then at the outer one.
  Place wall_place(const Enclosure& boundary, double energy) {
    const Landmark& crest = *boundary.wall;
    if (crest.kind != LandmarkKind::junction || energy >= crest.potential) return crest.place;
    const int sign = outward(boundary.side);
    std::vector<TurningPoint> points = landscape_.turning_points(energy);
    if (sign < 0) std::ranges::reverse(points);
    const auto exit = std::ranges::find_if(points, [&](const TurningPoint& point) {
      return point.rising == (sign < 0) && (point.place.r - crest.place.r) * sign >= 0;
    });
    return exit == points.end() ? crest.place : exit->place;
  }

  /// The solutions from one side: two from a wall on a thin barrier, else one.
  std::vector<Solution<double>> waves(const Enclosure& boundary, double energy,
                                      const Place& place) {
    const bool crowded = bottoms_.size() > 1;
    const Accuracy accuracy{crowded ? precision_bits<double>()
                                    : phase_bits + std::ilogb(nodes_ + 1)};
    const Trial<double> trial = shooting_.trial<double>({energy, Unknown::energy}, accuracy);
    const auto from = [&](const std::optional<Wall>& wall) {
      const Path path =
          shooting_.plan({boundary.side, false, wall}, place, trial.frequency, accuracy);
      return shooting_.shoot(path, place, trial).psi;
    };
    if (boundary.mirror || energy < boundary.closed_below) return {from(boundary.mirror)};
    const Place wall = wall_place(boundary, energy);
    const Solution<double> level = from(Wall{wall, false});
    if (!crowded && energy < boundary.wall->potential &&
        log2_size(level, wavenumber(energy, bottom_)) > forgetful_bits)
      return {level};
    return {level, from(Wall{wall, true})};
  }

  /// About the height of the lowest level above the bottom: where (V - V_0) (x - x_0)^2 reaches 1.
  double level_scale() {
    const Place& bottom = bottom_.place;
    const std::vector<double>& grid = landscape_.grid(bottom.piece);
    double way = 0;
    const auto reaches_one = [&](auto r, auto end) {
      for (double before = bottom.r; r != end; ++r) {
        way += abs(*r - std::exchange(before, *r)) / landscape_.dr_dx({bottom.piece, *r});
        if ((landscape_.potential({bottom.piece, *r}) - bottom_.potential) * way * way > 1)
          return true;
      }
      return false;
    };
    const auto next = std::ranges::upper_bound(grid, bottom.r);
    if (!reaches_one(next, grid.end())) reaches_one(std::reverse_iterator(next), grid.rend());
    return way > 0 && isfinite(way) ? std::max(1 / (way * way), 1e-30) : 1;
  }

  double phase(double energy) {
    const double k = wavenumber(energy, bottom_);
    double sum = 0;
    for (const Enclosure& boundary : sides_) {
      const std::vector<Solution<double>> arrived = waves(boundary, energy, bottom_.place);
      for (const Solution<double>& wave : arrived) {
        const double angle = atan2(k * wave.value.re, -outward(boundary.side) * wave.slope.re);
        sum += (wave.nodes * pi<double>() + std::fmod(angle + 2 * pi<double>(), pi<double>())) /
               static_cast<double>(arrived.size());
      }
    }
    phases_.push_back({energy, sum});
    return sum;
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
  double level_between(const Sample<double>& below, const Sample<double>& above, double goal) {
    const bool crowded = bottoms_.size() > 1;
    const auto excess = [&](double energy) {
      const double miss = phase(energy) - goal;
      return !crowded && abs(miss) < near_radians && known_slope() ? 0 : miss;
    };
    const double share = crowded || has_pit() ? crowded_share : near_radians / 30 / (nodes_ + 1);
    const double energy = bracketed_root(excess, below, above, (above.x - below.x) * share);
    if (!crowded && energy == phases_.back().x) slope_ = known_slope();
    if (!slope_) return energy;
    return std::clamp(energy - (phases_.back().value - goal) / *slope_, below.x, above.x);
  }

  /// The level between two energies, if it is there. `reached` becomes the highest phase seen.
  std::optional<double> search(double low, double high, bool at_threshold, double goal,
                               double& reached) {
    const auto excess = [&](double energy) { return phase(energy) - goal; };
    const double first_step = std::min(isfinite(high) ? (high - low) / 2 : level_scale(),
                                       low > 1e-30 ? std::max(low, level_scale()) : HUGE_VAL);
    std::optional<Sample<double>> below;
    for (double energy = low + first_step;;) {
      const Sample<double> sample{energy, excess(energy)};
      if (sample.value >= 0) {
        if (!below) below = {low, excess(low)};
        if (below->value > 0) return std::nullopt;
        return level_between(*below, sample, goal);
      }
      below = sample;
      if (energy > high) return std::nullopt;
      reached = sample.value + goal;
      const double rest = high - energy;
      if (at_threshold && rest < finest_binding * std::max(abs(high), high - low)) {
        return unresolved(high, reached);
      }
      if (rest == 0 && !is_worth_passing(high, sample.value, (high - low) / goal))
        return std::nullopt;
      // The levels crowd under a threshold, and under a broad plateau.
      const bool crowded = at_threshold || shooting_.has_opaque_plateau(energy);
      energy = rest == 0 ? high + (high - low) / goal
                         : std::min(low + 4 * (energy - low), crowded ? high - rest / 4 : high);
    }
  }

  /// The true level may lie under the top of the barrier although that of the closed well does not.
  bool is_worth_passing(double top, double excess, double step) const {
    constexpr double margin = 0.3;
    return excess > -margin * pi<double>() &&
           std::ranges::none_of(sides_, [&](const Enclosure& side) {
             return top < side.closed_below && top + step >= side.closed_below;
           });
  }

  /// Under a threshold with a 1/r tail the levels never end, and none above it has a number.
  std::optional<double> unresolved(double threshold, double reached) {
    const double before = phase(threshold - 16 * finest_binding * abs(threshold) - 1e-13);
    if (threshold != 0 && reached - before > 1) {
      throw Failure("the level lies too near the threshold for its nodes to be counted");
    }
    return std::nullopt;
  }

  /// Where the level is large, so that both solutions grow on their way there.
  void choose_bottom(double energy) {
    double best = -HUGE_VAL;
    for (const Landmark& bottom : bottoms_) {
      if (!is_inside(bottom, energy) || bottom.potential > energy) continue;
      const double k = wavenumber(energy, bottom);
      double size = 0;
      for (const Enclosure& boundary : sides_) {
        const Solution<double> wave = waves(boundary, energy, bottom.place).front();
        size += log2_size(wave, k);
      }
      if (size > best) bottom_ = bottom;
      best = std::max(best, size);
    }
  }

  double spacing(double energy, double low) {
    double room = energy - low;
    for (const Enclosure& side : sides_) {
      if (energy < side.closed_below) room = std::min(room, side.closed_below - energy);
    }
    if (slope_) return std::min(2 * room, pi<double>() / *slope_);
    const double here = phase(energy);
    const double step = 0.01 * room / (nodes_ + 1);
    double gap = std::min(2 * room, pi<double>() * step / abs(here - phase(energy - step)));
    // A level of another well is a sudden step in the phase.
    const auto has_neighbour = [&] {
      return phase(energy + 0.45 * gap) - phase(energy - 0.45 * gap) > 1.5 * pi<double>();
    };
    for (; bottoms_.size() > 1 && has_neighbour(); gap /= 4) {
      if (gap < 1e-11 * abs(energy)) {
        throw Failure("two levels in different wells are too close to be told apart");
      }
    }
    return gap;
  }

  ClosedLevel finished(double energy, double low) {
    if (bottoms_.size() > 1) choose_bottom(energy);
    ClosedLevel level{
        {energy, spacing(energy, low), Unknown::energy}, {.place = bottom_.place}, ceiling(energy)};
    for (BoundaryCondition* end : {&level.matching.left, &level.matching.right}) {
      end->radiates = energy >= closed_below(shooting_, end->side);
      level.open_ends += end->radiates ? 1 : 0;
    }
    level.matching.left.wall = mirror_;
    level.note = note_;
    return level;
  }

  Shooting& shooting_;
  Landscape& landscape_;
  int nodes_;
  int stride_ = 1;  ///< levels of the whole line for each one of the half
  std::array<Enclosure, 2> sides_{Enclosure{Side::left}, Enclosure{Side::right}};
  std::optional<Wall> mirror_;
  Landmark bottom_;
  std::vector<Landmark> bottoms_;
  std::string note_;
  std::vector<Sample<double>> phases_;  ///< all that were computed
  std::optional<double> slope_;         ///< of the phase at the level
};

}  // namespace

double closed_below(Shooting& shooting, Side side) {
  const RadialProblem& problem = shooting.problem();
  const End& end = end_of(problem, side);
  if (end.reflects()) return HUGE_VAL;
  if (end.at_horizon()) return problem.frequency_dependent ? -HUGE_VAL : 0;
  if (const auto threshold = shooting.threshold(side)) return *threshold;
  const std::vector<Landmark>& marks = shooting.landscape().landmarks();
  const double rise = side == Side::left ? marks[0].potential - marks[1].potential
                                         : marks.back().potential - marks.end()[-2].potential;
  return rise > 0 ? HUGE_VAL : -HUGE_VAL;
}

ClosedLevel closed_level(Shooting& shooting, const Level& level) {
  return ClosedWell(shooting, level).solve(level.overtone);
}

std::string untrapped_note(int overtone, int trapped) {
  std::string start = fmt::format("level {} lies above the barrier", overtone);
  if (trapped < 0 || trapped > overtone) return start;
  if (trapped == 0) return start + ": the well traps no level";
  if (trapped == 1) return start + ": the well traps n = 0 only";
  return fmt::format("{}: the well traps n = 0 to {}", start, trapped - 1);
}

}  // namespace quasibound
