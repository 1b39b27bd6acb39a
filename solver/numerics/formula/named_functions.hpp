#pragma once

// The functions that a typed formula may call. Case does not matter, and an inverse begins with
// "a", "ar" or "arc".

#include <string_view>
#include <vector>

#include "quasibound/formula.hpp"

namespace quasibound {

/// A part of a formula. A condition has the value 1 where it holds, and else 0.
struct FormulaTerm {
  Expression value;
  bool is_condition = false;
};

bool is_function_name(std::string_view name);

/// Throws InputError for arguments that the function does not take.
Expression applied_function(std::string_view name, const std::vector<FormulaTerm>& arguments);

/// The value of the first condition that holds. The terms are condition, value, condition, value,
/// and perhaps a last value, which otherwise is `fallback`. Throws InputError for any other order.
Expression first_that_holds(const std::vector<FormulaTerm>& terms, const Expression& fallback);

/// The value of a formula where none of its cases applies. It is not a real number.
Expression undefined_value();

}  // namespace quasibound
