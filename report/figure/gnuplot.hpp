#pragma once

// Draws figures with gnuplot. No shell is involved, and gnuplot never learns the name of the file
// that a picture goes to: it writes to its standard output.

#include <filesystem>
#include <stdexcept>
#include <string>

#include "report/figure/figure.hpp"

namespace quasibound::report {

enum class Picture { svg, png, pdf, terminal };

/// gnuplot is missing or failed. The message says what to install.
class GnuplotError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The kind of picture that a file's extension names. Throws InputError for any other extension.
Picture picture_for(const std::filesystem::path& file);

/// The bytes of the picture. Throws GnuplotError.
std::string draw(const Figure& figure, Picture picture);

}  // namespace quasibound::report
