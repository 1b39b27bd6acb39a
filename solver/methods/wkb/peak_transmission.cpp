#include "methods/wkb/peak_transmission.hpp"

#include <numeric>

#include <fmt/core.h>

#include "methods/wkb/gamow.hpp"
#include "methods/wkb/leaking_level.hpp"
#include "methods/wkb/local_level.hpp"
#include "methods/wkb/local_series.hpp"
#include "numerics/algorithms/homotopy.hpp"
#include "numerics/failure.hpp"

namespace quasibound {

std::optional<BigFloat> peak_transmitted_share(const LocalExpansion<BigFloat>& peak,
                                               const BigFloat& energy, int bits) {
  constexpr Strides strides{.first = 1.0 / 16, .shortest = 1e-12};
  constexpr int passing_bits = 20;  // of the roots on the way, which only start the next stride
  // A root that moves further in one stride, for its size, may be another one.
  constexpr double longest_move = 1.0 / 8;
  constexpr double least_size = 0.1;
  const Series<BigFloat> unit = peak.tunnelling_terms(1);
  const auto correct = [&](double strength, SecantRoot<BigFloat>& trial, const BigComplex& last) {
    const auto is_near = [&](const BigComplex& i_k) {
      return abs(i_k - last) < (abs(last) + least_size) * longest_move;
    };
    const auto miss = [&](const BigComplex& i_k, bool /*active*/) -> BigComplex {
      if (!is_near(i_k)) return NAN;
      const Series<BigFloat> terms = peak.tunnelling_terms(i_k.re);
      const BigFloat corrections = std::accumulate(terms.begin() + 2, terms.end(), BigFloat());
      return terms[0] + terms[1] + corrections * strength - energy;
    };
    const BigFloat tolerance =
        ldexp(BigFloat(1), strength == 1 ? -bits - passing_bits : -passing_bits);
    return secant_search(trial, miss, tolerance, true, Convergence::modulus) && is_near(trial.at) &&
           trial.slope.re / unit[1] > 0;
  };
  const auto i_k =
      continued_root<BigFloat>({(energy - unit[0]) / unit[1], unit[1]}, 0, strides, correct);
  if (!i_k) return std::nullopt;
  return 1 / (1 + exp(2 * big_pi() * i_k->at.re));
}

Estimate peak_transmission(const RadialProblem& problem, const Level& level,
                           const Settings& settings) {
  const int order = settings.order.value_or(default_peak_order);
  const int bits = bits_for_digits(settings.digits + 4);
  const WorkingPrecision precision(2 * bits + 5 * order + 32);
  PotentialWell well(problem, level, settings);
  const LocalRequest request{well.bottom(), level.overtone};
  const LocalLevel local = local_level(problem, request, settings);
  const BigFloat& energy = local.chosen.energy.re;
  // The Gamow width has a known error, so the distance from it bounds this one's.
  Estimate estimate = gamow_level(well, energy, local.error, settings);
  estimate.work = local.work;

  const BigFloat slope = level_slope(problem, request, local.chosen, settings);
  if (!(slope > 0)) throw Failure("the resummed d(omega^2)/dn is not positive");

  std::array<std::optional<BigFloat>, 2> widths;
  for (const Side side : {Side::left, Side::right}) {
    const bool leaks = well.path_out(side, to_double(energy)).size() % 2 == 0;
    if (!leaks) continue;
    const Landmark& crest = well.crest(side);
    if (crest.kind != LandmarkKind::maximum) throw Failure("the barrier has no smooth top");
    LocalExpansion<BigFloat> peak(problem, crest);
    peak.expand(energy, order);
    const std::optional<BigFloat> share = peak_transmitted_share(peak, energy, bits);
    if (!share) {
      throw Failure(fmt::format(
          "at order {} the series at the maximum has no root connected to the leading one", order));
    }
    widths[index_of(side)] = -slope * *share / (4 * big_pi());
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
