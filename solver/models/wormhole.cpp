// The black bounce: areal radius R = sqrt(r^2 + b^2) and f = 1 - 2/R, with r on the whole line.
// For b > 2 it is a wormhole without horizons. For b < 3 each side keeps its photon sphere, and
// the two barriers enclose a well around the throat. A massive field adds a well on either side.

#include "models/catalogue.hpp"
#include "models/static_field.hpp"

namespace quasibound {
namespace {

RadialProblem wormhole_problem(const Case& mode) {
  const Expression throat = mode.parameters.at("throat");
  const StaticField field = static_field(mode);
  const Expression r = Expression::coordinate();
  const Expression areal = sqrt(r * r + throat * throat);
  return {.pieces = {static_piece({.f = 1 - 2 / areal, .areal = areal}, field)},
          .left = flat_infinity(EndKind::outgoing),
          .right = flat_infinity(EndKind::outgoing),
          .mass = field.mass};
}

}  // namespace

Model wormhole_model() {
  const Parameter throat{"throat", "areal radius of the throat", {}, Bound{2, false}, Bound{1e9}};
  return {.name = "wormhole",
          .summary = "the black-bounce wormhole",
          .parameters = {throat, mass_parameter(), multipole_parameter(), overtone_parameter(),
                         well_parameter()},
          .choices = {field_choice(FieldKind::scalar, {FieldKind::dirac}), spectrum_choice()},
          .may_leak_both_ways = true,
          .check = check_static_field,
          .build = wormhole_problem};
}

}  // namespace quasibound
