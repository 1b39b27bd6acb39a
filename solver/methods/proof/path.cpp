#include "methods/proof/path.hpp"

#include <algorithm>

namespace quasibound::proof {

// A series needs about as many terms for these e-folds as for this share of its radius.
Pace Pace::at_point(int bits) { return {bits, std::max(5.0, bits / 14.0), 0.45}; }

// A disc that is wide enough to need so few bits is to exclude a second mode from a wide box, and
// shorter steps widen that a hundredfold.
Pace Pace::over_disc(int bits) { return bits < 32 ? Pace{bits, 1, 0.15} : Pace{bits, 2, 0.3}; }

// A step loses its e-folds in the sum, in Gronwall's factor and in the Wronskian.
int Pace::working_bits() const { return bits + 40 + static_cast<int>(6 * reach); }

PathPlanner::PathPlanner(const BallEquation& equation) {
  for (int k = 0; k < 2; ++k) {
    for (const Ball& coefficient : equation.polynomials[k])
      numerators_[k].push_back(coefficient.rough());
    std::ranges::reverse(numerators_[k]);
  }
  for (const Singularity& point : equation.singularities)
    singularities_.emplace_back(point.place.rough(), point.orders[2]);
}

std::array<Point, 2> PathPlanner::coefficients(const Point& s) const {
  std::array<Point, 2> values{};
  for (int k = 0; k < 2; ++k) {
    for (const Point& coefficient : numerators_[k]) values[k] = values[k] * s + coefficient;
    for (const auto& [place, order] : singularities_) {
      for (int times = 0; times < order; ++times) values[k] = values[k] / (s - place);
    }
  }
  return values;
}

double PathPlanner::rate(const Point& s) const {
  const auto [q, p] = coefficients(s);
  return abs(p) + std::sqrt(abs(q));
}

Point PathPlanner::exponent_gap(const Point& s) const {
  const auto [q, p] = coefficients(s);
  return sqrt(p * p - q * 4);
}

double PathPlanner::step(const Point& s, const Point& direction, double longest,
                         const Pace& pace) const {
  // Many singular points together may change P_2 as much as five at the least distance.
  constexpr double crowd = 5;
  double length = std::min(longest, pace.reach / rate(s));
  double nearness = 0;
  for (const auto& [place, order] : singularities_) {
    length = std::min(length, pace.share * abs(s - place));
    nearness += order / abs(s - place);
  }
  length = std::min(length, crowd * pace.share / nearness);
  // The reach bears on the cost alone, so a step may pass it a little.
  constexpr double leeway = 1.25;
  constexpr double shrinking = 0.8;
  while (length * rate(s + direction * length) > leeway * pace.reach) length *= shrinking;
  return length;
}

std::vector<double> PathPlanner::shares(const Point& from, const Point& to,
                                        const Pace& pace) const {
  const double whole = abs(to - from);
  if (whole == 0) return {1};
  std::vector<double> ends;
  for (double done = 0; done < 1;) {
    check_step_count(ends.size());
    const double length = step(from + (to - from) * done, (to - from) / whole, whole, pace);
    const double next = done + length / whole;
    if (!(next > done)) throw Failure("a singular point of the equation lies between its two ends");
    done = std::min(next, 1.0);
    ends.push_back(done);
  }
  return ends;
}

void check_step_count(std::size_t steps) {
  constexpr std::size_t most_steps = 50'000;
  if (steps > most_steps) throw Failure("the wave has too many wavelengths between its two ends");
}

}  // namespace quasibound::proof
