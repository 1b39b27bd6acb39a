#pragma once

// The names that people give to columns, and what each stands for.

#include <string>
#include <string_view>

#include "quasibound/decimal.hpp"

namespace quasibound {

enum class ColumnRole {
  unknown,
  /// Known to hold nothing that decides a mode: a label, an error, a time, a starting guess.
  bystander,
  /// `model`, or an option of `modes`.
  option,
  /// `re`, `im`, or `omega` for both.
  frequency,
  /// `s`, `spin`, `principal`, `l=m`, `N` or `M`, which give an option in a way that depends on the
  /// row.
  indirect,
};

struct ColumnName {
  std::string typed;
  ColumnRole role = ColumnRole::unknown;
  /// Our name for it.
  std::string usual{};
  /// Turns the cell into our quantity: -1 for "-Im(omega)", and 0.5 for "2M mu".
  Decimal factor = 1;

  bool is_named() const { return role >= ColumnRole::option; }
};

ColumnName column_name(std::string_view typed);

/// Whether an unknown name stands for omega if its cells are complex, as "frequency" does.
bool may_name_frequency(std::string_view typed);

/// Whether a cell holds only one of our units, such as "[1/M]".
bool is_natural_unit(std::string_view cell);

/// Whether it only says which part of a complex number stands below, such as "Re" or "-Im".
bool is_part_word(std::string_view cell);

/// Without the "3:" or "(3)" that counts the columns.
std::string_view without_numbering(std::string_view cell);

}  // namespace quasibound
