// The rotating black hole, with a massive scalar or vector field.

#include "models/catalogue.hpp"
#include "models/kerr_scalar.hpp"
#include "models/proca.hpp"

namespace quasibound {
namespace {

void check_kerr(const Case& mode) {
  check_kerr_newman(mode);
  check_polarization(mode);
}

RadialProblem kerr_problem(const Case& mode) {
  const KerrNewmanField field = kerr_newman_field(mode);
  return is_proca(mode) ? proca_problem(field) : kerr_scalar_problem(field);
}

std::optional<KerrNewmanField> kerr_field(const Case& mode) { return kerr_newman_field(mode); }

}  // namespace

Model kerr_model() {
  return {.name = "kerr",
          .summary = "a massive scalar or vector on the rotating black hole",
          .parameters = {spin_parameter(), mass_parameter(), multipole_parameter(),
                         azimuthal_parameter(), overtone_parameter(), polarization_parameter()},
          .choices = {{.name = "field",
                       .meaning = "the perturbing field",
                       .values = {"scalar", "proca"},
                       .on_request = true},
                      {.name = "spectrum",
                       .meaning = "levels of the well",
                       .values = {"trapped"},
                       .on_request = true}},
          .check = check_kerr,
          .build = kerr_problem,
          .as_kerr_newman = kerr_field};
}

}  // namespace quasibound
