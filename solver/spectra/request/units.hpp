#pragma once

// From G = c = M = 1 to seconds and electronvolts.
//
// The unit of time is T = G M / c^3. A field of rest energy E has mu = T E / hbar, a mode has the
// frequency Re omega / (2 pi T), and its amplitude changes by a factor e in T / |Im omega|.

#include <optional>

#include "models/model.hpp"

namespace quasibound {

/// The options `mass`, in solar masses, and `boson-mass`, in eV.
const Parameter& solar_mass_parameter();
const Parameter& boson_mass_parameter();

/// mu, rounded to 15 digits. It is this decimal that is solved for and printed.
Decimal mass_coupling(const Decimal& solar_masses, const Decimal& electronvolts);

/// With the digits of `re`.
Decimal frequency_in_hertz(const Decimal& re, const Decimal& solar_masses);

/// Of the amplitude, growing or decaying, with the digits of `im`. None for a bound state.
std::optional<Decimal> efolding_seconds(const Decimal& im, const Decimal& solar_masses);

}  // namespace quasibound
