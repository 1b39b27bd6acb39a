#pragma once

// The plain spelling of the signs and letters that come with a formula from a paper or a notebook.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace quasibound {

struct Character {
  char32_t code = 0;  ///< U+FFFD for a byte that is no UTF-8
  std::size_t bytes = 1;
};

/// The first character of a text that is not empty.
Character first_character(std::string_view text);

/// "alpha" for a Greek alpha and "M" for an italic M; empty for what is no such letter.
std::string letter_name(char32_t code);

/// The same for a command without its backslash: "varepsilon" gives "epsilon".
std::string letter_name(std::string_view command);

/// What a raised or a lowered character stands for; 0 for any other.
char superscript_value(char32_t code);
char subscript_value(char32_t code);

/// The plain form of a sign, or of a command with its backslash; empty for a blank.
std::optional<std::string_view> plain_sign(std::string_view sign);

/// The reason, the column of this byte, counted in characters from 1, and the text around it.
std::string pointed_at(std::string_view text, std::size_t offset, std::string_view reason);

}  // namespace quasibound
