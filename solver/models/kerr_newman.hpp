#pragma once

#include <optional>
#include <string>

#include "quasibound/decimal.hpp"

namespace quasibound {

/// A massive field bound to a black hole with Delta = r^2 - 2r + a^2 + Q^2.
struct KerrNewmanField {
  Decimal spin{};
  Decimal charge_squared{};
  Decimal mass{};
  int l = 0;
  int m = 0;
  /// qQ, the product of the charges of the field and the hole. It repels if it is positive.
  Decimal repulsion{};
  /// S for a vector field, whose l is its total angular momentum. None for a scalar.
  std::optional<int> polarization{};
  /// As RadialProblem::findings.
  std::string findings{};
};

}  // namespace quasibound
