// Schwarzschild's star of uniform density and radius R. Inside, with y = sqrt(1 - 2 r^2/R^3) and
// y_1 = y(R), the lapse is N = (3 y_1 - y)/2, dr/dx = N y, 4 pi rho = 3/R^3, and
// p = rho (y - y_1)/(2 N). The potential is
//
//   V = N^2 [mu^2 + l(l+1)/r^2 + U],
//
// with U = 4 pi (rho - p) - 6/R^3 for axial waves, 2/R^3 - 4 pi (rho - p) for the scalar, and 0 for
// the electromagnetic field. It jumps at the surface with rho. The Dirac field has W = l N/r, and
// so
//
//   V = l N [(l - y) N/r^2 + 1/R^3].

#include "models/catalogue.hpp"
#include "models/static_field.hpp"

namespace quasibound {
namespace {

Piece star_interior(const Expression& radius, const StaticField& field) {
  const Expression volume = pow(radius, 3);
  const Expression y_surface = sqrt(1 - 2 / radius);
  const auto lapse_at = [&](const Expression& y) { return (3 * y_surface - y) / 2; };
  const auto potential = [&](const Expression& y, const Expression& r_squared) {
    const Expression lapse = lapse_at(y);
    if (field.kind == FieldKind::dirac)
      return field.l * lapse * ((field.l - y) * lapse / r_squared + 1 / volume);
    const Expression mu = Expression::symbol(symbols::mass);
    const Expression free = lapse * (mu * mu + field.l * (field.l + 1) / r_squared);
    const Expression matter = 3 * (lapse - (y - y_surface) / 2);  // 4 pi (rho - p) N R^3
    if (field.kind == FieldKind::electromagnetic) return lapse * free;
    const Expression coupling =
        field.kind == FieldKind::axial ? matter - 6 * lapse : 2 * lapse - matter;
    return lapse * (free + coupling / volume);
  };

  const Expression r = Expression::coordinate();
  const Expression y = sqrt(1 - 2 / volume * (r * r));

  // In s = 1 - y the coefficients are rational, which makes high precision cheap.
  const Expression s = Expression::coordinate();
  const Expression r_squared = volume / 2 * s * (2 - s);
  Equation rational =
      wave_equation(potential(1 - s, r_squared), r_squared * pow(2 / volume * lapse_at(1 - s), 2));
  rational.variable = 2 / volume * (r * r) / (1 + y);
  return {potential(y, r * r), lapse_at(y) * y, rational, langer_term(pow(lapse_at(y), 2), r * r)};
}

RadialProblem star_problem(const Case& mode) {
  const Expression radius = mode.parameters.at("radius");
  const StaticField field = static_field(mode);
  return {.pieces = {star_interior(radius, field), static_piece(schwarzschild_metric(), field)},
          .junctions = {radius},
          .left = {.kind = EndKind::regular_centre, .position = 0},
          .right = flat_infinity(EndKind::outgoing),
          .mass = field.mass};
}

}  // namespace

Model star_model() {
  const Parameter radius{
      "radius", "radius of the star, above Buchdahl's 9/4", {}, Bound{"2.25", false}, Bound{1e9}};
  return {.name = "star",
          .summary = "the star of uniform density",
          .parameters = {radius, mass_parameter(), multipole_parameter(), overtone_parameter(),
                         well_parameter()},
          .choices = {field_choice(FieldKind::axial, {FieldKind::dirac}), spectrum_choice()},
          .check = check_static_field,
          .build = star_problem};
}

}  // namespace quasibound
