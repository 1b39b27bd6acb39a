#pragma once

// Solves the rows of a grid on several threads, and hands on their text in order.
//
// Rows take from a microsecond to minutes. So a thread first gives a whole block to the quick
// route, and what that leaves joins one queue, from which every thread takes the earliest row. Slow
// rows thus finish nearly in order, and an interrupted scan loses only the few in hand.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <string>

#include "quasibound/find.hpp"
#include "spectra/scan/grid.hpp"
#include "spectra/scan/row_format.hpp"

namespace quasibound {

/// The rows from `first` up to, and without, `end`.
struct RowRange {
  std::uint64_t first = 0;
  std::uint64_t end = 0;

  std::uint64_t size() const { return end - first; }
};

/// All the rows of a grid, however many they turn out to be.
constexpr RowRange every_row{0, std::numeric_limits<std::uint64_t>::max()};

/// Consecutive rows as text.
struct Rows {
  RowRange range;
  std::uint64_t failed = 0;
  std::string text{};
};

using RowSink = std::function<void(const Rows&)>;

/// What one output file holds.
struct Scan {
  const Grid& grid;
  RowFormat format;
  RowRange range;
  /// For `find`: each row of the grid gives a line for each of its modes here.
  std::optional<Rectangle> rectangle{};

  /// Where the rows end, as far as that is known without reading on.
  std::uint64_t end() const { return std::min(range.end, grid.known_size().value_or(range.end)); }
};

/// Part `index`, counted from 0, of `count` consecutive parts of nearly equal size.
RowRange shard_of(std::uint64_t rows, std::uint64_t index, std::uint64_t count);

/// Holds rows back until all before them have come.
class RowSorter {
 public:
  RowSorter(std::uint64_t first, RowSink sink) : next_(first), sink_(std::move(sink)) {}

  void add(Rows rows);
  /// The first row that has not been handed on.
  std::uint64_t next() const { return next_; }

 private:
  std::uint64_t next_;
  RowSink sink_;
  std::map<std::uint64_t, Rows> early_;
};

/// Solves some of a scan's rows. The sink is called by one thread at a time, and may throw.
void solve_rows(const Scan& scan, RowRange range, int threads, const RowSink& sink);

}  // namespace quasibound
