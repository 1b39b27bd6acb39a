#pragma once

// The matter of one star, from its centre outwards: the energy density rho as a function of the
// depth ln(p_c/p), which is zero at the centre and grows as the pressure p falls.

#include <optional>

#include "numerics/numbers/series.hpp"

namespace quasibound {

/// A range of pressures over which ln(rho/rho_c) is one polynomial.
template <class Real>
struct Layer {
  /// In s, the depth beyond the start of the layer, or else in exp(-s).
  Series<Real> log_density;
  /// The range of s. None if the layer reaches to p = 0.
  std::optional<Real> thickness{};
  bool in_pressure = false;  ///< the polynomial is in exp(-s)
};

template <class Real>
struct Matter {
  Real central_pressure;  ///< over rho_c
  std::vector<Layer<Real>> layers;
};

}  // namespace quasibound
