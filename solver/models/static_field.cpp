#include "models/static_field.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "numerics/analysis/euler_substitution.hpp"

namespace quasibound {
namespace {

/// In the order of FieldKind, which is that of the spin.
constexpr std::array<std::string_view, 3> field_names{"scalar", "electromagnetic", "axial"};

Piece plain_piece(const StaticMetric& metric, const StaticField& field) {
  const Expression dr_dx = metric.dr_dx();
  const auto curvature = [&](const Expression& h) {
    return dr_dx * derivative(dr_dx * derivative(h));
  };
  const Expression& radius = metric.areal;
  const Expression area = radius * radius;
  const int l = field.l;
  Piece piece{metric.f * (l * (l + 1) / area), dr_dx, {}, langer_term(metric.f, area)};
  if (field.kind == FieldKind::axial) {
    piece.potential = metric.f * ((l - 1) * (l + 2) / area) + radius * curvature(1 / radius);
  } else if (field.kind == FieldKind::scalar) {
    const Expression mu = Expression::symbol(symbols::mass);
    piece.potential = metric.f * (mu * mu + l * (l + 1) / area) + curvature(radius) / radius;
  }
  return piece;
}

}  // namespace

Choice field_choice(FieldKind fallback) {
  std::vector<std::string> names(field_names.begin(), field_names.end());
  const auto chosen = names.begin() + static_cast<int>(fallback);
  std::rotate(names.begin(), chosen, chosen + 1);
  return {"field", "the perturbing field", names};
}

StaticField static_field(const Case& mode) {
  const std::string& name = mode.choices.at("field");
  const auto spin = std::find(field_names.begin(), field_names.end(), name) - field_names.begin();
  StaticField field{static_cast<FieldKind>(spin), whole_number(mode, "l"),
                    mode.parameters.at("mu")};
  if (field.l < spin) {
    throw InputError(
        fmt::format("--l must be at least {} for the {} field, not {}", spin, name, field.l));
  }
  if (spin > 0 && !field.mass.is_zero()) {
    throw InputError(
        fmt::format("--mu must be 0 for the {} field, not {}; a mass needs --field scalar", name,
                    field.mass.text()));
  }
  return field;
}

void check_static_field(const Case& mode) { static_field(mode); }

Piece static_piece(const StaticMetric& metric, const StaticField& field) {
  Piece piece = plain_piece(metric, field);
  piece.ingredients = {metric.f, 1 / metric.areal};
  if (const auto euler = euler_substitution({metric.f, metric.areal, piece.dr_dx})) {
    const std::vector<Expression>& in_s = euler->formulas;
    const Expression speed = in_s[2] * euler->ds_dr;
    piece.simpler = plain_piece({.f = in_s[0], .areal = in_s[1], .speed = speed}, field).equation();
    piece.simpler->speed = speed;
    piece.simpler->variable = euler->variable;
  }
  return piece;
}

std::optional<KerrNewmanField> on_charged_hole(const Case& mode, const Decimal& charge_squared) {
  const StaticField field = static_field(mode);
  if (field.kind != FieldKind::scalar || mode.choices.at("spectrum") != "trapped") return {};
  return KerrNewmanField{.charge_squared = charge_squared, .mass = field.mass, .l = field.l};
}

Expression langer_term(const Expression& f, const Expression& area) { return f * (-0.25 / area); }

StaticMetric schwarzschild_metric() { return {1 - 2 / Expression::coordinate()}; }

End flat_infinity(EndKind kind) {
  const Expression mu = Expression::symbol(symbols::mass);
  return {.kind = kind, .threshold = mu * mu};
}

}  // namespace quasibound
