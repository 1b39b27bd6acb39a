#include "models/catalogue.hpp"

namespace quasibound {

const std::vector<Model>& models() {
  static const std::vector<Model> all{
      schwarzschild_model(), kerr_model(),      kerr_newman_model(),
      star_model(),          tov_model(),       reissner_nordstrom_model(),
      de_sitter_model(),     wormhole_model(),  gravastar_model(),
      metric_model(),        potential_model(),
  };
  return all;
}

}  // namespace quasibound
