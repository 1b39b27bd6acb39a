#include "models/proca.hpp"

#include <fmt/core.h>

#include "models/kerr_scalar.hpp"
#include "models/proca_equation.hpp"
#include "models/static_field.hpp"
#include "numerics/algorithms/vector_spheroidal.hpp"

namespace quasibound {
namespace {

/// S = 0 without spin is of odd parity, and has V = f [mu^2 + j (j + 1)/r^2] (Rosa and Dolan, Phys.
/// Rev. D 85, 044043).
RadialProblem axial_proca_problem(const KerrNewmanField& field) {
  const StaticMetric metric = schwarzschild_metric();
  const Expression mu = Expression::symbol(symbols::mass);
  Piece piece = static_piece(metric, {.kind = FieldKind::electromagnetic, .l = field.l});
  piece.potential = piece.potential + metric.f * (mu * mu);
  return {.pieces = {piece},
          .left = {.kind = EndKind::horizon, .position = 2},
          .right = flat_infinity(EndKind::decaying),
          .mass = field.mass,
          .first_guess = hydrogen_guess(field)};
}

/// That of numerics/algorithms/vector_spheroidal.hpp, times w.
Equation proca_angular_equation(const Expression& a, int m, const ProcaTerms<Expression>& terms) {
  const Expression z = Expression::coordinate();
  const Expression mu = Expression::symbol(symbols::mass);
  const Expression sine2 = 1 - z * z;
  const Expression w = terms.lambda * terms.lambda - a * a * z * z;
  const Expression turn = m - a * Expression::symbol(symbols::omega) * sine2;
  return {w * sine2, 2 * z * (a * a * sine2 - w),
          w * (mu * mu * w - terms.s - turn * turn / sine2) - 2 * a * a * terms.s * z * z};
}

}  // namespace

Parameter polarization_parameter() {
  return {.name = "polarization",
          .meaning = "S of the Proca field, whose --l is j and whose orbital number is j + S",
          .lower = Bound{-1},
          .upper = Bound{1},
          .whole = true,
          .optional = true,
          .on_request = true};
}

bool is_proca(const Case& mode) { return mode.choices.at("field") == "proca"; }

void check_polarization(const Case& mode) {
  const bool polarized = mode.parameters.contains("polarization");
  if (!is_proca(mode)) {
    if (!polarized) return;
    throw InputError(fmt::format("--polarization applies to --field proca, not to {}",
                                 mode.choices.at("field")));
  }
  if (!polarized) {
    throw InputError("--field proca needs --polarization -1, 0 or 1; -1 grows fastest");
  }
  if (const int s = whole_number(mode, "polarization"); s != 1 && whole_number(mode, "l") == 0) {
    throw InputError(
        fmt::format("--polarization must be 1 for the monopole j = 0 (--l 0), not {}", s));
  }
  if (mode.parameters.at("mu").is_zero()) {
    throw InputError("--field proca needs --mu above 0; without a mass it is electromagnetic");
  }
  if (mode.choices.at("spectrum") != "trapped") {
    throw InputError("--field proca has --spectrum trapped only");
  }
}

RadialProblem proca_problem(const KerrNewmanField& field) {
  const VectorHarmonic harmonic{field.l, field.m, field.polarization.value()};
  const bool axial = harmonic.polarization == 0;
  if (axial && field.spin.is_zero()) return axial_proca_problem(field);

  const Expression a = field.spin;
  const Expression r = Expression::coordinate();
  const Expression omega = Expression::symbol(symbols::omega);
  const Expression mu = Expression::symbol(symbols::mass);
  const Expression unknown = numbered_symbol(0);
  const auto terms = ProcaTerms<Expression>::of(axial, a * field.m, mu, omega,
                                                a * (field.m - a * omega), unknown, 1 / unknown);

  RadialProblem problem = kerr_radial_problem(field, terms.angular);
  problem.eigenvalues.emplace_back(std::vector{a, mu, omega}, [harmonic](const auto& values) {
    return vector_eigenvalue(harmonic, values.value(0).re, values.value(1).re, values.value(2));
  });
  problem.angular_equation = [a, m = field.m, terms] {
    return proca_angular_equation(a, m, terms);
  };

  problem.first_guess = hydrogen_guess(field);

  Piece& piece = problem.pieces.front();
  const Expression delta = kerr_delta(field);
  const Expression area = r * r + a * a;
  const Expression lambda2 = terms.lambda * terms.lambda;
  const Expression g = r * r + lambda2;
  piece.simpler.value().apparent = {-lambda2, terms.weight, delta};
  piece.potential = piece.potential +
                    piece.dr_dx / area *
                        (terms.weight - r * derivative(delta) + delta * (2 * r * r - lambda2) / g) /
                        g;
  return problem;
}

}  // namespace quasibound
