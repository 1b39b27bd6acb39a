#include "quasibound/validate.hpp"

#include "validation/scorer.hpp"

namespace quasibound {

Validation validate(const std::vector<Claim>& claims, std::optional<double> tolerance,
                    int threads) {
  Scorer scorer({.tolerance = tolerance, .threads = threads});
  if (claims.empty()) throw InputError("there is no frequency to validate");
  std::vector<Score> scores;
  scores.reserve(claims.size());
  scorer.score(claims, [&](Score score) { scores.push_back(std::move(score)); });
  return {std::move(scores), scorer.passed(), scorer.summary()};
}

}  // namespace quasibound
