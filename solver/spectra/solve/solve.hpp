#pragma once

// The two routes from a completed case to its result.

#include <atomic>
#include <functional>

#include "methods/estimate.hpp"
#include "spectra/solve/fast_route.hpp"

namespace quasibound {

/// Rows go to the quick route in blocks of this size.
constexpr std::size_t block_rows = 512;

/// The result for a converged mode of the case's radial_problem(). Throws Failure if that problem
/// is an approximation, and finer ones do not bear the mode out.
Result final_result(const Case& mode, const Settings& settings, const Estimate& estimate);

/// For any case that fast_results has left.
Result general_result(const Case& mode, const Settings& settings);

/// solve_all for cases that are made on demand, and checked. Once `cancelled` is set, the rows that
/// have not begun stay failed.
std::vector<Result> solve_each(std::size_t count, const std::function<Case(std::size_t)>& case_at,
                               const Settings& settings, int threads,
                               const std::atomic<bool>* cancelled = nullptr);

}  // namespace quasibound
