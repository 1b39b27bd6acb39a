#pragma once

// The quick route of `auto` for a massive scalar or vector on a rotating or charged black hole
// (docs/fast-path.md). It answers only where the label of a level is certain and the digits are
// confirmed, and leaves every other case to the general route.

#include <optional>
#include <span>

#include "methods/heun/kernel.hpp"
#include "quasibound/modes.hpp"

namespace quasibound {

/// For completed cases. Fills in the results that double precision gives, and leaves the others
/// empty. No result depends on the cases beside it.
void fast_results(std::span<const Case> modes, const Settings& settings,
                  std::span<std::optional<Result>> results,
                  const heun::Kernel& kernel = heun::chosen_kernel());

/// The same in a wider type, for a completed case.
std::optional<Result> wide_result(const Case& mode, const Settings& settings);

}  // namespace quasibound
