#pragma once

// From the bytes of a file, as some program saved it, to plain text and numbers.

#include <optional>
#include <string>
#include <string_view>

namespace quasibound {

/// UTF-8 with \n at the ends of lines, from UTF-8, UTF-16 or an 8-bit code page. Typographic minus
/// signs and spaces become plain ones. Throws InputError for a file that is no text.
std::string decoded_text(std::string_view bytes);

/// A number as Decimal reads it, from 1,5e-8, Fortran's 1.5D-8, Mathematica's 1.5*^-8 and 1.5`20,
/// or 1.5*10^-8. None if the text is no number.
std::optional<std::string> plain_number(std::string_view text);

}  // namespace quasibound
