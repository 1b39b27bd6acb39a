#pragma once

// From the name of a mode to a root that is known to carry that name.

#include "methods/estimate.hpp"
#include "methods/shooting/matching.hpp"

namespace quasibound {

struct Located {
  Seed seed;
  Matching matching;
  /// How many ends leak: 0 for a true bound state.
  int open_ends = 0;
  std::string note{};
  bool ringdown = false;
  /// The root is a mode, and the note says why its name is in doubt.
  bool doubtful = false;
  /// 2 for a double root.
  int multiplicity = 1;
};

struct CountedMode;
class DampingOrder;

/// The count of a problem's modes, once one was needed. It serves later searches on that Shooting.
using KeptCount = std::shared_ptr<DampingOrder>;

/// Puts a counted root in the unknown that suits it, which is real on either axis.
Located located(Shooting& shooting, const CountedMode& counted);

/// A condition with the same roots near a guess that is quicker than shooting, if there is one.
using Shortcut = std::function<std::optional<Condition>(const Seed& guess)>;

/// A narrow level is named by its nodes. A broad level of a black hole is followed from a lighter
/// field, where it is narrow. Above the barrier of a lone well the levels go on by their damping.
Located trapped_level(Shooting& shooting, const Level& level, const Shortcut& shortcut,
                      KeptCount& count);

/// A ringdown mode is followed from small eps in eps^2 Psi'' + (omega^2 - V) Psi = 0, where it is
/// level n of the parabola at the barrier top. For typed formulas the modes are also counted, and
/// if that one is not number n by damping, the one that is takes its place, in doubt. Where
/// no top has modes of its own, they are numbered by their damping alone.
Located ringdown_mode(Shooting& shooting, int overtone, KeptCount& count);

/// Leaves `shooting` surveyed at the root. Throws Failure if the problem has no such mode.
Located locate(Shooting& shooting, const Level& level, const Shortcut& shortcut = {},
               KeptCount* count = nullptr);

}  // namespace quasibound
