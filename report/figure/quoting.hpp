#pragma once

// The only way by which text enters a gnuplot script.

#include <string>

#include "report/figure/gnuplot.hpp"

namespace quasibound::report {

/// The label as a gnuplot string. Every character that gnuplot could act on (quotes, backquotes,
/// macros, line ends) is written as an octal code, which is decoded after the command is parsed.
std::string gnuplot_string(const Label& label, Picture picture);

}  // namespace quasibound::report
