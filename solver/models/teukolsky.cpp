#include "models/teukolsky.hpp"

#include "models/kerr_recurrence.hpp"
#include "models/kerr_scalar.hpp"
#include "models/static_field.hpp"
#include "numerics/algorithms/spheroidal.hpp"
#include "numerics/algorithms/spin_weighted.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// E, from c = a omega and from c^2, which differ by the mass of a scalar.
template <class Number>
Number teukolsky_eigenvalue(const TeukolskyField& field, const Number& c, const Number& c_squared) {
  const auto l = static_cast<int>(field.j);
  if (c == Number(0)) return field.j * (field.j + 1);
  if (field.s == 0) return spheroidal_eigenvalue(l, field.m, c_squared);
  return spin_weighted_eigenvalue(static_cast<int>(field.s), l, field.m, c);
}

/// On Schwarzschild, the first three terms in 1/L, with L = j + 1/2 (Dolan and Ottewill, Class.
/// Quantum Grav. 26, 225003).
Point eikonal_fundamental(const TeukolskyField& field) {
  const double big_l = field.j + 0.5;
  return Point(big_l + ((1 - square(field.s)) / 3 - 65.0 / 216) / big_l, -0.5) / sqrt(27.0);
}

/// Overtones lie about 0.2 apart. Near a = 1 a ladder of modes with steps of the surface gravity
/// comes up from below, within |m| such steps of Re omega = m Omega.
double kerr_mode_spacing(int m, const Point& omega, double a) {
  constexpr double static_spacing = 0.2;
  const auto hole = KerrNewmanHole<double>::of(a, 0);
  const double kappa = 1 / hole.inverse_surface_gravity();
  const double aside = abs(omega.re - m * hole.angular_velocity()) - std::abs(m) * kappa;
  return std::min(static_spacing, std::max(kappa, aside));
}

/// y = Delta^(s/2) R obeys the equation of a massless scalar with E as its eigenvalue, and with
/// 2 i s [2 omega r Delta - (r - 1) K] - s^2 b^2 added to its quartic.
RadialProblem spin_weighted_problem(const TeukolskyField& field) {
  const KerrNewmanField scalar{.spin = field.a, .m = field.m};
  RadialProblem problem = kerr_radial_problem(scalar, numbered_symbol(0));

  const Expression a = field.a;
  const Expression r = Expression::coordinate();
  const Expression omega = Expression::symbol(symbols::omega);
  const Expression c = a * omega;
  const Expression i_s = imaginary_unit() * field.s;
  const Expression held = square(field.s) * Expression(1 - field.a * field.a);
  Piece& piece = problem.pieces.front();
  piece.potential = piece.potential + held / square(r * r + a * a);
  Expression& quartic = piece.simpler.value().zeroth;
  quartic = quartic - held + (i_s * omega) * (2 * r * (2 * kerr_delta(scalar) - r * (r - 1))) -
            (i_s * a * (c - field.m)) * (2 * (r - 1));
  problem.left.wavenumber = problem.left.wavenumber -
                            i_s / KerrNewmanHole<Expression>::of(a, 0).inverse_surface_gravity();

  problem.eigenvalues.emplace_back(std::vector{c}, [field](const auto& values) {
    return teukolsky_eigenvalue(field, values.value(0), square(values.value(0)));
  });
  problem.angular_equation = [c, field] { return spheroidal_equation(field.m, c * c, field.s, c); };
  TeukolskyField opposite = field;
  opposite.s = -field.s;
  problem.conjugate = [opposite] { return spin_weighted_problem(opposite); };
  return problem;
}

}  // namespace

void add_ringdown_family(RadialProblem& problem, const TeukolskyField& field) {
  const auto rows = [field]<class Real>(const FamilyPoint<Real>& at) {
    using Number = Complex<Real>;
    const Number angular =
        teukolsky_eigenvalue(field, at.omega * at.parameter, -square(at.eta * at.parameter));
    const auto family = HeunFamily<Real>::of(at.parameter, Real(0), at.mass, field.j, field.m);
    return kerr_rows(family.at_frequency(at.omega, at.eta), family.hole.outer_horizon(), field.s,
                     angular, Number(0, 1));
  };
  // Towards a = 1 the spectrum changes with the logarithm of the surface gravity.
  const double sign = field.a < 0 ? -1 : 1;
  RingdownFamily family{
      .rows = FamilyRows::of(rows),
      .parameter_name = "a",
      .parameter = field.a,
      .parameter_at = [sign](double way) { return sign * std::tanh(way); },
      .length = std::atanh(sign * field.a.to_double()),
      .spacing = [m = field.m](const Point& omega,
                               double a) { return kerr_mode_spacing(m, omega, a); },
      .fundamental = eikonal_fundamental(field),
      .overtone_step = 0.25};
  // Chandrasekhar, Proc. R. Soc. A 392, 1.
  const double l = field.j;
  if (abs(field.s) == 2) family.special = (l - 1) * l * (l + 1) * (l + 2) / 12;
  problem.family = std::make_shared<const RingdownFamily>(std::move(family));
  if (problem.left.kind != EndKind::horizon) return;
  problem.recurrence = [field] {
    const Expression angular = field.a.is_zero() ? field.j * (field.j + 1) : numbered_symbol(0);
    return kerr_recurrence(field.a, field.m, field.s, angular);
  };
}

bool is_teukolsky_field(const Case& mode) {
  const std::string& name = mode.choices.at("field");
  return name == "electromagnetic" || name == "gravitational";
}

TeukolskyField teukolsky_field(const Case& mode) {
  const std::string& name = mode.choices.at("field");
  const double s = name == "gravitational" ? -2 : name == "electromagnetic" ? -1 : 0;
  return {s, 1.0 * whole_number(mode, "l"), whole_number(mode, "m"), mode.parameters.at("a")};
}

void check_teukolsky_field(const Case& mode) {
  check_massless_field(mode, static_cast<int>(-teukolsky_field(mode).s));
}

RadialProblem teukolsky_problem(const Case& mode) {
  const TeukolskyField field = teukolsky_field(mode);
  if (abs(field.a) == 1) throw Failure("this field is solved for |a| < 1 only");
  RadialProblem problem = spin_weighted_problem(field);
  add_ringdown_family(problem, field);
  return problem;
}

}  // namespace quasibound
