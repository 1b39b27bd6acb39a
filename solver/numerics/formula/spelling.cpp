#include "numerics/formula/spelling.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <vector>

#include <fmt/core.h>

namespace quasibound {
namespace {

constexpr char32_t invalid_character = 0xFFFD;

/// In the order of Unicode, which has two sigmas.
constexpr std::array<std::string_view, 25> greek_letters{
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta",    "eta",  "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      "omicron", "pi",   "rho",   "sigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",     "omega"};

std::string capitalised(std::string_view word) {
  return static_cast<char>(word.front() - 'a' + 'A') + std::string(word.substr(1));
}

char value_among(std::u32string_view signs, std::string_view values, char32_t code) {
  const std::size_t place = signs.find(code);
  return place == std::u32string_view::npos ? '\0' : values[place];
}

bool is_printable(char32_t code) {
  const bool steers_layout =
      (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return (code >= ' ' && code <= '~') ||
         (code >= 0xA0 && code != invalid_character && !steers_layout);
}

}  // namespace

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead};
  if (lead < 0xC2 || lead > 0xF4) return {invalid_character};
  const std::size_t bytes = std::size_t{2} + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  char32_t code = lead & (0x7FU >> bytes);
  for (std::size_t k = 1; k < bytes; ++k) {
    if (k == text.size() || (text[k] & 0xC0) != 0x80) return {invalid_character};
    code = code << 6U | (text[k] & 0x3FU);
  }
  return {code, bytes};
}

std::string letter_name(char32_t code) {
  // Each alphabet is there upright, and in the italics of mathematics.
  for (const char32_t alpha : {U'α', U'𝛼'}) {
    if (code - alpha < greek_letters.size()) return std::string(greek_letters.at(code - alpha));
  }
  for (const char32_t alpha : {U'Α', U'𝛢'}) {
    if (code - alpha < greek_letters.size()) return capitalised(greek_letters.at(code - alpha));
  }
  if (code - U'𝐴' < 26) return {static_cast<char>('A' + (code - U'𝐴'))};
  if (code - U'𝑎' < 26) return {static_cast<char>('a' + (code - U'𝑎'))};
  static const std::map<char32_t, std::string> others{
      {U'ℎ', "h"},          {U'ℓ', "ell"},       {U'ħ', "hbar"},    {U'ℏ', "hbar"},
      {U'\u00B5', "mu"},    {U'ϵ', "epsilon"},   {U'𝜖', "epsilon"}, {U'ϑ', "theta"},
      {U'𝜗', "theta"},      {U'ϕ', "phi"},       {U'𝜙', "phi"},     {U'ϱ', "rho"},
      {U'\u2126', "Omega"}, {U'\u2206', "Delta"}};
  const auto entry = others.find(code);
  return entry == others.end() ? "" : entry->second;
}

std::string letter_name(std::string_view command) {
  if (command == "ell" || command == "hbar") return std::string(command);
  if (command.starts_with("var")) command.remove_prefix(3);
  const bool is_greek = std::ranges::any_of(greek_letters, [command](std::string_view letter) {
    return command == letter || command == capitalised(letter);
  });
  return is_greek ? std::string(command) : "";
}

char superscript_value(char32_t code) {
  return value_among(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᐟⁿʳˣ", "0123456789+-()/nrx", code);
}

char subscript_value(char32_t code) {
  return value_among(U"₀₁₂₃₄₅₆₇₈₉₊₋ₐₑₕᵢₖₘₙₒₚᵣₛₜ", "0123456789+-aehikmnoprst", code);
}

std::optional<std::string_view> plain_sign(std::string_view sign) {
  using Signs = std::vector<std::string_view>;
  static const auto table = [] {
    std::map<std::string_view, std::string_view> all;
    const auto add = [&](std::string_view plain, const Signs& signs) {
      for (const std::string_view other : signs) all.emplace(other, plain);
    };
    add("", {" ",      "\t",     "\n",     "\r",     "\v",     "\f",     "~",
             "$",      "\u00A0", "\u2002", "\u2003", "\u2005", "\u2006", "\u2009",
             "\u200A", "\u200B", "\u202F", "\u205F", "\u2061", "\u2062", "\uFEFF"});
    add("", {"\\ ",     "\\,",       "\\;",     "\\:",
             "\\!",     "\\quad",    "\\qquad", "\\displaystyle",
             "\\rm",    "\\left",    "\\right", "\\big",
             "\\Big",   "\\bigg",    "\\Bigg",  "\\bigl",
             "\\bigr",  "\\Bigl",    "\\Bigr",  "\\biggl",
             "\\biggr", "\\Biggl",   "\\Biggr", "\\mathrm",
             "\\text",  "\\nonumber"});
    add("-", {"−", "–", "‐", "‑", "‒", "－"});
    add("*", {".*", "×", "·", "⋅", "∙", "∗", "\\cdot", "\\times", "\\ast"});
    add("/", {"./", "÷", "∕", "⁄", "\\div"});
    add("^", {"**", ".^", "ˆ", "∧"});
    add("{", {"\\{"});
    add("}", {"\\}"});
    add("<", {"\\lt"});
    add(">", {"\\gt"});
    add("<=", {"<=", "≤", "⩽", "\\le", "\\leq", "\\leqslant"});
    add(">=", {">=", "≥", "⩾", "\\ge", "\\geq", "\\geqslant"});
    add("==", {"=="});
    add("!=", {"!=", "≠", "\\ne", "\\neq"});
    add("=", {":=", "&=", "≡", "\\equiv"});
    add("&", {"&&", "\\land"});
    add("|", {"∣", "\\vert"});
    add("\\lvert", {"\\left|", "\\left\\vert"});
    add("\\rvert", {"\\right|", "\\right\\vert"});
    add("\\frac", {"\\frac", "\\dfrac", "\\tfrac", "\\cfrac"});
    add("\\begin{cases}", {"\\begin{cases}", "\\begin{dcases}"});
    add("\\end{cases}", {"\\end{cases}", "\\end{dcases}"});
    add("\\\\", {"\\\\", "\\cr"});
    add("\\e", {"ℯ", "ⅇ", "\\[ExponentialE]"});
    add("\\infty", {"∞"});
    for (const std::string_view own : {"\\lvert", "\\rvert", "\\over", "\\infty"}) add(own, {own});
    return all;
  }();
  const auto entry = table.find(sign);
  return entry == table.end() ? std::nullopt : std::optional(entry->second);
}

std::string pointed_at(std::string_view text, std::size_t offset, std::string_view reason) {
  constexpr std::size_t reach = 38;  // so that an excerpt fits 80 columns
  std::vector<std::string_view> shown;
  std::size_t column = 0;
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, bytes] = first_character(text.substr(at));
    shown.push_back(is_printable(code) ? text.substr(at, bytes) : "?");
    if (at < offset) ++column;
    at += bytes;
  }
  const std::size_t before = std::min(column, reach);
  std::string excerpt;
  for (std::size_t k = column - before; k < std::min(shown.size(), column + reach); ++k)
    excerpt += shown[k];
  return fmt::format("{} at column {}\n  {}\n  {}^", reason, column + 1, excerpt,
                     std::string(before, ' '));
}

}  // namespace quasibound
