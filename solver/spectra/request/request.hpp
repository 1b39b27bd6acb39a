#pragma once

// Checks a request against its model's options, and fills in the defaults.

#include "methods/estimate.hpp"
#include "models/model.hpp"
#include "spectra/request/names.hpp"

namespace quasibound {

/// Throws InputError for an unknown name.
const Model& find_model(std::string_view name);

/// The names of a model's parameters, formulas and choices.
Words option_names(const Model& model);

/// The message for an option that the model does not have.
std::string unknown_option(const Model& model, std::string_view name);

/// The values that a parameter takes, in words: "a number with -1 < a < 1".
std::string range_of(const Parameter& parameter);

/// Throws InputError, with the option's name and range, for a value that it does not take.
void check_range(const Parameter& parameter, const Decimal& value);

/// Gives each option that is absent its default, if it has one.
void fill_defaults(const Model& model, Case& mode);

/// The case with every option present and in range. Throws InputError naming the one at fault.
Case completed(Case mode);

/// The settings that are numbers: digits, terms and order.
const std::vector<Parameter>& numeric_settings();

/// Whether a method reads the setting of this name.
bool uses_setting(Method method, std::string_view name);

/// Throws InputError unless one of the methods reads the setting.
void check_setting_is_used(std::string_view name, std::span<const Method> methods);

/// Throws InputError naming the setting that is out of range, or that the method would ignore.
void check_settings(const Settings& settings);

/// The level that a completed case asks for.
Level level_of(const Case& mode);

}  // namespace quasibound
