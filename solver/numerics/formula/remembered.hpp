#pragma once

// Work that depends on some expressions alone is done once for all the rows of a scan that share
// them. What is remembered has to be a function of those expressions, so that no row can tell.

#include <algorithm>
#include <deque>
#include <memory>
#include <vector>

#include "quasibound/formula.hpp"

namespace quasibound {

/// The value that this thread made last for these very nodes, or else make().
template <class Value, class Make>
std::shared_ptr<Value> remembered(const std::vector<Expression>& key, const Make& make) {
  struct Entry {
    std::vector<Expression> key;
    std::shared_ptr<Value> value;
  };
  constexpr std::size_t most_entries = 6;
  static thread_local std::deque<Entry> entries;
  const auto node = [](const Expression& x) { return &x.node(); };
  for (const Entry& entry : entries) {
    if (std::ranges::equal(entry.key, key, {}, node, node)) return entry.value;
  }
  std::shared_ptr<Value> value = make();
  if (entries.size() == most_entries) entries.pop_back();
  entries.push_front({key, value});
  return value;
}

}  // namespace quasibound
