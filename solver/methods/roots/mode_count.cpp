#include "methods/roots/mode_count.hpp"

#include <fmt/core.h>

#include "methods/roots/polish.hpp"

namespace quasibound {
namespace {

/// Of the distance from the origin. The corners of a smaller cell are too coarsely rounded.
constexpr double smallest_cell = 1e-11;
/// Of the distance between zeros. A step of the whole distance would not see a row of them.
constexpr double step_share = 0.6;

std::vector<Point> outline_of(const Polygon& region, const Chart& chart) {
  constexpr int points_an_edge = 8;
  std::vector<Point> outline;
  for (std::size_t k = 0; k < region.size(); ++k) {
    const Point edge = region[(k + 1) % region.size()] - region[k];
    for (int j = 0; j < points_an_edge; ++j)
      outline.push_back(chart.omega(region[k] + edge * j / points_an_edge));
  }
  return outline;
}

double diameter_of(const Polygon& polygon) {
  const auto [low, high] = bounding_box(polygon);
  return abs(high - low);
}

}  // namespace

ModeCount::ModeCount(Shooting& shooting, const Matching& matching, const Polygon& region,
                     const Chart& chart, int fewest_bits)
    : shooting_(shooting),
      matching_(matching),
      chart_(chart),
      jost_(shooting, matching, outline_of(region, chart), fewest_bits),
      count_([this](const Point& z) { return jost_.logarithm(chart_.omega(z)); },
             [this](const Point& z) {
               const Point omega = chart_.omega(z);
               // Above the axis reflections die away.
               const double step = std::max(step_share * room(omega) * abs(omega / z), z.im / 2);
               return std::min({step, abs(z) / 2, diameter_ / 3});
             }) {}

// A reflection turns its phase once as the wavenumber changes by pi over the extent.
double ModeCount::room(const Point& omega) const {
  double room = abs(omega) / 2;
  const double turn = std::numbers::pi / jost_.extent();
  for (const Side side : {Side::left, Side::right}) {
    const Point k = sqrt(omega * omega - shooting_.threshold(side).value_or(0));
    room = std::min(room, std::min(turn, abs(k) / 4) * abs(k / omega));
  }
  return room;
}

CountedContour ModeCount::around(const Polygon& cell) {
  diameter_ = diameter_of(cell);
  CountedContour contour = count_.around(cell);
  if (contour.count() < 0) {
    const Point omega = chart_.omega(contour.mean());
    throw Failure(fmt::format("the Wronskian has a pole near {}", in_figures(omega, 4)));
  }
  return contour;
}

Seed ModeCount::guess_in(const CountedContour& cell) const {
  const Point z = cell.mean();
  const Point omega = chart_.omega(z);
  return {omega, std::min(room(omega), diameter_of(cell.corners) * abs(z / omega)), Unknown::omega,
          std::max(jost_.bits(), Accuracy{}.bits)};
}

std::optional<CountedMode> ModeCount::single_mode(const CountedContour& cell) {
  if (!(depth_inside(cell.corners, cell.mean()) > 0)) return std::nullopt;
  const Seed guess = guess_in(cell);
  const Matching matching = best_matching(shooting_, matching_, guess, jost_.places());
  constexpr double radius = 0.5;
  const auto root = nearby_root(matching_condition(shooting_, matching, guess), guess, radius);
  if (!root || !(depth_inside(cell.corners, chart_.z(root->value)) > 0)) return std::nullopt;
  return CountedMode{*root, matching};
}

CountedMode ModeCount::unresolved(const CountedContour& cell) {
  Seed guess = guess_in(cell);
  const std::string place = in_figures(guess.value, 10);
  if (cell.count() == 1)
    throw Failure(fmt::format("a root lies on a pole of the normalisation, at {}", place));
  if (cell.count() > 2) throw Failure(fmt::format("{} roots coincide at {}", cell.count(), place));
  guess.spacing = room(guess.value);

  return {guess, best_matching(shooting_, matching_, guess.beside(), jost_.places()), 2};
}

// Where all the roots are in one spot, log f at the contour is that of one multiple root.
std::optional<CountedContour> ModeCount::around_cluster(const CountedContour& cell) {
  const Point mean = cell.mean();
  const double depth = depth_inside(cell.corners, mean);
  constexpr double zoom = 24;
  const double half = diameter_of(cell.corners) / zoom / 2;
  if (!(depth > 2 * half)) return std::nullopt;
  const auto rest = [&](const CountedContour::Sample& sample) {
    return sample.log.re - cell.count() * std::log(abs(sample.z - mean));
  };
  const auto [least, most] = std::ranges::minmax(cell.samples, {}, rest);
  constexpr double even_log = 0.5;
  if (rest(most) - rest(least) > even_log) return std::nullopt;
  try {
    CountedContour small = around(box(mean - Point(half, half), mean + Point(half, half)));
    if (small.count() == cell.count()) return small;
  } catch (const BlockedContour&) {
    return std::nullopt;
  }
  return std::nullopt;
}

std::vector<CountedContour> ModeCount::halves(const CountedContour& cell) {
  const auto [low, high] = bounding_box(cell.corners);
  const Point size = high - low;
  diameter_ = abs(size);
  // Not the middle, which may be an axis with its roots.
  constexpr std::array shares{0.47, 0.58, 0.39};
  for (const double share : shares) {
    try {
      const auto parts =
          count_.divided(cell, {low + size * share, size.re > size.im ? Point(0, 1) : Point(1, 0)});
      if (parts[0].count() < 0 || parts[1].count() < 0)
        throw Failure("two counts of the modes disagree");
      std::vector<CountedContour> kept;
      std::ranges::copy_if(parts, std::back_inserter(kept), &CountedContour::count);
      return kept;
    } catch (const BlockedContour&) {
      if (share == shares.back()) throw;
    }
  }
  return {};
}

std::variant<CountedMode, std::vector<CountedContour>> ModeCount::refined(
    const CountedContour& cell) {
  if (cell.count() == 1) {
    if (std::optional<CountedMode> mode = single_mode(cell)) return *mode;
  }
  if (diameter_of(cell.corners) < smallest_cell * abs(cell.corners.front()))
    return unresolved(cell);
  if (std::optional<CountedContour> small = around_cluster(cell)) return std::vector{*small};
  return halves(cell);
}

std::vector<CountedMode> ModeCount::modes_in(const CountedContour& cell) {
  std::vector<CountedMode> modes;
  std::vector<CountedContour> cells;
  if (cell.count() > 0) cells.push_back(cell);
  while (!cells.empty()) {
    auto next = refined(cells.back());
    cells.pop_back();
    if (const CountedMode* mode = std::get_if<CountedMode>(&next)) {
      modes.push_back(*mode);
    } else {
      std::ranges::move(std::get<1>(next), std::back_inserter(cells));
    }
  }
  return modes;
}

}  // namespace quasibound
