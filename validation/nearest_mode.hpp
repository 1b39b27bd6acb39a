#pragma once

// The mode that is nearest to a claim in the complex plane, whether it has a label or not.

#include "quasibound/validate.hpp"

namespace quasibound {

/// How the note of a reference begins if the modes without a label could not be searched.
constexpr std::string_view only_labelled = "only the modes with a label were searched";

/// As reference_for. The case of the claim gets the label of that mode, or loses its own.
Result nearest_reference(Claim& claim, std::optional<double> tolerance, std::string_view* check);

}  // namespace quasibound
