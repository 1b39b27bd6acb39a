#pragma once

// A massive scalar on the Kerr-Newman black hole, as the models of that family share it. The
// equation is that of models/kerr_equation.hpp, and Psi = sqrt(r^2 + a^2) R.

#include "models/model.hpp"

namespace quasibound {

Parameter spin_parameter();
Parameter azimuthal_parameter();
Parameter hole_charge_parameter();
Parameter field_charge_parameter();

/// Reads those four options, mu, l and the polarization. What the model lacks is 0.
KerrNewmanField kerr_newman_field(const Case& mode);

/// Throws InputError if |m| > l or a^2 + Q^2 > 1.
void check_kerr_newman(const Case& mode);

/// Whether a^2 + Q^2 = 1.
bool is_extremal(const KerrNewmanField& field);

Expression kerr_delta(const KerrNewmanField& field);

/// The equation with this expression for A, and its two ends. The charge of the field is written as
/// a multiple of its mass, so that a level is followed from a lighter field at the same q/mu.
RadialProblem kerr_radial_problem(const KerrNewmanField& field, const Expression& angular);

/// That of numerics/algorithms/spin_weighted.hpp, in which numbered_symbol(0) is the eigenvalue.
Equation spheroidal_equation(int m, const Expression& c_squared, double s = 0,
                             const Expression& c = 0);

/// Hydrogen's levels, omega = mu [1 - (mu - qQ)^2 / (2 N^2)], for a light field. N is n + 1 plus
/// the orbital number.
FirstGuess hydrogen_guess(const KerrNewmanField& field);

/// Throws Failure if the case asks for a trapped level of a charged field that nothing binds.
void check_binding(const Case& mode);

RadialProblem kerr_scalar_problem(const KerrNewmanField& field);

}  // namespace quasibound
