#include "spectra/solve/proved_route.hpp"

#include <cmath>

#include "methods/proof/proved.hpp"
#include "numerics/failure.hpp"
#include "spectra/request/request.hpp"

namespace quasibound {
namespace {

/// The proof refines it, so ten digits are enough, unless the binding energy hides in the last.
Result candidate_for(const Case& mode) {
  constexpr int quick_digits = 10;
  constexpr double least_binding = 1e-4;
  const auto mass = mode.parameters.find("mu");
  for (int digits = quick_digits;; digits += quick_digits) {
    Result candidate = solve(mode, {.digits = digits});
    if (candidate.status == Status::failed || mass == mode.parameters.end()) return candidate;
    const double binding =
        std::hypot((mass->second - candidate.re).to_double(), candidate.im.to_double());
    const double resolved = least_binding * std::pow(10.0, quick_digits - digits);
    if (binding >= resolved * mass->second.to_double()) return candidate;
  }
}

}  // namespace

Result proved_result(const Case& mode, int digits) {
  try {
    require_proofs();
    const Model& model = find_model(mode.model);
    Result candidate = candidate_for(mode);
    if (candidate.status == Status::failed) return candidate;
    Result result = proved(radial_problem(model, mode), level_of(mode), candidate, digits);
    // A doubt about the label stands, as the label is not proved.
    result.status = candidate.status;
    append_note(result.note, candidate.note);
    result.properties = std::move(candidate.properties);
    return result;
  } catch (const Failure& failure) {
    return {.note = failure.what()};
  }
}

}  // namespace quasibound
