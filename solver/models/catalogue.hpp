#pragma once

// The models. Each is defined in the file of its name and listed in catalogue.cpp.

#include "models/model.hpp"

namespace quasibound {

Model schwarzschild_model();
Model kerr_model();
Model kerr_newman_model();
Model star_model();
Model tov_model();
Model reissner_nordstrom_model();
Model de_sitter_model();
Model wormhole_model();
Model gravastar_model();
Model metric_model();
Model potential_model();

}  // namespace quasibound
