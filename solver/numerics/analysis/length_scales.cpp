#include "numerics/analysis/length_scales.hpp"

#include <fmt/core.h>

#include "numerics/analysis/denominators.hpp"
#include "numerics/analysis/polynomial_zeros.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

constexpr double nearest_share = 1e-10;
constexpr double farthest_lengths = 4e15;
/// Places that differ by less than this share of their size are one.
constexpr double coincident_share = 1e-7;
/// A hundred times nearer to an end, or farther out, than any feature, formulas go as powers, and
/// one sample to an e-fold is enough.
constexpr double asymptotic_ratio = 100;
/// sin(x) would be followed for ever.
constexpr std::size_t most_places = 20'000;

}  // namespace

LengthScales::LengthScales(const std::vector<Expression>& formulas)
    : zeros_(polynomial_zeros(polynomial_parts(formulas))) {
  if (!std::ranges::all_of(formulas, [](const Expression& x) { return x.node().rational; }))
    bounds_.emplace(std::make_shared<const Tape>(formulas));
  std::erase_if(zeros_, [](const Point& z) { return z.im < 0; });
  if (zeros_.empty()) zeros_.emplace_back(0);
  // Around a real zero a formula is a power, out to a share of the way to the next feature.
  constexpr double plain_share = 0.25;
  for (const Point& z : zeros_) {
    const double apart = separation(z.re);
    const double room = z.im == 0 ? smooth_radius(z.re, apart).value_or(apart) : 0;
    lifted_.emplace_back(z.re, z.im + plain_share * room);
  }
}

double LengthScales::separation(double place) const {
  double least = HUGE_VAL;
  for (const Point& z : zeros_) {
    if (abs(z - place) > coincident_share * abs(place)) least = std::min(least, abs(z - place));
  }
  return isfinite(least) ? least : 1;
}

double LengthScales::distance_to_zeros(double place) const {
  double least = HUGE_VAL;
  for (const Point& z : lifted_) least = std::min(least, norm(z - place));
  return sqrt(least);
}

std::optional<double> LengthScales::smooth_radius(double place, double longest) {
  if (!bounds_ || bounds_->is_smooth(place, longest)) return longest;
  if (bounds_->overflows(place)) return std::nullopt;
  constexpr double shrinking = 0.6;
  const double shortest = std::max(longest * nearest_share, abs(place) * 8 * epsilon<double>());
  for (double radius = longest * shrinking; radius > shortest; radius *= shrinking) {
    if (bounds_->is_smooth(place, radius)) return radius;
  }
  return std::nullopt;
}

double LengthScales::modest_step(double end, double step) {
  constexpr double least_disc_share = 1.0 / 8;
  constexpr int most_halvings = 30;
  for (int count = 0; bounds_ && count < most_halvings; ++count) {
    const double shorter = std::ldexp(step, -count);
    if (!bounds_->overflows(end + shorter) &&
        bounds_->is_smooth(end + shorter, least_disc_share * abs(shorter)))
      return shorter;
  }
  return step;
}

double LengthScales::typical_place(double lower, double upper) {
  const auto step_from = [&](double end) { return std::max(separation(end), abs(end) / 64) / 2; };
  if (isfinite(lower))
    return lower + modest_step(lower, std::min(step_from(lower), (upper - lower) / 2));
  if (isfinite(upper)) return upper + modest_step(upper, -step_from(upper));
  // An odd offset keeps the samples off a place that a formula singles out.
  constexpr double offset = 0.37;
  const Point& narrowest = *std::ranges::min_element(lifted_, {}, &Point::im);
  return narrowest.re + offset * narrowest.im;
}

void LengthScales::walk(double start, double behind, double end, int samples,
                        std::vector<double>& places) {
  const double sign = end > start ? 1 : -1;
  double extent = distance_to_zeros(start);
  for (const Point& z : zeros_) extent = std::max(extent, abs(z - start));
  const double near_end = isfinite(end) ? std::min(separation(end), abs(end - start)) : 0;
  const double closest = nearest_share * std::max(near_end, isfinite(end) ? abs(end) : 0);
  constexpr double efold_in = 0.63;
  constexpr double efold_out = 1.7;
  // A disc is often a third as wide as it could be, so its samples may be sparser.
  const double disc_share = std::min(2.0 / samples, 0.5);
  double radius = HUGE_VAL;
  for (double r = start; abs(r - start) < farthest_lengths * extent;) {
    const double remaining = abs(end - r);
    const double length = std::min({distance_to_zeros(r), remaining, abs(r - behind)});
    const auto smooth = smooth_radius(r, std::min(length, 2 * radius));
    if (!smooth || remaining < closest) return;
    radius = *smooth;
    double step = std::min(length / samples, disc_share * radius);
    const bool plain = radius * samples > length / 2;
    if (plain && remaining * asymptotic_ratio < near_end) step = efold_in * remaining;
    if (plain && !isfinite(end) && length > asymptotic_ratio * extent) {
      step = efold_out * length;
      radius *= 1 + efold_out;
    }
    r += sign * step;
    places.push_back(r);
    if (places.size() > most_places) {
      if (!isfinite(end) && abs(r - start) > extent) return;
      throw Failure(fmt::format("the formula varies too quickly to be followed, near {:.6g}", r));
    }
  }
}

std::vector<double> LengthScales::grid(double lower, double upper, int samples_per_length) {
  const double start = typical_place(lower, upper);
  std::vector<double> places;
  walk(start, upper, lower, samples_per_length, places);
  std::ranges::reverse(places);
  std::vector<double> rest{start};
  walk(start, lower, upper, samples_per_length, rest);
  places.insert(places.end(), rest.begin(), rest.end());
  return places;
}

}  // namespace quasibound
