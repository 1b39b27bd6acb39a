#pragma once

// Grey-body and amplification factors: what becomes of a wave of real frequency that falls in from
// the outer end of a spacetime.
//
//   const Scattering wave = scatter({"kerr", {{"a", 0.99}, {"l", 1}, {"m", 1}}}, 0.4);

#include "quasibound/modes.hpp"

namespace quasibound {

struct Scattering {
  Status status = Status::failed;
  /// 1 - |reflection|^2, rounded to the digits asked for. It is negative under superradiance.
  Decimal value{};
  /// An estimate of its distance from the true value.
  Decimal error{};
  std::string note{};
  Work work{};
};

/// The case names a spacetime and a field as for `solve`, and no overtone. Method::automatic and
/// Method::direct converge. Method::wkb is the series at the barrier top, cut at settings.order.
/// Throws InputError for a bad request. Safe to call from several threads.
Scattering scatter(const Case& wave, const Decimal& omega, const Settings& settings = {});

}  // namespace quasibound
