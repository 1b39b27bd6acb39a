#include "methods/roots/closed_well.hpp"

#include <algorithm>

namespace quasibound {
namespace {

/// Of the counted phase, beside those that its whole turns need.
constexpr int phase_bits = 16;
/// A solution that grows by so many bits under a barrier has forgotten how it started at the wall.
constexpr double forgetful_bits = 6;

double log2_size(const Solution<double>& wave, double k) {
  return static_cast<double>(wave.power) + log2_abs(wave.factor) +
         log2_abs(norm(wave.value) + norm(wave.slope) / (k * k)) / 2;
}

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

ClosedWell::ClosedWell(Shooting& shooting, const Level& level)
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
    }
  }
  collect_bottoms(level.well.has_value());
  if (!level.well && wells.size() > 1) append_note(note_, landscape_.list_of_wells());
}

Landmark ClosedWell::mark(int index) const {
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

bool ClosedWell::is_singular(Side side) const {
  const RadialProblem& problem = shooting_.problem();
  const std::vector<Landmark>& marks = landscape_.landmarks();
  return problem.typed && end_of(problem, side).kind == EndKind::regular_centre &&
         (side == Side::left ? marks.front() : marks.back()).potential < 0;
}

bool ClosedWell::has_pit() const {
  return is_singular(Side::left) || is_singular(Side::right) ||
         std::ranges::any_of(shooting_.problem().deltas,
                             [](const Expression& c) { return constant_value<double>(c) < 0; });
}

// Confining a wave to a distance t in x from the end costs about 1/t^2, so a level sits where
// V + 1/t^2 is least. If that keeps falling up to the next landmark, it is some way before it.
Place ClosedWell::floor_of_pit(Side side, double end) const {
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

void ClosedWell::enclose(Enclosure& boundary, const Well& well, bool chosen) {
  const int sign = outward(boundary.side);
  const int own = sign < 0 ? well.left : well.right;
  boundary.closed_below = closed_below(shooting_, boundary.side);
  for (const int crest : landscape_.crests()) {
    if (chosen ? crest != own : (crest - own) * sign < 0) continue;
    const auto rank = [](const Landmark& wall) { return std::pair(!wall.ripple, wall.potential); };
    if (!boundary.wall || rank(mark(crest)) > rank(*boundary.wall)) {
      boundary.wall = mark(crest);
    }
  }
  if (chosen && boundary.wall) boundary.closed_below = -HUGE_VAL;
}

void ClosedWell::collect_bottoms(bool chosen) {
  constexpr double place_share = 1e-9;  // far above the rounding of an extremum
  const double rounding =
      place_share * abs(landscape_.typical_place(bottom_.place.piece) - bottom_.place.r);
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

bool ClosedWell::is_inside(const Landmark& bottom, double energy) const {
  return std::ranges::none_of(sides_, [&](const Enclosure& side) {
    return energy >= side.closed_below && side.wall &&
           (bottom.place.r - side.wall->place.r) * outward(side.side) > 0;
  });
}

double ClosedWell::ceiling(double energy) const {
  double top = HUGE_VAL;
  for (const Enclosure& side : sides_) {
    if (energy < side.closed_below) continue;
    if (!side.wall) return -HUGE_VAL;
    top = std::min(top, side.wall->potential);
  }
  return top;
}

double ClosedWell::wavenumber(double energy, const Landmark& at) {
  // A level at the height of V there still needs a k, whose square does not underflow.
  constexpr double resolved_depth = 1e-14;
  constexpr double least_depth = 1e-200;
  const double depth = abs(energy - landscape_.potential(at.place));
  return sqrt(std::max(depth, resolved_depth * abs(energy) + least_depth));
}

Place ClosedWell::wall_place(const Enclosure& boundary, double energy) {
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

std::vector<Solution<double>> ClosedWell::waves(const Enclosure& boundary, double energy,
                                                const Place& place) {
  const bool crowded = is_crowded();
  const Accuracy accuracy{crowded ? precision_bits<double>() : phase_bits + std::ilogb(nodes_ + 1)};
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

double ClosedWell::level_scale() {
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
  return way > 0 && isfinite(way) ? std::max(1 / (way * way), least_level_scale) : 1;
}

double ClosedWell::phase(double energy) {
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
  return sum;
}

void ClosedWell::choose_bottom(double energy) {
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

Matching ClosedWell::matching(double energy) {
  const auto leaks = [&](Side side) { return energy >= closed_below(shooting_, side); };
  return {
      {Side::left, leaks(Side::left), mirror_}, {Side::right, leaks(Side::right)}, bottom_.place};
}

}  // namespace quasibound
