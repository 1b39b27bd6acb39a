// Any V(x) on the whole line. An end at which V has a limit radiates above it, one at which V rises
// without bound confines, and one at which it falls without bound always leaks.

#include <fmt/core.h>

#include "models/catalogue.hpp"
#include "models/typed_formula.hpp"
#include "numerics/analysis/cancellation.hpp"
#include "numerics/analysis/singular_points.hpp"
#include "numerics/failure.hpp"
#include "numerics/formula/evaluator.hpp"

namespace quasibound {
namespace {

Expression typed_potential(const Case& mode) {
  static const Model model = potential_model();
  Expression potential = typed_formulas(model, mode, {"x"}).formulas.front();
  if (potential.node().chooses) throw InputError("V has to be one analytic formula");
  return potential;
}

End potential_end(const Expression& potential, int sign) {
  const FarBehaviour far = far_behaviour(potential, sign);
  if (!far.settles) {
    throw Failure(fmt::format("V neither tends to a limit nor grows as x goes to {}infinity",
                              sign < 0 ? "minus " : ""));
  }
  return {.kind = EndKind::outgoing, .threshold = far.limit};
}

RadialProblem potential_problem(const Case& mode) {
  const Expression potential = guarded_against_cancellation(typed_potential(mode));
  if (const auto points = singular_points({potential}); !points.empty()) {
    const auto nearest =
        std::ranges::min(points, {}, [](const SingularPoint& point) { return abs(point.rough); });
    throw Failure(
        fmt::format("V is singular, or stops being real and smooth, at x = {:.6g}; it is needed on "
                    "the whole line",
                    nearest.rough));
  }
  if (!isfinite(Evaluator<BigFloat>(std::vector{potential}).at(0))) {
    throw Failure("V is not a real number at x = 0, or anywhere else");
  }
  return {.pieces = {{.potential = potential, .dr_dx = 1, .ingredients = {potential}}},
          .left = potential_end(potential, -1),
          .right = potential_end(potential, 1),
          .typed = true};
}

}  // namespace

Model potential_model() {
  return {.name = "potential",
          .summary = "any potential V(x) on the whole line",
          .parameters = {overtone_parameter(), well_parameter()},
          .choices = {spectrum_choice()},
          .formulas = {{"V", "the potential, a formula in x"}},
          .may_leak_both_ways = true,
          .check = [](const Case& mode) { typed_potential(mode); },
          .build = potential_problem};
}

}  // namespace quasibound
