#include "methods/shooting/tail_profile.hpp"

#include <algorithm>

#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// The profile ends at so small an excess. It has the bits for that even where V cancels its limit.
constexpr double faintest_log = -700;
constexpr int profile_bits = 1150;
/// The rate is measured between these two, where a power in front of it has ceased to matter.
constexpr double near_log = -100;
constexpr double far_log = -300;

}  // namespace

std::optional<TailProfile> TailProfile::of(const Expression& excess,
                                           const std::vector<double>& grid, Side side) {
  const WorkingPrecision precision(filled_limbs(profile_bits));
  Evaluator<BigFloat> values(std::vector{excess});
  TailProfile profile;
  for (const double r : grid) {
    const double log_excess = log2_abs(values.at(r)) * std::numbers::ln2;
    if (log_excess > faintest_log && isfinite(log_excess))
      profile.samples_.push_back({r, log_excess});
  }
  if (side == Side::right) std::ranges::reverse(profile.samples_);
  const std::optional<double> near = profile.place_below(near_log, 0);
  const std::optional<double> far = profile.place_below(far_log, 0);
  if (!near || !far || *near == *far) return std::nullopt;
  const auto log_at = [&](double r) {
    return std::ranges::find(profile.samples_, r, &Sample::r)->log_excess;
  };
  profile.rate_ = (log_at(*near) - log_at(*far)) / abs(*far - *near);
  return profile;
}

double TailProfile::deepest_damping() const {
  constexpr double affordable_share = 0.8;
  return affordable_share * rate_ / 2;
}

std::optional<double> TailProfile::place_below(double log_excess, double damping) const {
  std::optional<double> place;
  double seen = -HUGE_VAL;
  for (const Sample& sample : samples_) {
    const double way = place ? abs(*place - sample.r) : 0;
    seen = std::max(seen + 2 * damping * way, sample.log_excess);
    if (seen > log_excess) break;
    place = sample.r;
  }
  return place;
}

double TailProfile::start(int bits, double damping) const {
  if (const auto place = place_below(2 * log(rate_) - bits * std::numbers::ln2, damping))
    return *place;
  throw Failure("so near the imaginary axis, the tail of V does not allow so many digits");
}

}  // namespace quasibound
