#pragma once

// A test field on a static, spherically symmetric spacetime,
//
//   ds^2 = -f dt^2 + B^2 dr^2 / f + R^2 dOmega^2,    dr/dx = f / B.

#include "models/model.hpp"

namespace quasibound {

struct StaticMetric {
  Expression f;
  Expression b = 1;
  Expression areal = Expression::coordinate();  ///< R
  /// f / B in a form that can be expanded on a horizon where both vanish.
  std::optional<Expression> speed{};
  /// sqrt(f) in such a form.
  std::optional<Expression> lapse{};

  Expression dr_dx() const { return speed ? *speed : f / b; }
};

enum class FieldKind { scalar, electromagnetic, axial, polar, dirac };

struct StaticField {
  FieldKind kind = FieldKind::scalar;
  int l = 0;
  Decimal mass{};

  double spin() const;
  /// The total angular momentum: l - 1/2 for the Dirac field, and otherwise l.
  double j() const { return kind == FieldKind::dirac ? l - 0.5 : l; }
};

/// The option `field`, with this default: scalar, electromagnetic, axial and the further ones.
Choice field_choice(FieldKind fallback = FieldKind::scalar,
                    std::initializer_list<FieldKind> further = {});

/// Throws InputError if l is below `lowest`, or if the field has a mass.
void check_massless_field(const Case& mode, int lowest);

/// Reads field, l and mu. Throws InputError if l is below the spin, or if any field but the
/// scalar has a mass.
StaticField static_field(const Case& mode);

/// For Model::check.
void check_static_field(const Case& mode);

/// With a prime for d/dx, the potentials are
///   scalar            f [mu^2 + l(l+1)/R^2] + R''/R    (paper, eq. 6, for R = r)
///   electromagnetic   f l(l+1)/R^2
///   axial             f (l-1)(l+2)/R^2 + R (1/R)''
///   dirac             W^2 + W', with W = l sqrt(f)/R and l = j + 1/2
///   polar             2f [c^2 (c+1) r^3 + 3c^2 r^2 + 9c r + 9 - 3 Lambda r^3] / (r^3 (c r + 3)^2)
/// The axial one is Regge and Wheeler's in vacuum, and holds in matter that stays unperturbed. The
/// polar one is Zerilli's, with c = (l-1)(l+2)/2, and holds for f = 1 - 2/r - Lambda r^2/3 only.
/// A Dirac field at a horizon needs models/dirac_coordinate.hpp as well.
Piece static_piece(const StaticMetric& metric, const StaticField& field);

/// For Model::as_kerr_newman, where f = 1 - 2/r + Q^2/r^2. None unless it is a trapped scalar.
std::optional<KerrNewmanField> on_charged_hole(const Case& mode, const Decimal& charge_squared);

/// Piece::second_order, for the square of the areal radius.
Expression langer_term(const Expression& f, const Expression& area);

/// f = 1 - 2/r.
StaticMetric schwarzschild_metric();

/// Infinity of an asymptotically flat spacetime, where V tends to mu^2.
End flat_infinity(EndKind kind);

}  // namespace quasibound
