#include "report/figure/quoting.hpp"

#include <cctype>
#include <string_view>

#include <fmt/core.h>

#include "spectra/tables/escape.hpp"

namespace quasibound::report {
namespace {

/// The label in gnuplot's enhanced text.
std::string enhanced_text(const Label& label, Picture picture) {
  constexpr std::string_view enhanced_operators = "\\{}^_@&~";
  std::string text;
  bool italic = false;
  for (const char letter : plain_text(label.text)) {
    if (label.is_typeset && letter == '$') {
      italic = !italic;
      if (picture != Picture::terminal) text += italic ? "{/:Italic " : "}";
      continue;
    }
    if (!label.is_typeset && enhanced_operators.find(letter) != std::string_view::npos) {
      text += '\\';
    }
    text += letter;
  }
  return text;
}

}  // namespace

std::string gnuplot_string(const Label& label, Picture picture) {
  constexpr std::string_view inert = " ()[]{}+-*/=.,:^_|<>";
  constexpr unsigned char first_beyond_ascii = 0x80;
  std::string quoted = "\"";
  for (const char letter : enhanced_text(label, picture)) {
    const auto code = static_cast<unsigned char>(letter);
    if (code >= first_beyond_ascii || std::isalnum(code) != 0 ||
        inert.find(letter) != std::string_view::npos) {
      quoted += letter;
    } else {
      // gnuplot reads four digits when the first is 0, so fewer would swallow a digit of the text.
      quoted += fmt::format("\\{:04o}", code);
    }
  }
  return quoted + '"';
}

}  // namespace quasibound::report
