// The rotating black hole: a massive scalar or vector, and Teukolsky's massless waves.

#include "models/catalogue.hpp"
#include "models/kerr_scalar.hpp"
#include "models/proca.hpp"
#include "models/teukolsky.hpp"

namespace quasibound {
namespace {

void check_kerr(const Case& mode) {
  if (is_teukolsky_field(mode)) check_teukolsky_field(mode);
  check_kerr_newman(mode);
  check_polarization(mode);
}

RadialProblem kerr_problem(const Case& mode) {
  if (is_teukolsky_field(mode)) return teukolsky_problem(mode);
  const KerrNewmanField field = kerr_newman_field(mode);
  if (is_proca(mode)) return proca_problem(field);
  RadialProblem problem = kerr_scalar_problem(field);
  add_ringdown_family(problem, teukolsky_field(mode));
  return problem;
}

std::optional<KerrNewmanField> kerr_field(const Case& mode) {
  if (is_teukolsky_field(mode) || mode.choices.at("spectrum") != "trapped") return {};
  return kerr_newman_field(mode);
}

}  // namespace

Model kerr_model() {
  Choice spectrum = spectrum_choice();
  spectrum.on_request = true;
  return {.name = "kerr",
          .summary = "the rotating black hole",
          .parameters = {spin_parameter(), mass_parameter(), multipole_parameter(),
                         azimuthal_parameter(), overtone_parameter(), polarization_parameter()},
          .choices = {{.name = "field",
                       .meaning = "the perturbing field",
                       .values = {"scalar", "proca", "electromagnetic", "gravitational"},
                       .on_request = true},
                      spectrum},
          .check = check_kerr,
          .build = kerr_problem,
          .as_kerr_newman = kerr_field};
}

}  // namespace quasibound
