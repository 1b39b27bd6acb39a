#include "spectra/solve/dispatch.hpp"

#include <fmt/core.h>

#include "methods/converged/converged.hpp"
#include "methods/converged/cross_check.hpp"
#include "methods/phase_integral/phase_integral.hpp"
#include "methods/wkb/bohr_sommerfeld.hpp"
#include "methods/wkb/peak_transmission.hpp"
#include "methods/wkb/wkb.hpp"
#include "numerics/failure.hpp"
#include "spectra/request/names.hpp"

namespace quasibound {
namespace {

Estimate by_method(const RadialProblem& problem, const Level& level, const Settings& settings) {
  const auto trapped = [&]() -> const Level& {
    if (level.spectrum == Spectrum::trapped) return level;
    throw Failure(fmt::format("{} finds the levels of a well, and no ringdown modes",
                              name_of(settings.method)));
  };
  const auto checked = [&](Estimate estimate) {
    cross_check(problem, level, estimate);
    return estimate;
  };
  // A method that is missing here does not compile.
#pragma GCC diagnostic push
#pragma GCC diagnostic error "-Wswitch-enum"
  switch (settings.method) {
    case Method::automatic:
    case Method::direct:
    case Method::frobenius:
      return converged(problem, level, settings);
    case Method::wkb:
      return checked(wkb(problem, level, settings));
    case Method::bohr_sommerfeld:
      return checked(bohr_sommerfeld(problem, trapped(), settings));
    case Method::phase_integral:
      return checked(phase_integral(problem, trapped(), settings));
    case Method::peak_transmission:
      return checked(peak_transmission(problem, trapped(), settings));
    case Method::proved:
      throw Failure("only a mode that is asked for by its label can be proved");
  }
#pragma GCC diagnostic pop
  throw InputError("that is no method");
}

}  // namespace

Estimate estimate_level(const RadialProblem& problem, const Level& level,
                        const Settings& settings) {
  if (problem.conjugate && level.spectrum == Spectrum::trapped)
    throw Failure("a massless field has no trapped levels here; use --spectrum ringdown");
  Estimate estimate = by_method(problem, level, settings);
  if (estimate.omega.re == 0 && estimate.omega.im > 0) {
    append_note(estimate.note, fmt::format("a bound state with omega^2 = {:.10g}",
                                           -square(to_double(estimate.omega.im))));
  }
  return estimate;
}

}  // namespace quasibound
