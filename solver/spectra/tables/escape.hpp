#pragma once

// A user's text as it has to be written in each format so as to stay text, and on one line.

#include <string>
#include <string_view>

namespace quasibound {

/// With a space for each control character, and '?' for each byte that is not UTF-8.
std::string plain_text(std::string_view text);

/// For a paragraph or a table cell, outside mathematics.
std::string latex_text(std::string_view text);

/// A whole cell, quoted where it has to be. Text that a spreadsheet would take for a formula gets
/// an apostrophe in front, which the table reader removes again.
std::string csv_text(std::string_view text);

/// A whole string, with its quotes.
std::string json_text(std::string_view text);

/// Whether a spreadsheet would evaluate a cell that holds this text.
bool looks_like_formula(std::string_view text);

/// The length of the UTF-8 character that begins a text; 0 if it is none.
std::size_t utf8_length(std::string_view text);

}  // namespace quasibound
