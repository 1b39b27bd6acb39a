#pragma once

// LaTeX, as far as numbers and the names of columns use it.

#include <string>
#include <string_view>

namespace quasibound {

/// What a piece of LaTeX prints, in plain signs: "-4.2*10^-7" from "$-4.2\times10^{-7}$", and
/// "Re omega" from "\mathrm{Re}\,\omega". Rules, fonts and the ends of environments leave nothing.
std::string without_latex(std::string_view text);

/// Removes a group in these brackets from the start of the text, and returns what it holds.
std::string_view take_group(std::string_view& text, char open = '{', char close = '}');

}  // namespace quasibound
