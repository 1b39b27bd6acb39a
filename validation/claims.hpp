#pragma once

#include <string_view>

#include "quasibound/validate.hpp"

namespace quasibound {

/// read_claims for the bytes of a file of this name.
ClaimTable claims_in(std::string_view bytes, const std::string& name,
                     const std::string& model = "");

/// The options of a case that differ from their defaults: "kerr a=0.9 l=1 m=1 mu=0.3".
std::string case_text(const Case& mode);

}  // namespace quasibound
