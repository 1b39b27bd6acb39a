#include "methods/wkb/gamow_errors.hpp"

#include <algorithm>

namespace quasibound {
namespace {

// These weights are fitted: they were chosen so that the errors cover the reference spectra.

/// Tunnelling shifts a level by about its width.
constexpr double shift_per_width = 1.5;
/// Even a thick, smooth barrier leaves this much.
constexpr double least_width_error = 0.15;
/// Of the first correction to K, whose size is only guessed from the span of the barrier.
constexpr double correction_weight = 2;
constexpr double largest_correction = 0.8;
/// A junction at which V is continuous still reflects this share of the wave.
constexpr double least_reflection = 0.02;
/// The leading action may miss n + 1/2 by this much without any fault of the level.
constexpr double usual_offset = 0.2;

/// A jump reflects about jump / (4 k^2) of the wave, and any junction ends the local potential.
double reflected_share(const PotentialWell& well, const Actions& actions, double energy) {
  return std::min(1.0, least_reflection + actions.jump / (energy - well.bottom().potential));
}

/// The first correction to K is about the number of e-folds that the barrier spans, over K; each
/// e-fold is a length on which V changes by its own size.
double opacity_error(const PotentialWell& well, Side side, double barrier) {
  const Landscape& landscape = well.landscape();
  const Landmark& crest = well.crest(side);
  const double span =
      crest.place.piece == well.bottom().place.piece && crest.kind == LandmarkKind::maximum
          ? abs(landscape.to_stretched(crest.place) - landscape.to_stretched(well.bottom().place))
          : 1;
  const double correction = square(std::max(1.0, span / 2)) / (barrier + 1);
  return least_width_error + expm1(std::min(largest_correction, correction_weight * correction));
}

}  // namespace

double leakage_shift(const PotentialWell& well, const Actions& actions, double energy,
                     double width) {
  const double spacing = pi<double>() / to_double(actions.well_slope);
  const double offset = abs(to_double(actions.well) / pi<double>() - well.level().overtone - 0.5);
  return shift_per_width * abs(width) +
         spacing * (exp(-actions.to_other_well) / pi<double>() +
                    reflected_share(well, actions, energy) * exp(-2 * actions.to_junction) +
                    (offset > usual_offset ? offset : 0));
}

double gamow_width_error(PotentialWell& well, const Actions& actions, Side side, double energy,
                         double energy_error) {
  constexpr double largest_exponent = 50;  // keeps the error finite
  const int index = index_of(side);
  // An exponential tail transmits 1 - exp(-4 pi sigma) of what the Gamow factor gives. Where sigma
  // is negative the width has the wrong sign, and so is off by twice itself.
  const std::optional<double> sigma = well.horizon_exponent(side, energy);
  return opacity_error(well, side, to_double(*actions.barrier[index])) +
         (sigma ? exp(-4 * pi<double>() * abs(*sigma)) + (*sigma < 0 ? 2 : 0) : 0) +
         (isfinite(actions.to_junction) ? reflected_share(well, actions, energy) : 0) +
         expm1(std::min(2 * actions.barrier_slope[index] * energy_error, largest_exponent));
}

}  // namespace quasibound
