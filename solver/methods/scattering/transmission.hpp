#pragma once

// The share T = 1 - |reflection|^2 of a wave from the right that the left end takes in. It is
// negative under superradiance.
//
// Let L and R be the solutions that leave through the left and the right end, and W a Wronskian.
// Where V is real, W(L, L*) and W(R, R*) are their fluxes, and
//
//   T = W(L, L*) W(R, R*) / |W(L, R)|^2.
//
// No normalisation enters, and nothing is subtracted from 1, so a tiny T keeps its digits. Where V
// is complex, each starred solution is that of RadialProblem::conjugate, and the same formula is
// Teukolsky and Press's ratio of energy fluxes (Astrophys. J. 193, 443).

#include "methods/estimate.hpp"

namespace quasibound {

struct Share {
  BigFloat value{};
  BigFloat error{};
  bool doubtful = false;  ///< the note then says why
  std::string note{};
  Work work{};
};

/// T to settings.digits, at a positive omega. The error is the rounding noise, plus twice the
/// distance from a second route and from the real axis. Throws Failure rather than give less, and
/// if no wave of this frequency comes from the right.
Share converged_transmission(const RadialProblem& problem, const Decimal& omega,
                             const Settings& settings);

}  // namespace quasibound
