#include "spectra/solve/solve.hpp"

#include <algorithm>
#include <stdexcept>

#include "numerics/failure.hpp"
#include "spectra/request/request.hpp"
#include "spectra/solve/dispatch.hpp"
#include "spectra/solve/parallel.hpp"
#include "spectra/solve/proved_route.hpp"
#include "spectra/solve/refinement.hpp"
#include "spectra/solve/rounding.hpp"

namespace quasibound {

std::complex<double> Result::omega() const {
  if (status == Status::failed) throw std::runtime_error("no frequency: " + note);
  return {re.to_double(), im.to_double()};
}

Result final_result(const Case& mode, const Settings& settings, const Estimate& estimate) {
  const Model& model = find_model(mode.model);
  return model.approximate ? refined_result(model, mode, settings, estimate)
                           : rounded(estimate, settings.digits);
}

Result general_result(const Case& mode, const Settings& settings) {
  if (std::optional<Result> wide = wide_result(mode, settings)) return std::move(*wide);
  const Model& model = find_model(mode.model);
  if (model.approximate) return approximated_result(model, mode, settings);
  if (settings.method == Method::proved) return proved_result(mode, settings.digits);
  std::string findings;
  Result result;
  try {
    const RadialProblem problem = radial_problem(model, mode);
    findings = problem.findings;
    result = rounded(estimate_level(problem, level_of(mode), settings), settings.digits);
  } catch (const Failure& failure) {
    result.note = failure.what();
  }
  append_note(result.note, findings);
  return result;
}

Result solve(const Case& mode, const Settings& settings) {
  check_settings(settings);
  const Case complete = completed(mode);
  std::optional<Result> quick;
  fast_results({&complete, 1}, settings, {&quick, 1});
  return quick ? std::move(*quick) : general_result(complete, settings);
}

std::vector<Result> solve_all(std::span<const Case> modes, const Settings& settings, int threads) {
  return solve_each(
      modes.size(), [modes](std::size_t k) { return modes[k]; }, settings, threads);
}

std::vector<Result> solve_each(std::size_t count, const std::function<Case(std::size_t)>& case_at,
                               const Settings& settings, int threads,
                               const std::atomic<bool>* cancelled) {
  check_settings(settings);
  std::vector<Result> results(count);
  const auto solve_block = [&](std::size_t block) {
    if (cancelled && *cancelled) return;
    const std::size_t first = block * block_rows;
    const std::size_t size = std::min(block_rows, count - first);
    std::vector<Case> complete;
    complete.reserve(size);
    for (std::size_t k = 0; k < size; ++k) complete.push_back(completed(case_at(first + k)));
    std::vector<std::optional<Result>> quick(size);
    fast_results(complete, settings, quick);
    std::vector<std::size_t> left;
    for (std::size_t k = 0; k < size; ++k) {
      if (quick[k]) {
        results[first + k] = std::move(*quick[k]);
      } else {
        left.push_back(k);
      }
    }
    parallel_each(left.size(), [&](std::size_t k) {
      if (cancelled && *cancelled) return;
      results[first + left[k]] = general_result(complete[left[k]], settings);
    });
  };
  with_threads(threads, [&] { parallel_each((count + block_rows - 1) / block_rows, solve_block); });
  return results;
}

}  // namespace quasibound
