#include "methods/wkb/peak_transmission.hpp"

#include <fmt/core.h>

#include "methods/wkb/gamow.hpp"
#include "methods/wkb/leaking_level.hpp"
#include "methods/wkb/local_level.hpp"
#include "methods/wkb/local_series.hpp"
#include "numerics/failure.hpp"

namespace quasibound {

std::optional<BigFloat> peak_root(const LocalExpansion<BigFloat>& peak, const BigFloat& energy,
                                  int bits) {
  const Series<BigFloat> unit = peak.tunnelling_terms(1);
  BigFloat root = (energy - unit[0]) / unit[1];
  const auto miss = [&](const BigFloat& i_k, double strength) {
    const Series<BigFloat> terms = peak.tunnelling_terms(i_k);
    BigFloat corrections;
    for (int k = 2; k < length(terms); ++k) corrections += terms[k];
    return terms[0] + terms[1] + corrections * strength - energy;
  };
  const BigFloat nudge = ldexp(BigFloat(1), -bits);
  constexpr double shortest_stride = 1e-12;
  constexpr int most_steps = 16;
  constexpr int passing_bits = 20;  // of the roots on the way, which only start the next stride
  // A root that moves further in one stride, for its size, may be another one.
  constexpr double longest_move = 1.0 / 8;
  constexpr double least_size = 0.1;
  double strength = 0;
  for (double stride = 1.0 / 16; strength < 1;) {
    if (stride < shortest_stride) return std::nullopt;
    const double next = std::min(1.0, strength + stride);
    BigFloat trial = root;
    bool settled = false;
    for (int step = 0; step < most_steps && !settled; ++step) {
      const BigFloat here = miss(trial, next);
      const BigFloat slope = (miss(trial + nudge, next) - here) / nudge;
      trial -= here / slope;
      if (slope / unit[1] <= 0 || !(abs(trial - root) < (abs(root) + least_size) * longest_move))
        break;
      settled = log2_abs(here / slope) < (next == 1 ? -bits : -passing_bits);
    }
    stride *= settled ? 2 : 0.25;
    if (settled) {
      root = trial;
      strength = next;
    }
  }
  return root;
}

Estimate peak_transmission(const RadialProblem& problem, const Level& level,
                           const Settings& settings) {
  const int order = settings.order.value_or(default_peak_order);
  const int bits = bits_for_digits(settings.digits + 4);
  const WorkingPrecision precision(2 * bits + 5 * order + 32);
  PotentialWell well(problem, level, settings);
  const LocalLevel local =
      local_level(problem, {well.bottom(), level.overtone, {}, true}, settings);
  const BigFloat& energy = local.chosen.energy.re;
  // The Gamow width has a known error, so the distance from it bounds this one's.
  Estimate estimate = gamow_level(well, energy, local.error, settings);
  estimate.work = local.work;

  if (!(local.slope > 0)) throw Failure("the resummed d(omega^2)/dn is not positive");

  std::array<std::optional<BigFloat>, 2> widths;
  for (const Side side : {Side::left, Side::right}) {
    const bool leaks = well.path_out(side, to_double(energy)).size() % 2 == 0;
    if (!leaks) continue;
    const Landmark& crest = well.crest(side);
    if (crest.kind != LandmarkKind::maximum) throw Failure("the barrier has no smooth top");
    LocalExpansion<BigFloat> peak(problem, crest);
    peak.expand(energy, order);
    const std::optional<BigFloat> i_k = peak_root(peak, energy, bits);
    if (!i_k) {
      throw Failure(fmt::format(
          "at order {} the series at the maximum has no root connected to the leading one", order));
    }
    widths[index_of(side)] = -local.slope / (4 * big_pi() * (1 + exp(2 * big_pi() * *i_k)));
  }
  const Estimate own = leaking_level(energy, widths, 0, 0);
  const BigFloat distance = abs(own.omega.im - estimate.omega.im);
  constexpr int doubtful_ratio = 10;  // Gamow's own width is rarely off by so much
  if (abs(own.omega.im) > doubtful_ratio * abs(estimate.omega.im) ||
      doubtful_ratio * abs(own.omega.im) < abs(estimate.omega.im)) {
    estimate.doubtful = true;
    append_note(
        estimate.note,
        "the top of the barrier says little of it: Gamow's width is over tenfold different");
  }
  estimate.im_error += distance;
  estimate.omega = own.omega;
  estimate.im_left = own.im_left;
  estimate.im_right = own.im_right;
  return estimate;
}

}  // namespace quasibound
