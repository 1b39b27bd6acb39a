#pragma once

#include <string>

#include "report/document/document.hpp"

namespace quasibound::report {

/// In GitHub's dialect.
std::string to_markdown(const Block& block);
std::string to_markdown(const Document& document);

/// What follows the # in a link to a heading, by GitHub's rule.
std::string anchor_of(const std::string& heading);

}  // namespace quasibound::report
