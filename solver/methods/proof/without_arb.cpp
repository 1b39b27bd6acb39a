// What stands in for this folder in a build without Arb.

#include "methods/proof/proved.hpp"
#include "numerics/failure.hpp"

namespace quasibound {

void require_proofs() {
  throw Failure(
      "this build has no proofs: they need the library Arb (Debian's libflint-arb-dev), or FLINT "
      "3");
}

Result proved(const RadialProblem& /*problem*/, const Level& /*level*/, const Result& /*candidate*/,
              int /*digits*/) {
  require_proofs();
  return {};
}

}  // namespace quasibound
