#pragma once

// A spacetime that is found numerically reaches the methods as a sequence of radial problems, each
// exact in itself and nearer to the true one than the last. Model::approximate(mode, digits, 0)
// aims at an error of 10^-digits in a low mode. What it achieves is measured by its caller.

#include <map>
#include <string>

#include "models/model.hpp"

namespace quasibound {

/// Of the approximation that Model::build gives, on which modes are sought and counted.
constexpr int first_approximation_digits = 13;

struct Approximation {
  RadialProblem problem;
  /// By the names in Model::properties.
  std::map<std::string, BigFloat, std::less<>> properties{};
  /// Tabulated data can be read in so many other ways, numbered from 1. Each moves one part of the
  /// data as far as it is uncertain.
  int readings = 0;
  /// M, where the data fix it.
  std::optional<Decimal> solar_masses{};
};

}  // namespace quasibound
