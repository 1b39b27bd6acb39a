#pragma once

// The words that users type and read, and help with a mistyped one.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "quasibound/modes.hpp"

namespace quasibound {

using Words = std::vector<std::string>;

/// In the order of their enumerations.
const Words& method_names();
const Words& arithmetic_names();
const Words& gamow_names();
const Words& status_names();

const std::string& name_of(Method method);
const std::string& name_of(Arithmetic arithmetic);
const std::string& name_of(Status status);
/// "8/8"
std::string name_of(const PadeOrder& pade);

/// Throws InputError for an unknown name.
Method method_named(std::string_view name);

/// The place of a word among the known ones. Throws InputError, which calls the word `what` and
/// suggests the nearest.
std::size_t index_of_word(std::string_view word, const Words& known, std::string_view what);

/// The known word that `word` is most likely a slip for; empty if none is near.
std::string nearest_word(std::string_view word, const Words& known);

/// "; did you mean 'kerr'?", or nothing if no known word is near.
std::string suggestion(std::string_view word, const Words& known);

/// A user's text for a message: in quotes, cut short, and without control characters.
std::string in_quotes(std::string_view text);

std::string joined(const Words& words, std::string_view separator = ", ");

/// The parts between separators, trimmed.
std::vector<std::string_view> split(std::string_view text, char separator);

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
void replace_all(std::string& text, std::string_view from, std::string_view to);

/// The `name` of each item.
template <class Items>
Words names_of(const Items& items) {
  Words names;
  names.reserve(items.size());
  for (const auto& item : items) names.push_back(item.name);
  return names;
}

}  // namespace quasibound
