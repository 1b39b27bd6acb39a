#include "quasibound/scatter.hpp"

#include "methods/scattering/barrier_series.hpp"
#include "numerics/failure.hpp"
#include "spectra/request/request.hpp"
#include "spectra/request/scattering.hpp"
#include "spectra/solve/rounding.hpp"

namespace quasibound {

Scattering scatter(const Case& wave, const Decimal& omega, const Settings& settings) {
  check_scattering_settings(settings);
  check_range(omega_parameter(), omega);
  const Case complete = completed_wave(wave);
  Scattering result;
  std::string findings;
  try {
    const RadialProblem problem = radial_problem(find_model(complete.model), complete);
    findings = problem.findings;
    const Share share = settings.method == Method::wkb
                            ? barrier_top_transmission(problem, omega, settings)
                            : converged_transmission(problem, omega, settings);
    Estimate estimate{.re_error = share.error,
                      .doubtful = share.doubtful,
                      .note = share.note,
                      .work = share.work};
    estimate.omega.re = share.value;
    const Result row = rounded(estimate, settings.digits);
    result = {row.status, row.re, row.re_error, row.note, row.work};
  } catch (const Failure& failure) {
    result.note = failure.what();
  }
  append_note(result.note, findings);
  return result;
}

}  // namespace quasibound
