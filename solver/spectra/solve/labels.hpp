#pragma once

// The labels of frequencies that were found without one: the n with which `solve` gives each.

#include "methods/roots/locate.hpp"
#include "quasibound/find.hpp"

namespace quasibound {

struct Label {
  int overtone = 0;
  Spectrum spectrum = Spectrum::trapped;
};

/// Seeks the modes n = 0, 1, ... of each spectrum of a completed case, its own first, until they
/// have passed all these roots. A mode whose label is in doubt has none.
std::vector<std::optional<Label>> labels_of(const Case& spacetime, const RadialProblem& problem,
                                            const std::vector<Located>& roots);

}  // namespace quasibound
