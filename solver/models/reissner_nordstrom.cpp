// A scalar or a neutral Dirac field on the charged black hole, f = 1 - 2/r + Q^2/r^2. The charge
// couples the electromagnetic and gravitational waves to each other, so neither has a potential of
// its own.

#include "models/catalogue.hpp"
#include "models/dirac_coordinate.hpp"
#include "models/kerr_scalar.hpp"

namespace quasibound {
namespace {

bool is_dirac(const Case& mode) { return mode.choices.at("field") == "dirac"; }

void check_reissner_nordstrom(const Case& mode) {
  if (is_dirac(mode)) {
    check_static_field(mode);
    if (!kerr_newman_field(mode).repulsion.is_zero())
      throw InputError("--field dirac is neutral; --field-charge must be 0 with it");
  }
  if (mode.choices.at("spectrum") == "ringdown" && !kerr_newman_field(mode).repulsion.is_zero()) {
    throw InputError(
        "--spectrum ringdown is for a neutral field; --field-charge must be 0 with it");
  }
}

RadialProblem reissner_nordstrom_problem(const Case& mode) {
  check_binding(mode);
  const KerrNewmanField hole = kerr_newman_field(mode);
  RadialProblem scalar = kerr_scalar_problem(hole);
  if (!is_dirac(mode)) return scalar;
  const Expression r = Expression::coordinate();
  StaticMetric metric{kerr_delta(hole) / (r * r)};
  if (is_extremal(hole)) metric.lapse = 1 - 1 / r;
  const StaticField field = static_field(mode);
  RadialProblem problem{
      .pieces = {static_piece(metric, field)}, .left = scalar.left, .right = scalar.right};
  use_dirac_coordinate(problem, metric, field);
  return problem;
}

std::optional<KerrNewmanField> bound_scalar(const Case& mode) {
  if (is_dirac(mode) || mode.choices.at("spectrum") != "trapped") return {};
  return kerr_newman_field(mode);
}

}  // namespace

Model reissner_nordstrom_model() {
  Parameter field_charge = field_charge_parameter();
  field_charge.on_request = true;
  return {
      .name = "reissner-nordstrom",
      .summary = "the charged black hole",
      .parameters = {hole_charge_parameter(), mass_parameter(), field_charge, multipole_parameter(),
                     overtone_parameter()},
      .choices = {{"field", "the perturbing field", {"scalar", "dirac"}, true}, spectrum_choice()},
      .check = check_reissner_nordstrom,
      .build = reissner_nordstrom_problem,
      .as_kerr_newman = bound_scalar};
}

}  // namespace quasibound
