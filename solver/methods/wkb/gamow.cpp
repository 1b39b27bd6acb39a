#include "methods/wkb/gamow.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace quasibound {
namespace {

// The weights of the error estimates. docs/approximations.md says how they were calibrated.
constexpr double tunnelling_weight = 1.5;
constexpr double junction_weight = 1;
constexpr double width_floor = 0.15;
constexpr double width_weight = 2;
/// The leading action may miss n + 1/2 by this much without any fault of the level.
constexpr double innocent_offset = 0.2;

/// The first correction to K is about the number of e-folds that the barrier spans, over K; each
/// e-fold is a length on which V changes by its own size.
double opacity_error(const RealAxis& axis, Side side, double barrier) {
  const Landscape& landscape = axis.landscape();
  const Landmark& crest = axis.crest(side);
  const double span =
      crest.place.piece == axis.bottom().place.piece && crest.kind == LandmarkKind::maximum
          ? abs(landscape.to_stretched(crest.place) - landscape.to_stretched(axis.bottom().place))
          : 1;
  return width_floor +
         std::min(0.8, width_weight * square(std::max(1.0, span / 2)) / (barrier + 1));
}

}  // namespace

void note_other_wells(const RealAxis& axis, double energy, Estimate& estimate) {
  const Landscape& landscape = axis.landscape();
  if (axis.level().well || landscape.wells().size() == 1) return;
  const bool shared = std::ranges::any_of(landscape.wells(), [&](const Well& other) {
    return &other != &axis.well() && landscape.landmarks()[other.bottom].potential < energy;
  });
  if (shared && !axis.problem().frequency_dependent) {
    estimate.doubtful = true;
    append_note(estimate.note,
                fmt::format("n counts the levels of the well at {:.4g} alone, and other wells have "
                            "levels too",
                            axis.bottom().place.r));
  }
  append_note(estimate.note, landscape.list_of_wells());
}

BigFloat gamow_width(const BigFloat& barrier, const BigFloat& well_slope, GamowForm form) {
  const BigFloat transmission = exp(-2 * barrier);
  if (form == GamowForm::leading) return -transmission / (4 * well_slope);
  return -log1p(2 * transmission / (4 - transmission)) / (2 * well_slope);
}

Estimate leaking_level(const BigFloat& energy, const std::array<std::optional<BigFloat>, 2>& widths,
                       double energy_error, double width_error) {
  const BigFloat size = sqrt(abs(energy));
  const BigFloat size_error = energy_error / (size + sqrt(abs(abs(energy) - energy_error)));
  const BigFloat width = (widths[0].value_or(0) + widths[1].value_or(0)) / (2 * size);
  if (energy < 0) {
    const int sign = width == 0 ? 1 : -1;
    return {{abs(width), size * sign}, abs(width) * width_error, size_error};
  }
  Estimate estimate{{size, width}, size_error, abs(width) * width_error};
  if (widths[0] && widths[1]) {
    estimate.im_left = *widths[0] / (2 * size);
    estimate.im_right = *widths[1] / (2 * size);
  }
  return estimate;
}

Estimate gamow_level(RealAxis& axis, const BigFloat& energy, double energy_error,
                     const Settings& settings) {
  const Actions actions = axis.actions(energy);
  const double rough = to_double(energy);
  const double spacing = pi<double>() / to_double(actions.well_slope);
  const double offset = abs(to_double(actions.well) / pi<double>() - axis.level().overtone - 0.5);

  std::array<std::optional<BigFloat>, 2> widths;
  BigFloat total;
  for (const int k : {0, 1}) {
    if (!actions.barrier[k]) continue;
    widths[k] = gamow_width(*actions.barrier[k], actions.well_slope, settings.gamow);
    total += *widths[k];
  }
  // A jump reflects about jump / (4 k^2) of the wave, and any junction ends the local potential.
  const double reflected = std::min(1.0, 0.02 + actions.jump / (rough - axis.bottom().potential));
  energy_error += tunnelling_weight * abs(to_double(total)) +
                  spacing * (exp(-actions.to_other_well) / pi<double>() +
                             junction_weight * reflected * exp(-2 * actions.to_junction) +
                             (offset > innocent_offset ? offset : 0));

  double width_error = 0;
  bool grows = false;
  for (const int k : {0, 1}) {
    if (!widths[k]) continue;
    const Side side = k == 0 ? Side::left : Side::right;
    // An exponential tail transmits 1 - exp(-4 pi sigma) of what the Gamow factor gives.
    const std::optional<BigFloat> sigma = axis.horizon_number(side, energy);
    const double own = opacity_error(axis, side, to_double(*actions.barrier[k])) +
                       (sigma ? exp(-4 * pi<double>() * abs(to_double(*sigma))) : 0) +
                       (isfinite(actions.to_junction) ? reflected : 0) +
                       expm1(std::min(2 * actions.barrier_slope[k] * energy_error, 50.0));
    grows = grows || sigma.value_or(1) < 0;
    width_error += to_double(*widths[k] / total) * (own + (grows ? 2 : 0));
  }

  Estimate estimate = leaking_level(energy, widths, energy_error, width_error);
  estimate.doubtful = grows || energy_error > 2 * spacing;
  if (grows)
    estimate.note = "the mode is superradiant and grows, which the Gamow width cannot show";
  if (energy_error > 2 * spacing) {
    append_note(estimate.note, "the error of the level is larger than the distance to the next");
  }
  note_other_wells(axis, rough, estimate);
  return estimate;
}

}  // namespace quasibound
