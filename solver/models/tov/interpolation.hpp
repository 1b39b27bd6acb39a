#pragma once

// Between two rows of a table, ln rho is a monotone cubic in ln p through them and two neighbours.
// Where the table is much smoother on one side, both neighbours are taken from there, as in the ENO
// schemes of Harten, Engquist, Osher and Chakravarthy (J. Comput. Phys. 71, 231). So the error is
// of fourth order in the spacing, and zero for polytropes that meet at rows. No cubic reaches
// across a phase transition.
//
// The mean of ln rho between two rows is uncertain by half of the amount by which the smoother
// side, extrapolated, misses the far row. That covers a kink or a jump between them.

#include "models/tov/eos_table.hpp"
#include "models/tov/matter.hpp"

namespace quasibound {

/// The other readings move ln rho by its uncertainty at the centre and in three ranges of pressure,
/// so that effects of opposite sign do not cancel. The last continues the table to p = 0.
constexpr int table_readings = 5;

/// Throws InputError, with a line of the table, unless the density belongs to exactly one pressure.
void check_central_density(const EosTable& table, double density);

/// The star ends at the lowest pressure of the table.
Matter<double> tabulated_matter(const EosTable& table, double central_density, int reading);

}  // namespace quasibound
