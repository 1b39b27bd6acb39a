#include "methods/wkb/wkb.hpp"

#include <fmt/core.h>

#include "methods/potential/barrier_top.hpp"
#include "methods/wkb/gamow.hpp"

namespace quasibound {
namespace {

Estimate wkb_ringdown(const RadialProblem& problem, int overtone, const Settings& settings,
                      LocalLevel& local) {
  const BarrierTop top = barrier_top(problem, Landscape(problem, 0));
  local = local_level(problem, {top.crest, overtone}, settings);
  Estimate estimate{sqrt(local.chosen.energy)};
  estimate.re_error = estimate.im_error = local.error / (2 * abs(estimate.omega));
  estimate.note = top.objection;
  if (local.error > sqrt(-2 * top.curvature) / 2 || estimate.omega.im > 0) {
    append_note(estimate.note, "the approximants scatter as widely as the overtones lie apart");
  }
  estimate.doubtful = !estimate.note.empty();
  return estimate;
}

}  // namespace

Estimate wkb(const RadialProblem& problem, const Level& level, const Settings& settings) {
  const WorkingPrecision precision(bits_for_digits(settings.digits + 20));
  LocalLevel local;
  Estimate estimate;
  if (level.spectrum == Spectrum::ringdown) {
    estimate = wkb_ringdown(problem, level.overtone, settings, local);
  } else {
    PotentialWell well(problem, level, settings);
    local = local_level(problem, {well.bottom(), level.overtone}, settings);
    estimate = gamow_level(well, local.chosen.energy.re, local.error, settings);
  }
  estimate.work = local.work;
  if (!settings.pade) {
    append_note(estimate.note, fmt::format("[{0}/{0}] was chosen", local.chosen.order.numerator));
  }
  return estimate;
}

LocalLevel wkb_approximants(const RadialProblem& problem, const Level& level,
                            const Settings& settings, std::vector<PadeOrder> others) {
  const WorkingPrecision precision(bits_for_digits(settings.digits + 20));
  const Landmark extremum = level.spectrum == Spectrum::ringdown
                                ? barrier_top(problem, Landscape(problem, 0)).crest
                                : PotentialWell(problem, level, settings).bottom();
  return local_level(problem, {extremum, level.overtone, std::move(others)}, settings);
}

}  // namespace quasibound
