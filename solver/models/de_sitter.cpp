// The black hole in de Sitter space, f = 1 - 2/r - Lambda r^2/3. V vanishes at the event horizon
// and at the cosmological one, so the well of a massive field leaks both ways (paper, section V).
// By the triple-angle formula, with sin(3 theta) = 3 sqrt(Lambda), the two horizons are
//
//   r_h = 2 sin(theta) / sqrt(Lambda),    r_c = 2 sin(pi/3 - theta) / sqrt(Lambda).

#include <fmt/core.h>

#include "models/catalogue.hpp"
#include "models/dirac_coordinate.hpp"
#include "models/static_field.hpp"

namespace quasibound {
namespace {

void check_de_sitter(const Case& mode) {
  const Decimal& lambda = mode.parameters.at("lambda");
  if (lambda * 9 >= 1) {
    throw InputError(fmt::format("--lambda must be below 1/9, where the two horizons merge, not {}",
                                 lambda.text()));
  }
  check_static_field(mode);
}

RadialProblem de_sitter_problem(const Case& mode) {
  if (mode.parameters.at("lambda").is_zero()) return schwarzschild_model().build(mode);
  const Expression lambda = mode.parameters.at("lambda");
  const StaticField field = static_field(mode);
  const Expression r = Expression::coordinate();
  const Expression theta = asin(3 * sqrt(lambda)) / 3;
  const auto horizon = [&](const Expression& angle) {
    return End{.kind = EndKind::horizon, .position = 2 * sin(angle) / sqrt(lambda)};
  };
  const StaticMetric metric{1 - 2 / r - lambda / 3 * (r * r)};
  RadialProblem problem{.pieces = {static_piece(metric, field)},
                        .left = horizon(theta),
                        .right = horizon(Expression::pi() / 3 - theta),
                        .mass = field.mass};
  use_dirac_coordinate(problem, metric, field);
  return problem;
}

}  // namespace

Model de_sitter_model() {
  const Parameter lambda{"lambda", "cosmological constant, below 1/9", {}, Bound{0}};
  return {.name = "de-sitter",
          .summary = "the static black hole with a cosmological constant",
          .parameters = {lambda, mass_parameter(), multipole_parameter(), overtone_parameter()},
          .choices = {field_choice(FieldKind::scalar, {FieldKind::polar, FieldKind::dirac}),
                      spectrum_choice()},
          .may_leak_both_ways = true,
          .check = check_de_sitter,
          .build = de_sitter_problem};
}

}  // namespace quasibound
