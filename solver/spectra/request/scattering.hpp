#pragma once

// What a request for a transmission has beside those for modes, and what it lacks.

#include "models/model.hpp"

namespace quasibound {

const Parameter& omega_parameter();

/// Whether an option of the models or a setting says nothing about a scattered wave, as n does.
bool is_idle_in_scattering(std::string_view name);

/// Throws InputError for a method that gives no transmission, or a setting that it does not take.
void check_scattering_settings(const Settings& settings);

/// The case with its defaults. Throws InputError if it is at fault, or names a mode.
Case completed_wave(const Case& wave);

}  // namespace quasibound
