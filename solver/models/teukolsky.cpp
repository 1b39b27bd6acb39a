#include "models/teukolsky.hpp"

#include "models/kerr_newman_hole.hpp"
#include "models/ringdown_family.hpp"
#include "models/static_field.hpp"
#include "numerics/algorithms/spheroidal.hpp"
#include "numerics/algorithms/spin_weighted.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// Leaver's recurrence (Proc. R. Soc. A 402, 285), with the mass term, for the a_k of
///
///   R = (r - r_+)^(-s - i sigma) (r - r_-)^(i sigma + chi - 1 - s) exp(-eta r)
///       sum a_k ((r - r_+)/(r - r_-))^k.
template <class T>
Quadratics<T> teukolsky_rows(const TeukolskyField& field, const T& a, const T& mu, const T& omega,
                             const T& eta, const T& angular, const T& i) {
  const T s(field.s);
  const T one(1.0);
  const auto hole = KerrNewmanHole<T>::of(a, T(0.0));
  const T r = hole.outer_horizon();
  const T two_sigma = hole.two_sigma(omega, 1.0 * field.m);
  const T chi = (omega * omega * 2.0 - mu * mu) / eta;
  const T c0 = one - s - i * two_sigma;
  const T decay = chi - one - hole.half_gap * eta * 2.0;
  const T c3 = c0 * (decay - s) + two_sigma * r * omega * 2.0 +
               i * s * (r * omega * 2.0 - two_sigma) - angular -
               a * omega * (a * omega - T(2.0 * field.m)) - mu * mu * r * r;
  // The two powers of the series at the inner horizon.
  const T first = s - chi - i * (two_sigma - omega * 2.0);
  const T second = -chi - i * omega * 2.0;
  return {{{c0, c0 + one, one},
           {c3, (decay + i * two_sigma) * 2.0, T(-2.0)},
           {first * second, first + second, one}}};
}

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

Recurrence teukolsky_recurrence(const TeukolskyField& field) {
  const Expression k = Expression::coordinate();
  const auto rows = teukolsky_rows<Expression>(
      field, field.a, Expression::symbol(symbols::mass), Expression::symbol(symbols::omega),
      Expression::symbol(symbols::eta),
      field.a.is_zero() ? Expression(field.j * (field.j + 1)) : numbered_symbol(0),
      imaginary_unit());
  const auto row = [&](const auto& c) { return (c[2] * k + c[1]) * k + c[0]; };
  return {row(rows[0]), row(rows[1]), row(rows[2])};
}

/// Delta (Delta y')' + [(K - i s (r - 1))^2 + Delta (4 i s omega r - lambda - s)] y = 0, for
/// y = Delta^(s/2) R.
RadialProblem spin_weighted_problem(const TeukolskyField& field) {
  const Expression a = field.a;
  const Expression s = field.s;
  const Expression r = Expression::coordinate();
  const Expression omega = Expression::symbol(symbols::omega);
  const Expression i_s = imaginary_unit() * s;

  const auto hole = KerrNewmanHole<Expression>::of(a, 0);
  const Expression delta = (r - hole.outer_horizon()) * (r - hole.inner_horizon());
  const Expression area = r * r + a * a;
  const Expression f = delta / area;
  const Expression offset = a * (a * omega - field.m);  // K - r^2 omega
  const Expression k = r * r * omega + offset;
  const Expression held = delta * (numbered_symbol(0) - s * s + omega * (offset - a * field.m)) +
                          s * s * (r - 1) * (r - 1);
  const Expression imaginary =
      (i_s * omega) * (2 * r * (2 * delta - r * (r - 1))) - (i_s * offset) * (2 * (r - 1));
  const Equation equation{.second = delta * delta,
                          .first = delta * derivative(delta),
                          .zeroth = k * k - held + imaginary,
                          .weight = sqrt(area)};
  const Expression dragging = a * field.m / area;
  const Expression real_potential = dragging * (2 * omega - dragging) + held / (area * area) +
                                    f / area * (r * derivative(f) + a * a * f / area);

  const Eigenvalue spheroidal({a * omega}, [field](const auto& c) {
    return teukolsky_eigenvalue(field, c.value(0), square(c.value(0)));
  });
  TeukolskyField opposite = field;
  opposite.s = -field.s;
  RadialProblem problem{.pieces = {{real_potential, f, equation}},
                        .left = {.kind = EndKind::horizon,
                                 .position = hole.outer_horizon(),
                                 .wavenumber = omega - field.m * hole.angular_velocity() -
                                               i_s / hole.inverse_surface_gravity()},
                        .right = flat_infinity(EndKind::decaying),
                        .eigenvalues = {spheroidal},
                        .frequency_dependent = true};
  problem.angular_equation = [s, c = a * omega, m = field.m] {
    const Expression z = Expression::coordinate();
    return Equation{1 - z * z, -2 * z,
                    c * z * (c * z - 2 * s) - (m * m + s * s + 2 * m * s * z) / (1 - z * z) +
                        numbered_symbol(0)};
  };
  problem.conjugate = [opposite] { return spin_weighted_problem(opposite); };
  return problem;
}

}  // namespace

void add_ringdown_family(RadialProblem& problem, const TeukolskyField& field) {
  const auto rows = [field]<class Real>(const FamilyPoint<Real>& at) {
    using Number = Complex<Real>;
    const Number angular =
        teukolsky_eigenvalue(field, at.omega * at.parameter, -square(at.eta * at.parameter));
    return teukolsky_rows<Number>(field, at.parameter, at.mass, at.omega, at.eta, angular,
                                  Number(0, 1));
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
  if (!problem.recurrence && problem.left.kind == EndKind::horizon)
    problem.recurrence = [field] { return teukolsky_recurrence(field); };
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
