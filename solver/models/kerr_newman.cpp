// A charged massive scalar on the charged, rotating black hole.

#include "models/catalogue.hpp"
#include "models/kerr_scalar.hpp"

namespace quasibound {

Model kerr_newman_model() {
  return {
      .name = "kerr-newman",
      .summary = "a charged massive scalar on the charged, rotating black hole",
      .parameters = {spin_parameter(), hole_charge_parameter(), mass_parameter(),
                     field_charge_parameter(), multipole_parameter(), azimuthal_parameter(),
                     overtone_parameter()},
      .choices = {{"field", "the perturbing field", {"scalar"}},
                  {"spectrum", "levels of the well", {"trapped"}}},
      .check = check_kerr_newman,
      .build =
          [](const Case& mode) {
            check_binding(mode);
            return kerr_scalar_problem(kerr_newman_field(mode));
          },
      .as_kerr_newman = [](const Case& mode) { return std::optional(kerr_newman_field(mode)); }};
}

}  // namespace quasibound
