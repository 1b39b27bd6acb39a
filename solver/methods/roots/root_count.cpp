#include "methods/roots/root_count.hpp"

#include <fmt/core.h>

#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// A zero beside a step turns the phase by nearly pi, which is well above this.
constexpr double largest_change = 1.3;
/// Of the distance from the origin. A shorter step is lost in the errors of f.
constexpr double shortest_share = 1e-11;

}  // namespace

Point RootCount::sample(const Point& z) {
  const auto known = samples_.find({z.re, z.im});
  if (known != samples_.end()) return known->second;
  return samples_[{z.re, z.im}] = logarithm_(z);
}

void RootCount::add_edge(const Point& from, const Point& to, Integrals& sum) {
  const Point middle = (from + to) / 2;
  const double step = abs(to - from);
  constexpr double most_growth = 2.5;
  if (step <= std::min({longest_step_(from), longest_step_(to), most_growth * sum.last_step})) {
    const Point first = sample(from);
    Point change = sample(to) - first;
    change.im = std::remainder(change.im, 2 * std::numbers::pi);
    if (abs(change) <= largest_change) {
      // A part that is short only because its edge is says as much as a longer one.
      sum.last_step = std::max(step, std::min(sum.last_step, step * largest_change / abs(change)));
      sum.change += change;
      sum.moment += middle * change;
      return;
    }
  }
  if (!(step > shortest_share * abs(middle))) {
    throw Failure(fmt::format("a root or a singular point lies on the contour, at {:.6g}{:+.6g}i",
                              middle.re, middle.im));
  }
  add_edge(from, middle, sum);
  add_edge(middle, to, sum);
}

Zeros RootCount::inside(const std::vector<Point>& corners) {
  constexpr double first_share = 1.0 / 256;
  Integrals sum{.last_step = first_share * longest_step_(corners.front())};
  for (std::size_t k = 0; k < corners.size(); ++k)
    add_edge(corners[k], corners[(k + 1) % corners.size()], sum);
  const Point turn(0, 2 * std::numbers::pi);
  return {static_cast<int>(std::lround((sum.change / turn).re)), sum.moment / turn};
}

}  // namespace quasibound
