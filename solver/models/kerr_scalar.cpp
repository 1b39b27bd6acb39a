#include "models/kerr_scalar.hpp"

#include <cstdlib>

#include <fmt/core.h>

#include "models/kerr_equation.hpp"
#include "models/kerr_recurrence.hpp"
#include "models/static_field.hpp"
#include "numerics/algorithms/spheroidal.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// 1 - a^2 - Q^2, exactly.
Decimal squared_half_gap(const KerrNewmanField& field) {
  return 1 - field.spin * field.spin - field.charge_squared;
}

KerrNewmanHole<Expression> hole_of(const KerrNewmanField& field) {
  return {field.spin, field.charge_squared,
          is_extremal(field) ? 0 : sqrt(Expression(squared_half_gap(field)))};
}

/// qQ, in proportion to the symbol of the mass if there is one.
Expression repulsion_of(const KerrNewmanField& field) {
  if (field.mass.is_zero()) return field.repulsion;
  return Expression(field.repulsion) / Expression(field.mass) * Expression::symbol(symbols::mass);
}

End outer_horizon(const KerrNewmanField& field) {
  const KerrNewmanHole<Expression> hole = hole_of(field);
  return {.kind = is_extremal(field) ? EndKind::extremal_horizon : EndKind::horizon,
          .position = hole.outer_horizon(),
          .wavenumber = hole.horizon_frequency(Expression::symbol(symbols::omega), field.m,
                                               repulsion_of(field))};
}

/// Without spin and without the field's charge, V does not depend on the frequency.
RadialProblem static_scalar_problem(const KerrNewmanField& field) {
  const Expression r = Expression::coordinate();
  const Expression f = is_extremal(field) ? pow(1 - 1 / r, 2)
                                          : 1 - 2 / r + Expression(field.charge_squared) / (r * r);
  return {.pieces = {static_piece({f}, {.kind = FieldKind::scalar, .l = field.l})},
          .left = outer_horizon(field),
          .right = flat_infinity(EndKind::decaying),
          .mass = field.mass};
}

/// The g in the term f g/(r^2 + a^2) that Psi = sqrt(r^2 + a^2) R adds to V.
Expression curvature(const Expression& f, const Expression& a) {
  const Expression r = Expression::coordinate();
  return r * derivative(f) + a * a * f / (r * r + a * a);
}

/// For l = 0 the barrier is mostly the curvature term f g/(r^2 + a^2) of V. The poles of g at
/// r = +-ia bring complex turning points, which spoil the series of the phase integral. With
/// Psi = (r - r_-) R it would be g = 2b/(r - r_-), which has none, but leaves too low a barrier. So
/// the leading term takes the mean of the two, and returns to g as the level nears the top.
/// This is the rest, which counts as second order.
Expression deferred_curvature(const KerrNewmanField& field) {
  constexpr double coupling_near_top = 0.03;  // of mu (mu - qQ), which is about 0.06 at the top
  const KerrNewmanHole<Expression> hole = hole_of(field);
  const Expression r = Expression::coordinate();
  const Expression mu = Expression::symbol(symbols::mass);
  const Expression area = r * r + hole.spin * hole.spin;
  const Expression f = kerr_delta(field) / area;
  const Expression share = 0.5 / (1 + pow(mu * (mu - repulsion_of(field)) / coupling_near_top, 4));
  return share * f / area *
         (curvature(f, hole.spin) - 2 * hole.half_gap / (r - hole.inner_horizon()));
}

}  // namespace

Parameter spin_parameter() { return {"a", "spin of the black hole", {}, Bound{-1}, Bound{1}}; }

Parameter azimuthal_parameter() {
  const Bound highest = *multipole_parameter().upper;
  return {"m", "azimuthal number, |m| <= l", {}, Bound{-highest.value}, highest, true};
}

Parameter hole_charge_parameter() {
  return {"charge", "charge of the black hole", {}, Bound{-1}, Bound{1}};
}

Parameter field_charge_parameter() {
  const Bound highest = *mass_parameter().upper;
  return {.name = "field-charge",
          .meaning = "charge q of the field; qQ > 0 repels",
          .fallback = 0,
          .lower = Bound{-highest.value},
          .upper = highest,
          .scales_with_mass = true};
}

KerrNewmanField kerr_newman_field(const Case& mode) {
  KerrNewmanField field;
  const Decimal* charge = nullptr;
  // The names are in the order of the alphabet, so the hole's charge comes before the field's.
  for (const auto& [key, value] : mode.parameters) {
    const std::string_view name = key;
    if (name == "a") field.spin = value;
    if (name == "charge") charge = &value;
    if (name == "field-charge" && charge) field.repulsion = value * *charge;
    if (name == "l") field.l = static_cast<int>(value.to_double());
    if (name == "m") field.m = static_cast<int>(value.to_double());
    if (name == "mu") field.mass = value;
    if (name == "polarization") field.polarization = static_cast<int>(value.to_double());
  }
  if (charge) field.charge_squared = *charge * *charge;
  return field;
}

void check_kerr_newman(const Case& mode) {
  const int l = whole_number(mode, "l");
  const int m = whole_number(mode, "m");
  if (std::abs(m) > l) {
    throw InputError(
        fmt::format("--m must satisfy |m| <= l, here {} <= m <= {}, not {}", -l, l, m));
  }
  if (!mode.parameters.contains("charge")) return;
  if (const Decimal gap = squared_half_gap(kerr_newman_field(mode)); gap < 0) {
    throw InputError(fmt::format(
        "--a and --charge must satisfy a^2 + Q^2 <= 1, or there is no horizon; here it is {}",
        (1 - gap).text()));
  }
}

bool is_extremal(const KerrNewmanField& field) {
  // The exact sum is slow beside the fast path, which asks for every row.
  constexpr double surely_below = 0.999;
  return square(field.spin.to_double()) + field.charge_squared.to_double() > surely_below &&
         squared_half_gap(field).is_zero();
}

Expression kerr_delta(const KerrNewmanField& field) {
  const KerrNewmanHole<Expression> hole = hole_of(field);
  const Expression r = Expression::coordinate();
  return (r - hole.outer_horizon()) * (r - hole.inner_horizon());
}

RadialProblem kerr_radial_problem(const KerrNewmanField& field, const Expression& angular) {
  const Expression r = Expression::coordinate();
  const Expression omega = Expression::symbol(symbols::omega);
  const Expression energy = Expression::symbol(symbols::energy);
  const Expression mu = Expression::symbol(symbols::mass);
  const KerrNewmanHole<Expression> hole = hole_of(field);
  const End horizon = outer_horizon(field);
  const Expression repulsion = repulsion_of(field);
  const Expression eta2 = mu * mu - energy;
  const auto terms = KerrTerms<Expression>::of(hole, mu, repulsion, omega, eta2, 1 / (mu + omega));
  const std::array p =
      KerrQuartic<Expression, Expression>{
          .half_gap = hole.half_gap,
          .eta_squared = eta2,
          .attraction = mu * (mu - repulsion) - eta2 * terms.screening,
          .e = angular + terms.radial_shift,
          .epsilon = terms.epsilon,
          .horizon_k = horizon.wavenumber * hole.reduced_area()}
          .coefficients();

  const Expression t = r - horizon.position;
  const Expression quartic = p[0] + t * (p[1] + t * (p[2] + t * (p[3] + t * p[4])));
  const Expression delta = kerr_delta(field);
  const Expression a2 = hole.spin * hole.spin;
  const Expression area = r * r + a2;
  const Expression f = delta / area;
  // Not omega^2 - P/area^2, whose rounding errors would outweigh a massless V far out.
  const Expression dragging = (hole.spin * field.m + repulsion * r) / area;
  const Expression confinement =
      mu * mu * r * r + angular + a2 * energy - 2 * hole.spin * field.m * omega;
  const Expression potential =
      dragging * (2 * omega - dragging) + f / area * (confinement + curvature(f, hole.spin));
  const Equation teukolsky{.second = delta * delta,
                           .first = delta * derivative(delta),
                           .zeroth = quartic,
                           .weight = sqrt(area)};
  return {.pieces = {{potential, f, teukolsky, langer_term(f, area)}},
          .left = horizon,
          .right = flat_infinity(EndKind::decaying),
          .mass = field.mass,
          .frequency_dependent = true,
          .charged_or_vector = !field.repulsion.is_zero() || field.polarization.has_value()};
}

Equation spheroidal_equation(int m, const Expression& c_squared, double s, const Expression& c) {
  const Expression z = Expression::coordinate();
  return {1 - z * z, -2 * z,
          c_squared * z * z - 2 * s * c * z - (m * m + s * s + 2 * m * s * z) / (1 - z * z) +
              numbered_symbol(0)};
}

FirstGuess hydrogen_guess(const KerrNewmanField& field) {
  const double attraction =
      field.mass.is_zero() ? 1 : 1 - field.repulsion.to_double() / field.mass.to_double();
  const int orbital = field.l + field.polarization.value_or(0);
  return [=](int overtone, double mass) -> std::optional<Guess> {
    // Over the root of the orbital number plus 1/2. Beyond it the fine structure outgrows a fifth
    // of a spacing.
    constexpr double strongest_coupling = 0.15;
    const double coupling = attraction * mass;
    if (!(coupling > 0 &&
          square(std::max(mass, coupling)) < square(strongest_coupling) * (orbital + 0.5)))
      return std::nullopt;
    const double principal = orbital + overtone + 1;
    const double binding = mass * square(coupling / principal);
    return Guess{mass - binding / 2, binding / principal};
  };
}

void check_binding(const Case& mode) {
  const KerrNewmanField field = kerr_newman_field(mode);
  if (field.repulsion.is_zero() || mode.choices.at("spectrum") != "trapped") return;
  if (field.mass.is_zero()) throw Failure("a charged field without a mass has no bound level");
  if (field.repulsion >= field.mass) {
    throw Failure(fmt::format(
        "there is no bound level: the repulsion qQ = {} is at least the attraction mu = {}",
        field.repulsion.text(), field.mass.text()));
  }
}

RadialProblem kerr_scalar_problem(const KerrNewmanField& field) {
  const bool spins = !field.spin.is_zero();
  const Expression angular = spins ? numbered_symbol(0) : field.l * (field.l + 1);
  RadialProblem problem = spins || !field.repulsion.is_zero() ? kerr_radial_problem(field, angular)
                                                              : static_scalar_problem(field);
  if (field.l == 0 && problem.frequency_dependent) {
    Expression& second_order = problem.pieces.front().second_order;
    second_order = second_order + deferred_curvature(field);
  }
  if (spins) {
    const Expression a = field.spin;
    const Expression mu = Expression::symbol(symbols::mass);
    const Expression c_squared = a * a * (Expression::symbol(symbols::energy) - mu * mu);
    problem.eigenvalues.emplace_back(std::vector{c_squared},
                                     [l = field.l, m = field.m](const auto& values) {
                                       return spheroidal_eigenvalue(l, m, values.value(0));
                                     });
    problem.angular_equation = [c_squared, m = field.m] {
      return spheroidal_equation(m, c_squared);
    };
  }
  problem.first_guess = hydrogen_guess(field);
  if (!is_extremal(field)) {
    problem.recurrence = [field, angular] {
      return kerr_recurrence(field.spin, field.m, 0, angular, field.charge_squared,
                             repulsion_of(field));
    };
  }
  return problem;
}

}  // namespace quasibound
