#pragma once

// Cuts a formula into numbers, names and marks, each in one plain spelling, whether it was written
// for Python, Mathematica, Fortran or LaTeX, or copied from a page.

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace quasibound {

enum class TokenKind { number, name, function, keyword, mark, end };

struct Token {
  TokenKind kind = TokenKind::end;
  std::string text;
  std::size_t offset = 0;  ///< of its first byte in the formula
  bool spaced = false;     ///< a blank stands before it
};

/// Whether a name is that of the coordinate or of a parameter.
using NameTest = std::function<bool(std::string_view)>;

/// The last token is the end. A head such as "f(r) =" and a closing stop are left out. A name that
/// is not known is taken apart where it is a run of known ones, as in 2Mr. Throws InputError if
/// that can be done in two ways.
std::vector<Token> formula_tokens(std::string_view text, const NameTest& is_known);

/// The names in a formula, apart from its functions, in their plain spelling.
std::vector<std::string> formula_names(std::string_view text, const NameTest& is_known);

/// "r0" for "r_0", as those are one name unless both are given.
std::string without_index_mark(std::string name);

/// A name as formula_tokens spells it: "alpha_0" for \alpha_{0}. Empty if the text is not one name.
std::string plain_name(std::string_view text);

}  // namespace quasibound
