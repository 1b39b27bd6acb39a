#include "spectra/request/names.hpp"

#include <algorithm>

#include <fmt/core.h>

namespace quasibound {
namespace {

/// Enough of a text to recognise it by.
constexpr std::size_t longest_quotation = 60;

/// The fewest insertions, deletions, replacements and swaps of neighbours that turn x into y.
std::size_t edit_distance(std::string_view x, std::string_view y) {
  std::vector table(x.size() + 1, std::vector<std::size_t>(y.size() + 1));
  for (std::size_t i = 0; i <= x.size(); ++i) {
    for (std::size_t j = 0; j <= y.size(); ++j) {
      if (i == 0 || j == 0) {
        table[i][j] = i + j;
        continue;
      }
      table[i][j] = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                              table[i - 1][j - 1] + (x[i - 1] == y[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && x[i - 1] == y[j - 2] && x[i - 2] == y[j - 1]) {
        table[i][j] = std::min(table[i][j], table[i - 2][j - 2] + 1);
      }
    }
  }
  return table[x.size()][y.size()];
}

}  // namespace

const Words& method_names() {
  static const Words names{"auto",
                           "wkb",
                           "frobenius",
                           "direct",
                           "bohr-sommerfeld",
                           "phase-integral",
                           "peak-transmission",
                           "proved"};
  return names;
}

const Words& arithmetic_names() {
  static const Words names{"tuned", "mpfr"};
  return names;
}

const Words& gamow_names() {
  static const Words names{"leading", "logarithmic"};
  return names;
}

const Words& status_names() {
  static const Words names{"ok", "doubtful", "failed"};
  return names;
}

const std::string& name_of(Method method) {
  return method_names().at(static_cast<std::size_t>(method));
}

const std::string& name_of(Arithmetic arithmetic) {
  return arithmetic_names().at(static_cast<std::size_t>(arithmetic));
}

const std::string& name_of(Status status) {
  return status_names().at(static_cast<std::size_t>(status));
}

std::string name_of(const PadeOrder& pade) {
  return fmt::format("{}/{}", pade.numerator, pade.denominator);
}

Method method_named(std::string_view name) {
  return static_cast<Method>(index_of_word(name, method_names(), "--method"));
}

std::size_t index_of_word(std::string_view word, const Words& known, std::string_view what) {
  const auto found = std::find(known.begin(), known.end(), word);
  if (found == known.end()) {
    throw InputError(fmt::format("{} must be {}{}, not {}{}", what,
                                 known.size() > 1 ? "one of " : "", joined(known), in_quotes(word),
                                 suggestion(word, known)));
  }
  return found - known.begin();
}

std::string nearest_word(std::string_view word, const Words& known) {
  const std::string typed = lower_case(word.substr(0, longest_quotation));
  // A slip changes about a third of the letters at most; three letters make an abbreviation.
  constexpr std::size_t shortest_abbreviation = 3;
  std::size_t least = (typed.size() + 1) / 3 + 1;
  std::string nearest;
  for (const std::string& candidate : known) {
    const std::string name = lower_case(candidate);
    std::size_t distance = edit_distance(typed, name);
    if (typed.size() >= shortest_abbreviation && name.find(typed) != std::string::npos) {
      distance = std::min<std::size_t>(distance, 1);
    }
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

std::string suggestion(std::string_view word, const Words& known) {
  const std::string nearest = nearest_word(word, known);
  return nearest.empty() ? nearest : "; did you mean '" + nearest + "'?";
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min(text.size(), longest_quotation);
  // A cut inside a UTF-8 character moves back to its first byte.
  while (length > 0 && length < text.size() && (text[length] & 0xC0) == 0x80) --length;
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c == 0x7F; }, '?');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

std::string joined(const Words& words, std::string_view separator) {
  std::string text;
  for (const std::string& word : words) {
    if (&word != words.data()) text += separator;
    text += word;
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (;;) {
    const std::size_t end = text.find(separator);
    parts.push_back(trimmed(text.substr(0, end)));
    if (end == std::string_view::npos) return parts;
    text.remove_prefix(end + 1);
  }
}

std::string_view trimmed(std::string_view text) {
  const auto blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
  while (!text.empty() && blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return;
  std::string result;
  std::size_t start = 0;
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, start)) {
    result.append(text, start, at - start).append(to);
    start = at + from.size();
  }
  text = result.append(text, start);
}

}  // namespace quasibound
