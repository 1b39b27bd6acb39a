#pragma once

// The values of a numeric option: "0.3", "0.1,0.2", "0:7", "0.02:0.42:0.02", or a list of these.
// A value may also be a constant formula, such as "1/2" or "4/sqrt(27)".

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "models/model.hpp"

namespace quasibound {

/// A decimal, or the value of a constant formula. One that has no short decimal form is rounded to
/// fraction_digits. Throws InputError for any other text.
Decimal typed_number(std::string_view text);

/// Throws InputError if a value in this list is rounded, and so many digits of a result would show
/// it.
void check_rounding(std::string_view values, int digits);

/// One value of the parameter. Throws InputError, with its name and range, for any other text.
Decimal parse_value(const Parameter& parameter, std::string_view text);

/// Exact decimals, made on demand, so that a range takes no room.
class ValueList {
 public:
  ValueList() = default;
  /// Throws InputError unless the parameter takes every one of the values.
  ValueList(const Parameter& parameter, std::string_view text);

  std::uint64_t size() const { return size_; }
  Decimal operator[](std::uint64_t index) const;

  /// The indices of the single values, and of the two values at either end of each range.
  std::vector<std::uint64_t> ends() const;

 private:
  /// start + k step in units of 10^exponent, for a range whose values fit a machine word.
  struct Scaled {
    std::int64_t start;
    std::int64_t step;
    int exponent;
  };
  struct Range {
    std::uint64_t first;  ///< the index of `start` in the whole list
    std::uint64_t size;
    Decimal start;
    Decimal step{};
    std::optional<Scaled> scaled{};
  };

  void add_range(const Parameter& parameter, std::string_view text);

  std::vector<Range> ranges_;
  std::uint64_t size_ = 0;
};

}  // namespace quasibound
