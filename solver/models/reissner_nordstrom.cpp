// A scalar on the charged black hole, f = 1 - 2/r + Q^2/r^2. The charge couples the electromagnetic
// and gravitational waves to each other, so neither has a potential of its own.

#include "models/catalogue.hpp"
#include "models/kerr_scalar.hpp"

namespace quasibound {
namespace {

void check_reissner_nordstrom(const Case& mode) {
  if (mode.choices.at("spectrum") == "ringdown" && !kerr_newman_field(mode).repulsion.is_zero()) {
    throw InputError(
        "--spectrum ringdown is for a neutral field; --field-charge must be 0 with it");
  }
}

std::optional<KerrNewmanField> bound_scalar(const Case& mode) {
  if (mode.choices.at("spectrum") != "trapped") return {};
  return kerr_newman_field(mode);
}

}  // namespace

Model reissner_nordstrom_model() {
  Parameter field_charge = field_charge_parameter();
  field_charge.on_request = true;
  return {.name = "reissner-nordstrom",
          .summary = "a scalar, neutral or charged, on the charged black hole",
          .parameters = {hole_charge_parameter(), mass_parameter(), field_charge,
                         multipole_parameter(), overtone_parameter()},
          .choices = {{"field", "the perturbing field", {"scalar"}}, spectrum_choice()},
          .check = check_reissner_nordstrom,
          .build = [](const Case& mode) { return kerr_scalar_problem(kerr_newman_field(mode)); },
          .as_kerr_newman = bound_scalar};
}

}  // namespace quasibound
