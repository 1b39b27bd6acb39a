#include "spectra/tables/escape.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

namespace quasibound {
namespace {

using Replacements = std::initializer_list<std::pair<char, std::string_view>>;

std::string with_replacements(std::string_view text, Replacements replacements) {
  std::string result;
  for (const char c : plain_text(text)) {
    const auto* found = std::find_if(replacements.begin(), replacements.end(),
                                     [c](const auto& pair) { return pair.first == c; });
    if (found == replacements.end()) {
      result += c;
    } else {
      result += found->second;
    }
  }
  return result;
}

}  // namespace

std::size_t utf8_length(std::string_view text) {
  const auto byte = [text](std::size_t k) { return static_cast<unsigned char>(text[k]); };
  const unsigned first = byte(0);
  if (first < 0x80) return 1;
  if (first < 0xC2 || first > 0xF4) return 0;
  const std::size_t length = 2 + (first >= 0xE0 ? 1 : 0) + (first >= 0xF0 ? 1 : 0);
  if (text.size() < length) return 0;
  for (std::size_t k = 1; k < length; ++k) {
    if ((byte(k) & 0xC0) != 0x80) return 0;
  }
  const bool overlong = (first == 0xE0 && byte(1) < 0xA0) || (first == 0xF0 && byte(1) < 0x90);
  const bool no_character = (first == 0xED && byte(1) > 0x9F) || (first == 0xF4 && byte(1) > 0x8F);
  return overlong || no_character ? 0 : length;
}

std::string plain_text(std::string_view text) {
  std::string plain(text);
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t length = utf8_length(text.substr(at));
    if (length == 0) plain[at] = '?';
    if (length == 1 && (text[at] < ' ' || text[at] == 0x7F)) plain[at] = ' ';
    at += std::max<std::size_t>(length, 1);
  }
  return plain;
}

std::string latex_text(std::string_view text) {
  // A bracket or a star in the first cell would be an argument of the \\ above it.
  return with_replacements(text, {{'\\', "\\textbackslash{}"},
                                  {'^', "\\textasciicircum{}"},
                                  {'~', "\\textasciitilde{}"},
                                  {'<', "\\textless{}"},
                                  {'>', "\\textgreater{}"},
                                  {'|', "\\textbar{}"},
                                  {'{', "\\{"},
                                  {'}', "\\}"},
                                  {'$', "\\$"},
                                  {'&', "\\&"},
                                  {'#', "\\#"},
                                  {'%', "\\%"},
                                  {'_', "\\_"},
                                  {'[', "{[}"},
                                  {']', "{]}"},
                                  {'*', "{*}"}});
}

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" '");
  return first != std::string_view::npos &&
         std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

std::string csv_text(std::string_view text) {
  std::string cell = plain_text(text);
  if (looks_like_formula(cell)) cell.insert(0, 1, '\'');
  // Where the list separator is a semicolon, one outside quotes would begin a new cell.
  if (cell.find_first_of(",;\"#") == std::string::npos) return cell;
  return '"' + with_replacements(cell, {{'"', "\"\""}}) + '"';
}

std::string json_text(std::string_view text) {
  return '"' + with_replacements(text, {{'"', "\\\""}, {'\\', "\\\\"}}) + '"';
}

}  // namespace quasibound
