// A massive scalar on the Kerr black hole (paper, eqs. 33, 34 and 45). With Delta = r^2 - 2r + a^2
// and K = (r^2 + a^2) omega - a m, the radial function obeys
//
//   Delta (Delta R')' + [K^2 - Delta (mu^2 r^2 + Lambda)] R = 0,
//
// where Lambda = A + a^2 omega^2 - 2 a m omega, and A is the spheroidal eigenvalue at
// c^2 = a^2 (omega^2 - mu^2). Psi = sqrt(r^2 + a^2) R has a potential that depends on omega.

#include <cstdlib>

#include <fmt/core.h>

#include "models/catalogue.hpp"
#include "models/kerr_newman_hole.hpp"
#include "models/kerr_recurrence.hpp"
#include "models/static_field.hpp"
#include "numerics/algorithms/spheroidal.hpp"

namespace quasibound {
namespace {

void check_kerr(const Case& mode) {
  const int l = whole_number(mode, "l");
  const int m = whole_number(mode, "m");
  if (std::abs(m) > l) {
    throw InputError(
        fmt::format("--m must satisfy |m| <= l, here {} <= m <= {}, not {}", -l, l, m));
  }
}

RadialProblem kerr_problem(const Case& mode) {
  const Decimal& spin = mode.parameters.at("a");
  const Expression a = spin;
  const int m = whole_number(mode, "m");
  const Expression r = Expression::coordinate();
  const Expression omega = Expression::symbol(symbols::omega);
  const Expression energy = Expression::symbol(symbols::energy);
  const Expression mu = Expression::symbol(symbols::mass);

  const auto hole = KerrNewmanHole<Expression>::of(a, 0);
  const Expression r_plus = hole.outer_horizon();
  const Expression delta = (r - r_plus) * (r - hole.inner_horizon());
  const Expression area = r * r + a * a;
  const Expression f = delta / area;
  const Expression angular = numbered_symbol(0);
  const Expression separation = angular + a * a * energy - 2 * a * m * omega;
  const Expression confinement = separation + mu * mu * r * r;

  // omega^2 - K^2/(r^2 + a^2)^2 is multiplied out, as its terms cancel at large r.
  const Expression dragging = a * m / area;
  const Expression potential = dragging * (2 * omega - dragging) +
                               f / area * (confinement + r * derivative(f) + a * a * f / area);
  const Expression k = area * omega - a * m;
  const Equation teukolsky{.second = delta * delta,
                           .first = delta * derivative(delta),
                           .zeroth = k * k - delta * confinement,
                           .weight = sqrt(area)};

  const Eigenvalue spheroidal({a * a * (energy - mu * mu)},
                              [l = whole_number(mode, "l"), m](const auto& c_squared) {
                                return spheroidal_eigenvalue(l, m, c_squared.value(0));
                              });

  return {.pieces = {{potential, f, teukolsky, langer_term(f, area)}},
          .left = {.kind = EndKind::horizon,
                   .position = r_plus,
                   .wavenumber = omega - m * hole.angular_velocity()},
          .right = flat_infinity(EndKind::decaying),
          .mass = mode.parameters.at("mu"),
          .eigenvalues = {spheroidal},
          .recurrence = [=] { return kerr_recurrence(a, m, angular); },
          .frequency_dependent = !spin.is_zero()};
}

std::optional<KerrNewmanField> kerr_field(const Case& mode) {
  return KerrNewmanField{.spin = mode.parameters.at("a"),
                         .mass = mode.parameters.at("mu"),
                         .l = whole_number(mode, "l"),
                         .m = whole_number(mode, "m")};
}

}  // namespace

Model kerr_model() {
  const Parameter multipole = multipole_parameter();
  const Parameter spin{"a", "spin of the black hole", {}, Bound{-1, false}, Bound{1, false}};
  const Parameter azimuthal{
      "m", "azimuthal number, |m| <= l", {}, Bound{-multipole.upper->value}, multipole.upper, true};
  return {.name = "kerr",
          .summary = "a massive scalar on the rotating black hole",
          .parameters = {spin, mass_parameter(), multipole, azimuthal, overtone_parameter()},
          .choices = {{"field", "the perturbing field", {"scalar"}},
                      {"spectrum", "levels of the well", {"trapped"}}},
          .check = check_kerr,
          .build = kerr_problem,
          .as_kerr_newman = kerr_field};
}

}  // namespace quasibound
