#pragma once

#include <filesystem>

#include "report/figure/gnuplot.hpp"

namespace quasibound::report {

/// Writes the gnuplot commands and the data of a figure. The script goes to a file because
/// gnuplot-iostream's pipe hides the failure of gnuplot, or turns it into SIGPIPE.
void write_script(const Figure& figure, Picture picture, const std::filesystem::path& script);

}  // namespace quasibound::report
