#include "methods/converged/direct.hpp"

#include <fmt/core.h>
#include "methods/roots/double_root.hpp"

#include "methods/roots/polish.hpp"
#include "methods/shooting/horizon_path.hpp"

namespace quasibound {
namespace {

/// The outward flux at the last turning point on one side, for a wave of unit size in the well.
template <class Real>
BigFloat outward_flux(Shooting& shooting, const BoundaryCondition& boundary, const Located& mode,
                      const Trial<Real>& trial) {
  Landscape& landscape = shooting.landscape();
  const Place& middle = mode.matching.place;
  const double energy = to_double(trial.frequency.energy.re);
  const int sign = outward(boundary.side);
  Place exit = middle;
  for (const TurningPoint& point : landscape.turning_points(energy)) {
    if ((point.place.r - exit.r) * sign > 0) exit = point.place;
  }
  const Path path = shooting.plan(boundary, exit, mode.seed.frequency(), trial.accuracy);
  Wave<Real> wave = shooting.shoot(path, exit, trial);
  Solution<Real>& psi = wave.psi;
  const Real flux = (conj(psi.value) * psi.slope).im * sign;
  psi.factor = 1;
  psi.power = 0;
  shooting.carry(wave, middle, trial);
  const double k_squared = abs(energy - landscape.potential(middle));
  const Real size = norm(psi.factor) * (norm(psi.value) + norm(psi.slope) / k_squared);
  return ldexp(convert<BigFloat>(flux / size), -2 * static_cast<int>(psi.power));
}

void share_width(Shooting& shooting, const Located& mode, const Polished& root,
                 Estimate& estimate) {
  const WorkingPrecision precision(filled_limbs(root.accuracy.bits + 64));
  std::array<BigFloat, 2> fluxes{1, 1};
  if (shooting.has_opaque_plateau(mode.seed.frequency().energy.re)) {
    fluxes[1] = 0;
    append_note(
        estimate.note,
        fmt::format(
            "im_right is left at zero, as less than 1e-{} of the wave passes the outer barrier",
            opaque_decades));
  } else if (!mode.matching.left.wall) {
    with_precision(root.accuracy.bits, root.accuracy.mpfr_only,
                   [&]<class Real>(std::type_identity<Real>) {
                     const Trial<Real> trial = shooting.trial<Real>(
                         {convert_complex<Real>(root.value), mode.seed.unknown}, root.accuracy);
                     fluxes = {outward_flux(shooting, mode.matching.left, mode, trial),
                               outward_flux(shooting, mode.matching.right, mode, trial)};
                   });
  }
  estimate.im_left = estimate.omega.im * fluxes[0] / (fluxes[0] + fluxes[1]);
  estimate.im_right = estimate.omega.im * fluxes[1] / (fluxes[0] + fluxes[1]);
}

}  // namespace

Estimate direct(Shooting& shooting, const Located& mode, const Settings& settings) {
  // Ten digits may cost what the search has left and a second more.
  constexpr double ten_digit_work = 2e9;
  shooting.budget().set_left((std::max(shooting.budget().left(), 0.0) + ten_digit_work) *
                             relative_work(settings));

  const Condition condition = matching_condition(shooting, mode.matching, mode.seed);
  const bool real = mode.open_ends == 0 || mode.seed.unknown == Unknown::damping;
  const Polished root = mode.multiplicity == 2 ? double_root(condition, mode.seed, real, settings)
                                               : polish(condition, mode.seed, real, settings);
  Estimate estimate = root.estimate;
  estimate.work.terms = shooting.budget().longest_series();
  if (mode.open_ends == 2 && !mode.ringdown) share_width(shooting, mode, root, estimate);
  return estimate;
}

}  // namespace quasibound
