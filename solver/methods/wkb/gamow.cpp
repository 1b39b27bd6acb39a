#include "methods/wkb/gamow.hpp"

#include "methods/wkb/gamow_errors.hpp"
#include "methods/wkb/leaking_level.hpp"

namespace quasibound {

BigFloat gamow_width(const BigFloat& barrier, const BigFloat& well_slope, GamowForm form) {
  const BigFloat transmission = exp(-2 * barrier);
  if (form == GamowForm::leading) return -transmission / (4 * well_slope);
  return -log1p(2 * transmission / (4 - transmission)) / (2 * well_slope);
}

Estimate gamow_level(PotentialWell& well, const BigFloat& energy, double energy_error,
                     const Settings& settings) {
  const Actions actions = well.actions(energy);
  const double rough = to_double(energy);
  const double spacing = pi<double>() / to_double(actions.well_slope);

  std::array<std::optional<BigFloat>, 2> widths;
  BigFloat total;
  for (const int k : {0, 1}) {
    if (!actions.barrier[k]) continue;
    widths[k] = gamow_width(*actions.barrier[k], actions.well_slope, settings.gamow);
    total += *widths[k];
  }
  energy_error += leakage_shift(well, actions, rough, to_double(total));

  double width_error = 0;
  bool grows = false;
  for (const Side side : {Side::left, Side::right}) {
    const std::optional<BigFloat>& width = widths[index_of(side)];
    if (!width) continue;
    grows = grows || well.horizon_exponent(side, rough).value_or(1) < 0;
    width_error +=
        to_double(*width / total) * gamow_width_error(well, actions, side, rough, energy_error);
  }

  Estimate estimate = leaking_level(energy, widths, energy_error, width_error);
  estimate.doubtful = grows || energy_error > 2 * spacing;
  if (grows)
    estimate.note = "the mode is superradiant and grows, which the Gamow width cannot show";
  if (energy_error > 2 * spacing) {
    append_note(estimate.note, "the error of the level is larger than the distance to the next");
  }
  note_other_wells(well, rough, estimate);
  return estimate;
}

}  // namespace quasibound
