#pragma once

// The modes of a spacetime that is found numerically. A mode is sought and named on the model's
// first approximation. Its root is then followed to finer ones, until two agree, and to each other
// reading of the data. The stated error holds all these steps.

#include "methods/estimate.hpp"
#include "models/model.hpp"

namespace quasibound {

/// From a converged mode of Model::build. Throws Failure if the approximations do not agree.
Result refined_result(const Model& model, const Case& mode, const Settings& settings,
                      const Estimate& first);

/// The whole row. Even a failed one has the properties of the spacetime, if there is one.
Result approximated_result(const Model& model, const Case& mode, const Settings& settings);

}  // namespace quasibound
