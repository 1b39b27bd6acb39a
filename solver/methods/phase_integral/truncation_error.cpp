#include "methods/phase_integral/truncation_error.hpp"

#include <algorithm>

namespace quasibound {
namespace {

/// With this margin and the shares below, the errors cover about 97% of random_modes(1, 1000).
constexpr double error_margin = 2;

double width_ratio(const ComplexLevel& level, const ComplexLevel& unit) {
  const double ratio = unit.width() == 0 ? 1 : to_double(level.width() / unit.width());
  return isfinite(ratio) ? ratio : HUGE_VAL;
}

double width_distance(const ComplexLevel& level, const ComplexLevel& from) {
  return abs(width_ratio(level, from) - 1);
}

double level_distance(const ComplexLevel& level, const ComplexLevel& from) {
  return abs(level.offset - from.offset);
}

/// From the sum of two terms and the last four sums. The level converges quickly, so the distance
/// of an earlier sum is scaled down by the rate at which the distances have fallen.
double level_error_of(std::span<const ComplexLevel, 5> levels, int terms) {
  constexpr double slowing = 2;       // of that rate, as an asymptotic series nears its least term
  constexpr double by_chance = 1.25;  // any of the three distances may be small by chance
  std::array<double, 4> distance{};
  for (int k = 0; k < 4; ++k) distance[k] = level_distance(levels[k], levels[4]);
  const double late = std::max({distance[1], distance[2], distance[3]});
  const double rate =
      std::min(1.0, slowing * std::pow(late / distance[0], 1.0 / std::max(1, terms - 5)));
  return error_margin * by_chance * (distance[3] + rate * (distance[2] + rate * distance[1]));
}

}  // namespace

AssessedLevel by_plain_sum(LevelSearch& search, int terms) {
  const std::vector<ComplexLevel> levels = search.levels(std::array{terms, 4, 6});
  const ComplexLevel& own = levels[0];
  return {own, terms,
          error_margin * std::max(level_distance(levels[1], own), level_distance(levels[2], own)),
          error_margin * std::max(width_distance(levels[1], own), width_distance(levels[2], own))};
}

AssessedLevel by_borel_sum(LevelSearch& search, int terms) {
  // The widths converge slowly. The earlier sums guard against the last two agreeing by chance.
  constexpr double second_share = 0.4;
  constexpr double third_share = 0.1;
  // At the edge of a layer the terms enter in pairs, and end. Two sums lack the last pair there.
  const bool layer = search.phase().layer().has_value();
  const int second = !layer       ? terms - 2
                     : terms == 4 ? 1
                                  : 2 * std::min((terms - 1) / 2, edge_terms - 1);
  const std::vector<ComplexLevel> levels =
      search.levels(std::array{2, std::max(1, second - 1), second, terms - 1, terms});
  const ComplexLevel& own = levels[4];
  const double energy_error =
      layer
          ? error_margin * std::max({level_distance(levels[1], own), level_distance(levels[2], own),
                                     level_distance(levels[3], own)})
          : level_error_of(std::span<const ComplexLevel, 5>(levels), terms);
  return {own, terms, energy_error,
          error_margin *
              (width_distance(levels[3], own) + second_share * width_distance(levels[2], own) +
               third_share * width_distance(levels[1], own))};
}

AssessedLevel by_median(LevelSearch& search, int most_terms) {
  std::vector<int> counts{2};
  for (int count = most_terms / 2; count <= most_terms; ++count) counts.push_back(count);
  std::vector<ComplexLevel> levels = search.levels(counts);
  const ComplexLevel plain = levels.front();
  levels.erase(levels.begin());
  const ComplexLevel first = levels.front();
  const std::size_t middle = levels.size() / 2;
  // The range leaves out the furthest sum on either side.
  const std::size_t last = levels.size() - 2;
  std::ranges::sort(levels, {}, [](const ComplexLevel& level) {
    return isfinite(level.offset) ? level.offset : HUGE_VAL;
  });
  const double offset = levels[middle].offset;
  const double energy_error = level_distance(levels[1], levels[last]);
  std::ranges::sort(levels, {}, [&](const ComplexLevel& x) { return width_ratio(x, plain); });
  ComplexLevel& median = levels[middle];
  median.offset = offset;
  AssessedLevel found{
      median, most_terms, energy_error,
      error_margin * (width_distance(levels[1], median) + width_distance(levels[last], median))};
  if (search.phase().layer()) {
    // All sums but the first have the same terms at the edges of the layer.
    found.energy_error += error_margin * level_distance(first, median);
    found.width_error += error_margin * width_distance(first, median);
  }
  return found;
}

}  // namespace quasibound
