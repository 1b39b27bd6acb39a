// A gravastar: a de Sitter core out to R - delta, a shell of thickness delta, and Schwarzschild's
// vacuum beyond R. With t = (r - R + delta)/delta, the density in the shell is
//
//   rho = rho_0 (1 - 3 t^2 + 2 t^3),
//
// the cubic of Chirenti and Rezzolla (arXiv:0706.1513), which meets the core and the vacuum with
// no jump in value or slope. The radial pressure is -rho throughout, as in the vacuum stars of
// Dymnikova (arXiv:gr-qc/0201058), so f = 1 - 2 m(r)/r and B = 1.
//
// At delta = 0 this is the thin shell without surface energy, f = 1 - 2 r^2/R^3 inside. As f is
// continuous there, V has a jump but no delta function, and Psi and dPsi/dx are continuous.

#include <fmt/core.h>

#include "models/catalogue.hpp"
#include "models/static_field.hpp"
#include "numerics/algorithms/roots.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

void check_gravastar(const Case& mode) {
  const Decimal& radius = mode.parameters.at("radius");
  const Decimal& thickness = mode.parameters.at("thickness");
  if (thickness >= radius) {
    throw InputError(fmt::format("--thickness must be below the radius, {}, not {}", radius.text(),
                                 thickness.text()));
  }
  check_static_field(mode);
}

/// The integral of r^2 rho/rho_0 from the centre to the place t in the shell.
Expression enclosed_volume(const Expression& core, const Expression& delta, const Expression& t) {
  // The integral of t^k rho/rho_0 over t.
  const auto moment = [&](int k) {
    return pow(t, k + 1) * (Expression(1) / (k + 1) +
                            t * t * (Expression(2) / (k + 4) * t - Expression(3) / (k + 3)));
  };
  return pow(core, 3) / 3 + core * core * delta * moment(0) + 2 * core * delta * delta * moment(1) +
         pow(delta, 3) * moment(2);
}

/// f falls in the core and rises in the vacuum, so its least value is in the shell.
void require_no_horizon(const Expression& f, double core, double radius) {
  Evaluator<double> shell({derivative(f), f});
  const auto slope = [&](double r) { return shell.at(r); };
  const auto lowest = bracketed_root<double>(slope, {core, slope(core)}, {radius, slope(radius)},
                                             radius * epsilon<double>());
  shell.at(lowest);
  if (shell.value(1) > 0) return;
  throw Failure(
      fmt::format("so thick a shell at this radius lies behind a horizon: f = {:.3g} at r = {:.6g}",
                  shell.value(1), lowest));
}

RadialProblem gravastar_problem(const Case& mode) {
  const Decimal& radius = mode.parameters.at("radius");
  const Decimal& thickness = mode.parameters.at("thickness");
  const Decimal core = radius - thickness;
  const StaticField field = static_field(mode);
  const Expression r = Expression::coordinate();
  const Expression volume = enclosed_volume(core, thickness, 1);

  RadialProblem problem{.pieces = {static_piece({1 - 2 / (3 * volume) * (r * r)}, field)},
                        .junctions = {core},
                        .left = {.kind = EndKind::regular_centre, .position = 0},
                        .right = flat_infinity(EndKind::outgoing),
                        .mass = field.mass};
  if (!thickness.is_zero()) {
    const Expression f =
        1 - 2 / volume * enclosed_volume(core, thickness, (r - core) / thickness) / r;
    require_no_horizon(f, core.to_double(), radius.to_double());
    problem.pieces.push_back(static_piece({f}, field));
    problem.junctions.emplace_back(radius);
  }
  problem.pieces.push_back(static_piece(schwarzschild_metric(), field));
  return problem;
}

}  // namespace

Model gravastar_model() {
  const Parameter radius{"radius", "outer radius of the shell", {}, Bound{2, false}, Bound{1e9}};
  const Parameter thickness{"thickness", "of the shell; 0 is the thin shell", 0, Bound{0}};
  return {.name = "gravastar",
          .summary = "a de Sitter core inside a thin or a smooth shell",
          .parameters = {radius, thickness, mass_parameter(), multipole_parameter(),
                         overtone_parameter(), well_parameter()},
          .choices = {field_choice(FieldKind::scalar, {FieldKind::dirac}), spectrum_choice()},
          .check = check_gravastar,
          .build = gravastar_problem};
}

}  // namespace quasibound
