#pragma once

// Work that the rows of a scan share is done once. What is remembered has to be a function of what
// it is recognised by, so that no row can tell.

#include <algorithm>
#include <deque>
#include <memory>
#include <vector>

#include "quasibound/formula.hpp"

namespace quasibound {

/// One of the last entries that this caller made on this thread, if it fits, or else make(). It
/// lasts until the caller's next call.
template <class Fits, class Make>
const auto& recent_entry(const Fits& fits, const Make& make) {
  constexpr std::size_t most_entries = 6;
  static thread_local std::deque<decltype(make())> entries;
  if (const auto known = std::ranges::find_if(entries, fits); known != entries.end()) return *known;
  entries.push_front(make());
  if (entries.size() > most_entries) entries.pop_back();
  return entries.front();
}

/// The value that this thread made last for these very nodes, or else make().
template <class Value, class Make>
std::shared_ptr<Value> remembered(const std::vector<Expression>& key, const Make& make) {
  struct Entry {
    std::vector<Expression> key;
    std::shared_ptr<Value> value;
  };
  const auto node = [](const Expression& x) { return &x.node(); };
  const auto fits = [&](const Entry& entry) {
    return std::ranges::equal(entry.key, key, {}, node, node);
  };
  return recent_entry(fits, [&] { return Entry{key, make()}; }).value;
}

}  // namespace quasibound
