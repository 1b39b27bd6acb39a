#pragma once

#include <map>
#include <string>

#include "report/document/document.hpp"

namespace quasibound::report {

/// A page that loads nothing: the figures, KaTeX and its fonts are inside it. `pictures` holds the
/// SVG of each illustration that could be drawn, by name.
std::string to_html(const Document& document, const std::map<std::string, std::string>& pictures);

}  // namespace quasibound::report
