#include "methods/phase_integral/phase_integral.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "methods/phase_integral/well_phase.hpp"
#include "methods/wkb/bohr_sommerfeld.hpp"
#include "methods/wkb/gamow.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// What the Airy functions at a junction may miss, in spacings and relative to the width.
constexpr double junction_level_error = 0.03;
constexpr double junction_width_error = 0.12;

/// The polynomial through values at -2, -1, 0, 1 and 2.
Series<BigFloat> through_five(const std::array<BigFloat, 5>& f) {
  const BigFloat near_even = f[3] + f[1] - 2 * f[2];
  const BigFloat far_even = f[4] + f[0] - 2 * f[2];
  return {f[2], (8 * (f[3] - f[1]) - (f[4] - f[0])) / 12, (16 * near_even - far_even) / 24,
          (f[4] - f[0] - 2 * (f[3] - f[1])) / 12, (far_even - 4 * near_even) / 24};
}

struct ComplexLevel {
  BigFloat energy;
  std::array<std::optional<BigFloat>, 2> widths{};
  double spacing = 0;

  BigFloat width() const { return widths[0].value_or(0) + widths[1].value_or(0); }
};

/// The actions at five energies around the real level.
class Stencil {
 public:
  Stencil(WellPhase& well, BigFloat centre, double step) : centre_(std::move(centre)), step_(step) {
    for (int k = 0; k < 5; ++k) terms_[k] = well.at(centre_ + BigFloat(step) * (k - 2), true);
  }

  ComplexLevel level(int overtone, int count) const {
    std::array<PhaseAndLoss, 5> sums;
    std::ranges::transform(terms_, sums.begin(),
                           [&](const WellTerms& at) { return at.summed(count); });
    const auto fitted = [&](const auto& value) {
      std::array<BigFloat, 5> values;
      std::ranges::transform(sums, values.begin(), value);
      return through_five(values);
    };
    const Series<BigFloat> phase = fitted(&PhaseAndLoss::phase);
    Series<BigComplex> condition(phase.begin(), phase.end());
    condition[0].re -= big_pi() * (overtone + 0.5);
    std::array<BigFloat, 2> losses;
    for (const int side : {0, 1}) {
      if (!terms_[2].barrier[side]) continue;
      const Series<BigFloat> loss = fitted([&](const PhaseAndLoss& at) { return at.loss[side]; });
      for (int k = 0; k < length(loss); ++k) condition[k].im += loss[k];
      losses[side] = loss[0];
    }
    BigComplex root;
    const Series<BigComplex> slope = derivative(condition);
    for (int step = 0; step < 12; ++step) root -= sum_at(condition, root) / sum_at(slope, root);
    ComplexLevel level{
        centre_ + root.re * step_, {}, pi<double>() * step_ / abs(to_double(phase[1]))};
    for (const int side : {0, 1}) {
      if (!terms_[2].barrier[side]) continue;
      level.widths[side] = root.im * step_ * losses[side] / (losses[0] + losses[1]);
    }
    return level;
  }

 private:
  BigFloat centre_;
  double step_;
  std::array<WellTerms, 5> terms_;
};

/// Secant steps from the level of the leading action, kept inside the well.
BigFloat real_level(RealAxis& axis, WellPhase& well, int count, BigFloat energy, double spacing) {
  constexpr int most_steps = 25;
  const BigFloat goal = big_pi() * (axis.level().overtone + 0.5);
  BigFloat slope = pi<double>() / spacing;
  BigFloat miss = well.at(energy, false).summed(count).phase - goal;
  for (int step = 0; step < most_steps; ++step) {
    if (abs(miss) < 1e-7) return energy;
    const BigFloat change = std::clamp(-miss / slope, (axis.bottom().potential - energy) * 0.7,
                                       (std::min(axis.rim(), 1e300) - energy) * 0.7);
    energy += change;
    const BigFloat before = std::exchange(miss, well.at(energy, false).summed(count).phase - goal);
    if ((miss - before) / change > 0) slope = (miss - before) / change;
    if (axis.rim() - energy < 1e-3 * spacing) break;
  }
  throw Failure(
      fmt::format("the corrected action has no level {} below the barrier", axis.level().overtone));
}

/// A level with the error of omega^2 and the relative error of its width.
struct Judged {
  ComplexLevel level;
  int count = 0;
  double level_error = 0;
  double width_error = 0;

  /// Adds the distance from another order. docs/approximations.md has the weights' calibration.
  Judged against(const ComplexLevel& other, double weight) const {
    const auto or_large = [](const BigFloat& x) {
      return isfinite(x) ? abs(to_double(x)) : HUGE_VAL;
    };
    return {level, count, level_error + weight * or_large(other.energy - level.energy),
            width_error +
                (level.width() == 0 ? 0 : weight * or_large(other.width() / level.width() - 1))};
  }
  double badness() const {
    return width_error + level_error / (level.spacing > 0 ? level.spacing : 1);
  }
};

/// The error of few terms shows in the next one, and that of more in the orders before.
Judged at_order(const Stencil& stencil, int overtone, int count) {
  const Judged own{stencil.level(overtone, count), count};
  if (count < 3) return own.against(stencil.level(overtone, count + 1), 2.5);
  if (count == 3 || count % 2 == 0)
    return own.against(stencil.level(overtone, count - 1), count == 3 ? 0.5 : 2);
  return own.against(stencil.level(overtone, count - 2), 2);
}

/// Any one approximant may have a pole nearby. So of those with 3 to 7 terms the most central is
/// taken, and its errors come from the second nearest of the others.
Judged best_order(const Stencil& stencil, int overtone) {
  constexpr double level_weight = 4;
  constexpr double width_weight = 5;
  std::vector<Judged> orders;
  for (int count = default_phase_terms; count >= 3; --count)
    orders.push_back({stencil.level(overtone, count), count});
  const auto distances = [&](const Judged& own, const auto& measure) {
    std::vector<double> all;
    all.reserve(orders.size());
    for (const Judged& other : orders)
      all.push_back(std::invoke(measure, own.against(other.level, 1)));
    std::ranges::sort(all);
    return all;  // the first is its own
  };
  const Judged best = std::ranges::min(orders, {}, [&](const Judged& own) {
    const std::vector<double> all = distances(own, &Judged::badness);
    return all[1] + all[2] + all[3];
  });
  // The later orders share an error that grows with the size of the third term.
  const double third = best.against(stencil.level(overtone, 2), 1).width_error;
  return {best.level, best.count, level_weight * distances(best, &Judged::level_error)[2],
          width_weight * distances(best, &Judged::width_error)[2] + third * third * third};
}

/// Adds the errors that no order shows. `plain` are the leading actions.
Judged beyond_the_series(Judged judged, const RealAxis& axis, const WellPhase& well,
                         const Actions& plain) {
  const ComplexLevel& level = judged.level;
  const auto tail = [](bool allowed) { return std::ldexp(2.0, -tail_bits(allowed)); };
  double shift = tail(true) + exp(-plain.to_other_well) / pi<double>();  // in spacings
  judged.level_error += abs(to_double(level.width())) * judged.width_error;
  judged.width_error += tail(false);
  for (const Side side : {Side::left, Side::right}) {
    const std::optional<BigFloat>& barrier = plain.barrier[side == Side::left ? 0 : 1];
    if (!barrier) continue;
    // Tunnelling also shifts the level, the more the slower a wave is at the horizon; but not if it
    // is slow only by keeping pace with the rotation.
    double sigma = abs(to_double(axis.horizon_number(side, level.energy).value_or(1)));
    if (axis.problem().frequency_dependent)
      sigma = std::max(sigma, 2 * sqrt(to_double(level.energy)));
    const double transmission = exp(-2 * to_double(*barrier));
    shift += transmission * (0.008 / square(sigma) + 0.003);
    judged.width_error += transmission * 0.015;
  }
  if (well.has_junction()) {
    shift += exp(-plain.to_junction) * junction_level_error;
    judged.width_error += (0.2 + exp(-plain.to_junction)) * junction_width_error;
  }
  if (well.is_crude()) {
    shift += 0.125;
    judged.width_error += 3;
  }
  judged.level_error += 2 * shift * level.spacing;
  return judged;
}

}  // namespace

Estimate phase_integral(const RadialProblem& problem, const Level& level, const Settings& settings,
                        double radius_share) {
  const WorkingPrecision precision(191);
  const RadialProblem leading = leading_problem(problem);
  constexpr int leading_digits = 5;
  RealAxis axis(leading, level, {.digits = leading_digits, .arithmetic = settings.arithmetic});
  const BigFloat start = quantised_energy(axis, 1, bits_for_digits(leading_digits));
  const Actions plain = axis.actions(start);
  const double spacing = pi<double>() / to_double(plain.well_slope);
  const int terms = settings.order.value_or(default_phase_terms);
  WellPhase well(axis, terms < 3 ? terms + 1 : terms, to_double(start), radius_share);
  const BigFloat centre = real_level(axis, well, std::min(terms, 3), start, spacing);
  const double room =
      std::min(axis.rim() - to_double(centre), to_double(centre) - axis.bottom().potential);
  const Stencil stencil(well, centre, std::min(spacing / 100, room / 8));

  const auto [best, count, level_error, width_error] =
      beyond_the_series(settings.order ? at_order(stencil, level.overtone, terms)
                                       : best_order(stencil, level.overtone),
                        axis, well, plain);

  Estimate estimate = leaking_level(best.energy, best.widths, level_error, width_error);
  if (best.energy > 0) {
    // A broad level is not small beside its energy.
    const BigComplex omega = sqrt(BigComplex(best.energy, best.width()));
    for (auto* share : {&estimate.im_left, &estimate.im_right}) {
      if (*share) **share *= omega.im / estimate.omega.im;
    }
    estimate.omega = omega;
  }
  estimate.work.terms = count;
  if (well.is_crude()) {
    estimate.note = "a junction or another well lies on the way, and its reflection is left out";
  } else if (width_error > 0.5 && best.width() != 0) {
    estimate.note = "neighbouring orders disagree on the width";
  }
  estimate.doubtful = !estimate.note.empty();
  note_other_wells(axis, to_double(best.energy), estimate);
  if (!isfinite(estimate.omega) || !isfinite(estimate.im_error)) {
    throw Failure(fmt::format("the resummed actions of {} terms diverge", count));
  }
  return estimate;
}

}  // namespace quasibound
