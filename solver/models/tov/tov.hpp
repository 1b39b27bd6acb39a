#pragma once

// What a request has to know of the model `tov` before it is solved.

#include "models/tov/eos_table.hpp"
#include "quasibound/modes.hpp"

namespace quasibound {

/// The table that --eos names; null without that option. Throws InputError if it is at fault.
std::shared_ptr<const EosTable> eos_table_of(const Case& mode);

/// The mass of a star that has such a table. Throws InputError if the options give no star.
Decimal tabulated_solar_masses(const Case& mode);

}  // namespace quasibound
