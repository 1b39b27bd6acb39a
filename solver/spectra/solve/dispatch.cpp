#include "spectra/solve/dispatch.hpp"

#include <fmt/core.h>

#include "methods/converged/converged.hpp"
#include "methods/phase_integral/phase_integral.hpp"
#include "methods/wkb/bohr_sommerfeld.hpp"
#include "methods/wkb/peak_transmission.hpp"
#include "methods/wkb/wkb.hpp"
#include "numerics/failure.hpp"
#include "spectra/request/names.hpp"

namespace quasibound {
namespace {

Estimate by_method(const RadialProblem& problem, const Level& level, const Settings& settings) {
  const Method method = settings.method;
  if (method == Method::wkb) return wkb(problem, level, settings);
  if (method == Method::automatic || method == Method::direct || method == Method::frobenius) {
    return converged(problem, level, settings);
  }
  if (level.spectrum == Spectrum::ringdown) {
    throw Failure(
        fmt::format("{} finds the levels of a well, and no ringdown modes", name_of(method)));
  }
  if (method == Method::bohr_sommerfeld) return bohr_sommerfeld(problem, level, settings);
  if (method == Method::phase_integral) return phase_integral(problem, level, settings);
  return peak_transmission(problem, level, settings);
}

}  // namespace

Estimate estimate_level(const RadialProblem& problem, const Level& level,
                        const Settings& settings) {
  Estimate estimate = by_method(problem, level, settings);
  if (estimate.omega.re == 0 && estimate.omega.im > 0) {
    append_note(estimate.note, fmt::format("a bound state with omega^2 = {:.10g}",
                                           -square(to_double(estimate.omega.im))));
  }
  return estimate;
}

}  // namespace quasibound
