#pragma once

// Files that are built into the program, so that it works wherever it is installed or moved.

#include <map>
#include <string>
#include <string_view>

namespace quasibound::report {

using Files = std::map<std::string, std::string_view, std::less<>>;

/// The frame of an HTML page, by the paths in the source tree, and KaTeX under katex/.
const Files& page_files();

/// The chapters and the printed tables, by their paths in the source tree.
const Files& embedded_files();

/// The files of reference/spectra, by name.
const Files& embedded_spectra();

}  // namespace quasibound::report
