#pragma once

// A massive vector field on Kerr and Schwarzschild, with the equation of models/proca_equation.hpp
// and Psi = sqrt((r^2 + a^2)/g) R.

#include "models/model.hpp"

namespace quasibound {

Parameter polarization_parameter();

bool is_proca(const Case& mode);

/// For any field of a model that has Proca's. Throws InputError unless the field is Proca's exactly
/// if it has a polarization, and is massive, trapped, and of a polarization that its j has.
void check_polarization(const Case& mode);

/// The hole has no charge.
RadialProblem proca_problem(const KerrNewmanField& field);

}  // namespace quasibound
