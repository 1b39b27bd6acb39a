// The Schwarzschild black hole, f = 1 - 2/r.

#include "models/catalogue.hpp"
#include "models/dirac_coordinate.hpp"
#include "models/kerr_scalar.hpp"
#include "models/proca.hpp"
#include "models/static_field.hpp"
#include "models/teukolsky.hpp"

namespace quasibound {
namespace {

void check_schwarzschild(const Case& mode) {
  check_polarization(mode);
  if (!is_proca(mode)) check_static_field(mode);
}

RadialProblem schwarzschild_problem(const Case& mode) {
  if (is_proca(mode)) return proca_problem(kerr_newman_field(mode));
  const StaticField field = static_field(mode);
  RadialProblem problem{.pieces = {static_piece(schwarzschild_metric(), field)},
                        .left = {.kind = EndKind::horizon, .position = 2},
                        .right = flat_infinity(EndKind::decaying),
                        .mass = field.mass};
  if (field.kind == FieldKind::scalar)
    problem.first_guess = hydrogen_guess(kerr_newman_field(mode));
  use_dirac_coordinate(problem, schwarzschild_metric(), field);
  add_ringdown_family(problem, {-field.spin(), field.j()});
  return problem;
}

std::optional<KerrNewmanField> schwarzschild_field(const Case& mode) {
  return is_proca(mode) ? kerr_newman_field(mode) : on_charged_hole(mode, 0);
}

}  // namespace

Model schwarzschild_model() {
  Choice field = field_choice(FieldKind::scalar, {FieldKind::polar, FieldKind::dirac});
  field.values.emplace_back("proca");
  return {.name = "schwarzschild",
          .summary = "the static black hole",
          .parameters = {mass_parameter(), multipole_parameter(), overtone_parameter(),
                         polarization_parameter()},
          .choices = {field, spectrum_choice()},
          .check = check_schwarzschild,
          .build = schwarzschild_problem,
          .as_kerr_newman = schwarzschild_field};
}

}  // namespace quasibound
