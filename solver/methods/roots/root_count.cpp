#include "methods/roots/root_count.hpp"

#include <fmt/core.h>

namespace quasibound {
namespace {

/// By how much log f is meant to miss its prediction, and by how much it may. A zero that a step
/// passes closely turns the phase by nearly pi.
constexpr double intended_miss = 0.3;
constexpr double largest_miss = 0.7;
/// Of log f in one step, however well it is predicted.
constexpr double largest_change = 4;
/// Of the longest step. The first is so short that it cannot hide a whole turn.
constexpr double first_step_share = 1.0 / 16;
/// Of the distance from the origin. A shorter step is lost in the errors of f.
constexpr double shortest_share = 1e-13;

/// The branch of a logarithm that is nearest to the expected value.
Point on_branch(const Point& log, const Point& expected) {
  return {log.re, expected.im + std::remainder(log.im - expected.im, 2 * std::numbers::pi)};
}

}  // namespace

BlockedContour::BlockedContour(const Point& place)
    : Failure(
          fmt::format("a root or a singular point lies on the contour, at {}", in_figures(place))),
      where(place) {}

int CountedContour::count() const {
  const double turn = samples.back().log.im - samples.front().log.im;
  return static_cast<int>(std::lround(turn / (2 * std::numbers::pi)));
}

// By parts, the integral of (z - z_0) d(log f) is that of -log f dz. On each step log f is taken
// for the parabola through the sample before.
Point CountedContour::mean() const {
  Point integral;
  for (std::size_t k = 1; k < samples.size(); ++k) {
    const Sample& from = samples[k - 1];
    const Sample& to = samples[k];
    const Point step = to.z - from.z;
    integral += ((from.log + to.log) / 2 - samples.front().log) * step;
    if (k == 1) continue;
    const Sample& before = samples[k - 2];
    constexpr double most_uneven = 4;  // a shorter step before says little about the bend
    if (!(abs(from.z - before.z) * most_uneven > abs(step) && abs(step) > 0)) continue;
    const Point bend =
        ((to.log - from.log) / step - (from.log - before.log) / (from.z - before.z)) /
        (to.z - before.z);
    integral -= bend * step * step * step / 6;
  }
  return samples.front().z - integral / Point(0, 2 * std::numbers::pi * count());
}

void RootCount::walk(Samples& samples, const Point& to, const Point* known) const {
  Point slope;
  double step = first_step_share * longest_step_(samples.back().z);
  if (samples.size() > 1) {
    const CountedContour::Sample& before = samples[samples.size() - 2];
    slope = (samples.back().log - before.log) / (samples.back().z - before.z);
    step = abs(samples.back().z - before.z);
  }
  for (bool arrived = false; !arrived;) {
    const CountedContour::Sample last = samples.back();
    const double rest = abs(to - last.z);
    step = std::min({step, longest_step_(last.z), largest_change / abs(slope)});
    const bool arrives = rest <= step;
    // No step is left that would be mostly noise.
    step = arrives ? rest : std::min(step, rest / 2);
    const Point z = arrives ? to : last.z + (to - last.z) * (step / rest);
    const Point expected = last.log + slope * (z - last.z);
    const Point log = on_branch(arrives && known ? *known : logarithm_(z), expected);
    const double miss = abs(log - expected);
    if (miss <= largest_miss) {
      samples.push_back({z, log});
      slope = (log - last.log) / (z - last.z);
      step *= std::min(2.0, sqrt(intended_miss / miss));
      arrived = arrives;
    } else {
      step /= 3;
    }
    if (!arrived && !(step > shortest_share * abs(z))) throw BlockedContour(z);
  }
}

CountedContour RootCount::around(const Polygon& corners) const {
  const Point first = logarithm_(corners.front());
  CountedContour contour{corners, {{corners.front(), first}}};
  for (std::size_t k = 1; k < corners.size(); ++k) walk(contour.samples, corners[k]);
  walk(contour.samples, corners.front(), &first);
  return contour;
}

std::array<CountedContour, 2> RootCount::divided(const CountedContour& whole,
                                                 const HalfPlane& first) const {
  // The contour is taken twice, so that each part is one run of it.
  const Samples& once = whole.samples;
  const Point turns = once.back().log - once.front().log;
  const std::size_t size = once.size() - 1;
  const auto sample = [&](std::size_t k) {
    const std::size_t laps = k / size;
    return CountedContour::Sample{once[k % size].z,
                                  once[k % size].log + turns * static_cast<double>(laps)};
  };
  const auto is_in_first = [&](std::size_t k) { return first.depth(sample(k).z) > 0; };
  // The point of the line between the samples k and k + 1.
  const auto crossing = [&](std::size_t k) {
    const CountedContour::Sample from = sample(k);
    const CountedContour::Sample to = sample(k + 1);
    const double share = first.depth(from.z) / (first.depth(from.z) - first.depth(to.z));
    const Point z = from.z + (to.z - from.z) * share;
    const Point expected = from.log + (to.log - from.log) * share;
    const Point log = on_branch(logarithm_(z), expected);
    if (abs(log - expected) <= largest_miss) return CountedContour::Sample{z, log};
    // A zero lies near this step, which is walked again.
    Samples step{from};
    walk(step, z, &log);
    const CountedContour::Sample reached = step.back();
    walk(step, to.z, &to.log);
    if (abs(step.back().log - to.log) > largest_miss) throw BlockedContour(z);
    return reached;
  };

  std::size_t entry = 0;
  while (entry < size && (is_in_first(entry) || !is_in_first(entry + 1))) ++entry;
  if (entry == size) throw BlockedContour(first.through);
  std::array parts{CountedContour{clipped(whole.corners, first), {crossing(entry)}},
                   CountedContour{clipped(whole.corners, first.opposite()), {}}};
  std::size_t k = entry + 1;
  for (; is_in_first(k); ++k) parts[0].samples.push_back(sample(k));
  const CountedContour::Sample exit = crossing(k - 1);
  parts[1].samples.push_back(exit);
  for (; k <= entry + size; ++k) parts[1].samples.push_back(sample(k));

  const CountedContour::Sample start = parts[0].samples.front();
  // The sample before the exit gives the walk its first slope, unless it lies too near for that.
  Samples cut{sample(parts[0].samples.size() - 1 + entry), exit};
  if (abs(exit.z - cut[0].z) < abs(parts[1].samples[1].z - exit.z)) cut[0] = parts[1].samples[1];
  walk(cut, start.z, &start.log);
  parts[0].samples.insert(parts[0].samples.end(), cut.begin() + 1, cut.end());
  const Point shift = start.log + turns - cut.back().log;
  for (std::size_t j = cut.size() - 1; j > 0; --j)
    parts[1].samples.push_back({cut[j].z, cut[j].log + shift});
  return parts;
}

}  // namespace quasibound
