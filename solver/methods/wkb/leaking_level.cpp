#include "methods/wkb/leaking_level.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace quasibound {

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

void note_other_wells(const PotentialWell& well, double energy, Estimate& estimate) {
  const Landscape& landscape = well.landscape();
  if (well.level().well || landscape.wells().size() == 1) return;
  const bool shared = std::ranges::any_of(landscape.wells(), [&](const Well& other) {
    return &other != &well.extent() && landscape.landmarks()[other.bottom].potential < energy;
  });
  if (shared && !well.problem().frequency_dependent) {
    estimate.doubtful = true;
    append_note(estimate.note,
                fmt::format("n counts the levels of the well at {:.4g} alone, and other wells have "
                            "levels too",
                            well.bottom().place.r));
  }
  append_note(estimate.note, landscape.list_of_wells());
}

}  // namespace quasibound
