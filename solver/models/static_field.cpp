#include "models/static_field.hpp"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "numerics/analysis/euler_substitution.hpp"

namespace quasibound {
namespace {

/// In the order of FieldKind.
constexpr std::array<std::string_view, 5> field_names{"scalar", "electromagnetic", "axial", "polar",
                                                      "dirac"};
constexpr std::array<double, 5> field_spins{0, 1, 2, 2, 0.5};

Expression zerilli_potential(const Expression& f, int l) {
  const Expression r = Expression::coordinate();
  const Expression c = (l - 1) * (l + 2) / 2;
  // 9 - 3 Lambda r^3 = 27 + 9 r (f - 1)
  const Expression top = ((c * c * (c + 1) * r + 3 * c * c) * r + 9 * (c + f - 1)) * r + 27;
  return 2 * f * top / (pow(r, 3) * pow(c * r + 3, 2));
}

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
  } else if (field.kind == FieldKind::polar) {
    piece.potential = zerilli_potential(metric.f, l);
  } else if (field.kind == FieldKind::dirac) {
    const Expression w = l * metric.lapse.value_or(sqrt(metric.f)) / radius;
    piece.potential = w * w + dr_dx * derivative(w);
  } else if (field.kind == FieldKind::scalar) {
    const Expression mu = Expression::symbol(symbols::mass);
    piece.potential = metric.f * (mu * mu + l * (l + 1) / area) + curvature(radius) / radius;
  }
  return piece;
}

}  // namespace

double StaticField::spin() const { return field_spins.at(static_cast<std::size_t>(kind)); }

Choice field_choice(FieldKind fallback, std::initializer_list<FieldKind> further) {
  std::vector kinds{FieldKind::scalar, FieldKind::electromagnetic, FieldKind::axial};
  kinds.insert(kinds.end(), further);
  const auto chosen = std::ranges::find(kinds, fallback);
  std::rotate(kinds.begin(), chosen, chosen + 1);
  Choice choice{"field", "the perturbing field", {}};
  for (const FieldKind kind : kinds)
    choice.values.emplace_back(field_names.at(static_cast<std::size_t>(kind)));
  return choice;
}

void check_massless_field(const Case& mode, int lowest) {
  const std::string& name = mode.choices.at("field");
  if (const int l = whole_number(mode, "l"); l < lowest) {
    throw InputError(fmt::format("--l must be at least {} for the {} field, not {}{}", lowest, name,
                                 l, name == "dirac" ? "; it stands for j + 1/2" : ""));
  }
  if (const Decimal& mass = mode.parameters.at("mu"); !mass.is_zero()) {
    throw InputError(fmt::format(
        "--mu must be 0 for the {} field, not {}; a mass needs --field scalar", name, mass.text()));
  }
}

StaticField static_field(const Case& mode) {
  const auto kind = std::ranges::find(field_names, mode.choices.at("field")) - field_names.begin();
  StaticField field{static_cast<FieldKind>(kind), whole_number(mode, "l"),
                    mode.parameters.at("mu")};
  if (field.kind != FieldKind::scalar)
    check_massless_field(mode, static_cast<int>(std::ceil(field.spin())));
  return field;
}

void check_static_field(const Case& mode) { static_field(mode); }

Piece static_piece(const StaticMetric& metric, const StaticField& field) {
  Piece piece = plain_piece(metric, field);
  piece.ingredients = {metric.f, 1 / metric.areal};
  if (metric.lapse) return piece;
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
