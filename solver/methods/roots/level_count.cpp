#include "methods/roots/level_count.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "numerics/algorithms/roots.hpp"

namespace quasibound {
namespace {

/// Double arithmetic resolves no level that is nearer a threshold than this share of it.
constexpr double finest_binding = 3e-14;

/// Whether V and dr/dx are even functions of r on the whole line.
bool is_even(Shooting& shooting) {
  const RadialProblem& problem = shooting.problem();
  if (problem.pieces.size() > 1 || !problem.left.at_infinity() || !problem.right.at_infinity()) {
    return false;
  }
  const Landscape& landscape = shooting.landscape();
  std::vector<double> probes{0.013, 0.37, 1.1, 3.3, 9.1, 41};
  for (const Landmark& mark : landscape.landmarks()) {
    if (mark.kind != LandmarkKind::end) probes.push_back(mark.place.r);
  }
  // An odd part far below double precision would still show in a long result.
  const WorkingPrecision precision(bits_for_digits(1200));
  auto field = problem_evaluator<BigFloat>({problem.pieces[0].potential, problem.pieces[0].dr_dx});
  field.bind(SymbolBinder<BigFloat>(problem).at_energy(1));
  return std::ranges::all_of(probes, [&](double r) {
    const BigFloat potential = field.at(r);
    const BigFloat speed = field.value(1);
    const auto same = [](const BigFloat& x, const BigFloat& y) {
      return abs(x - y) <= abs(x) * ldexp(epsilon<BigFloat>(), 64);
    };
    return same(potential, field.at(-r)) && same(speed, field.value(1));
  });
}

struct Boundary {
  Side side = Side::left;
  double closed_below = 0;
  std::optional<Landmark> wall{};
  /// At r = 0 of an even problem, which is solved on its right half.
  std::optional<Wave> mirror{};
};

class Box {
 public:
  Box(Shooting& shooting, const Level& level)
      : shooting_(shooting), landscape_(shooting.landscape()), nodes_(level.overtone) {
    const bool even = is_even(shooting);
    const Well* well = &landscape_.well(level.well);
    const std::vector<Well>& wells = landscape_.wells();
    const auto index = static_cast<std::size_t>(well - wells.data());
    if (even) well = &wells[std::max(index, wells.size() - 1 - index)];
    bottom_ = mark(well->bottom);
    for (Boundary& boundary : sides_) enclose(boundary, *well, level.well.has_value());
    if (even) {
      const bool off_centre = level.well && 2 * index + 1 != wells.size();
      const bool odd = !off_centre && nodes_ % 2 == 1;
      mirror_ = Wave{{0, 0.0}, odd ? 0 : 1, odd ? 1 : 0};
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

  BoxLevel solve(int overtone) {
    const double goal = (nodes_ + 1) * pi<double>();
    double low = std::ranges::min(bottoms_, {}, &Landmark::potential).potential;
    // The bottom of a potential that depends on the frequency may sink with it.
    const bool may_sink = shooting_.problem().frequency_dependent && ceiling(low) > low;
    for (int tries = 0; may_sink && phase(low) > goal; ++tries) {
      if (tries == 8) throw Failure("the well has no lowest level");
      low -= (sides_[1].closed_below - low) / 2;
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
  /// A landmark; for the centre, a place clear of it.
  Landmark mark(int index) const {
    constexpr double clearance_efolds = -7;
    Landmark landmark = landscape_.landmarks()[index];
    if (index == 0) landmark.place.r = landscape_.from_stretched(0, clearance_efolds);
    return landmark;
  }

  void enclose(Boundary& boundary, const Well& well, bool chosen) {
    const int sign = outward(boundary.side);
    const int own = sign < 0 ? well.left : well.right;
    boundary.closed_below = closed_below(shooting_, boundary.side);
    for (const int crest : landscape_.crests()) {
      if (chosen ? crest != own : (crest - own) * sign < 0) continue;
      if (!boundary.wall || mark(crest).potential > boundary.wall->potential) {
        boundary.wall = mark(crest);
      }
    }
    if (chosen && boundary.wall) boundary.closed_below = -HUGE_VAL;
  }

  void collect_bottoms(bool chosen) {
    if (sides_[0].mirror) bottom_.place.r = std::max(bottom_.place.r, 0.0);
    bottoms_ = {bottom_};
    for (const Well& well : landscape_.wells()) {
      const Landmark other = mark(well.bottom);
      if (chosen || abs(other.place.r - bottom_.place.r) < 1e-9) continue;
      Landmark inside = other;
      if (sides_[0].mirror && other.place.r < -1e-9) continue;
      if (sides_[0].mirror) inside.place.r = std::max(other.place.r, 0.0);
      if (is_inside(inside, bottom_.potential)) bottoms_.push_back(inside);
    }
  }

  bool is_inside(const Landmark& bottom, double energy) const {
    return std::ranges::none_of(sides_, [&](const Boundary& side) {
      return energy >= side.closed_below && side.wall &&
             (bottom.place.r - side.wall->place.r) * outward(side.side) > 0;
    });
  }

  /// Minus infinity if an end leaks without a barrier.
  double ceiling(double energy) const {
    double top = HUGE_VAL;
    for (const Boundary& side : sides_) {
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

  /// The solutions from one side: two from a wall, else one.
  std::vector<Wave> waves(const Boundary& boundary, double energy, const Place& place) {
    const auto from = [&](const std::optional<Wave>& start) {
      return shooting_.shoot({boundary.side, false, start}, place, energy, {});
    };
    if (boundary.mirror || energy < boundary.closed_below) return {from(boundary.mirror)};
    const Place& wall = boundary.wall->place;
    return {from(Wave{wall, 1, 0}), from(Wave{wall, 0, -outward(boundary.side)})};
  }

  double phase(double energy) {
    const double k = wavenumber(energy, bottom_);
    double sum = 0;
    for (const Boundary& boundary : sides_) {
      const std::vector<Wave> arrived = waves(boundary, energy, bottom_.place);
      for (const Wave& wave : arrived) {
        const double angle =
            atan2(k * to_double(wave.value.re), -outward(boundary.side) * to_double(wave.slope.re));
        sum += (wave.nodes * pi<double>() + std::fmod(angle + 2 * pi<double>(), pi<double>())) /
               static_cast<double>(arrived.size());
      }
    }
    return sum;
  }

  /// The level between two energies, if it is there. `reached` becomes the highest phase seen.
  std::optional<double> search(double low, double high, bool at_threshold, double goal,
                               double& reached) {
    const auto excess = [&](double energy) { return phase(energy) - goal; };
    const double first_step =
        std::min(isfinite(high) ? (high - low) / 2 : 1, low > 1e-30 ? low : HUGE_VAL);
    std::optional<Sample<double>> below;
    for (double energy = low + first_step;;) {
      const Sample<double> sample{energy, excess(energy)};
      if (sample.value >= 0) {
        if (!below) below = {low, excess(low)};
        if (below->value > 0) return std::nullopt;
        const double share = bottoms_.size() > 1 ? 1e-14 : 1e-6;
        return bracketed_root(excess, *below, sample, (energy - below->x) * share);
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
      energy = rest == 0
                   ? high + (high - low) / goal
                   : std::min(low + 4 * (energy - low), at_threshold ? high - rest / 4 : high);
    }
  }

  /// The true level may lie under the top of the barrier although that of the box does not.
  bool is_worth_passing(double top, double excess, double step) const {
    constexpr double margin = 0.3;
    return excess > -margin * pi<double>() &&
           std::ranges::none_of(sides_, [&](const Boundary& side) {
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
      for (const Boundary& boundary : sides_) {
        const Wave wave = waves(boundary, energy, bottom.place).front();
        size += static_cast<double>(wave.power) +
                log2_abs(norm(wave.value) + norm(wave.slope) / (k * k)) / 2;
      }
      if (size > best) bottom_ = bottom;
      best = std::max(best, size);
    }
  }

  double spacing(double energy, double low) {
    double room = energy - low;
    for (const Boundary& side : sides_) {
      if (energy < side.closed_below) room = std::min(room, side.closed_below - energy);
    }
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

  BoxLevel finished(double energy, double low) {
    if (bottoms_.size() > 1) choose_bottom(energy);
    BoxLevel level{{energy, spacing(energy, low)}, {.place = bottom_.place}, ceiling(energy)};
    for (Source* source : {&level.matching.left, &level.matching.right}) {
      source->radiates = energy >= closed_below(shooting_, source->side);
      level.open_ends += source->radiates ? 1 : 0;
    }
    level.matching.left.wave = mirror_;
    level.note = note_;
    return level;
  }

  Shooting& shooting_;
  Landscape& landscape_;
  int nodes_;
  int stride_ = 1;  ///< levels of the whole line for each one of this box
  std::array<Boundary, 2> sides_{Boundary{Side::left}, Boundary{Side::right}};
  std::optional<Wave> mirror_;
  Landmark bottom_;
  std::vector<Landmark> bottoms_;
  std::string note_;
};

}  // namespace

double closed_below(Shooting& shooting, Side side) {
  const RadialProblem& problem = shooting.problem();
  const End& end = end_of(problem, side);
  if (end.kind == EndKind::regular_centre) return HUGE_VAL;
  if (end.kind == EndKind::horizon) return problem.frequency_dependent ? -HUGE_VAL : 0;
  if (const auto threshold = shooting.threshold(side)) return *threshold;
  const std::vector<Landmark>& marks = shooting.landscape().landmarks();
  const double rise = side == Side::left ? marks[0].potential - marks[1].potential
                                         : marks.back().potential - marks.end()[-2].potential;
  return rise > 0 ? HUGE_VAL : -HUGE_VAL;
}

BoxLevel box_level(Shooting& shooting, const Level& level) {
  return Box(shooting, level).solve(level.overtone);
}

std::string untrapped_note(int overtone, int trapped) {
  std::string start = fmt::format("level {} lies above the barrier", overtone);
  if (trapped < 0 || trapped > overtone) return start;
  if (trapped == 0) return start + ": the well traps no level";
  if (trapped == 1) return start + ": the well traps n = 0 only";
  return fmt::format("{}: the well traps n = 0 to {}", start, trapped - 1);
}

}  // namespace quasibound
