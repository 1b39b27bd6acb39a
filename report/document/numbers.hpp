#pragma once

// Numbers for the cells and sentences of a document.

#include <string>

namespace quasibound::report {

/// With so many significant digits, trailing zeros kept: "0.0199990", "-4.10e-18".
std::string significant(double value, int digits = 3);

/// A fraction as a percentage with two digits or more: "0.87%", "17%", "370%".
std::string percent(double fraction);

}  // namespace quasibound::report
