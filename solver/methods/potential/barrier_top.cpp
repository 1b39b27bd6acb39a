#include "methods/potential/barrier_top.hpp"

#include <algorithm>

#include "numerics/failure.hpp"

namespace quasibound {

BarrierTop barrier_top(const RadialProblem& problem, const Landscape& landscape) {
  const std::vector<Landmark>& marks = landscape.landmarks();
  const auto height = [&](int index) { return marks[index].potential; };
  if (landscape.crests().empty()) throw Failure("the potential has no barrier top");
  const int highest = std::ranges::max(landscape.crests(), {}, height);
  BarrierTop top{marks[highest]};
  if (top.crest.kind != LandmarkKind::maximum) {
    throw Failure("the barrier top sits on a junction, where V is not smooth");
  }
  const Piece& piece = problem.pieces[top.crest.place.piece];
  auto field = problem_evaluator<double>({piece.potential, piece.dr_dx});
  field.bind(SymbolBinder<double>(problem).at_energy(top.crest.potential));
  field.expand_along(top.crest.place.r, 1);
  field.extend(3);
  top.curvature = 2 * coefficient(field.series(0), 2);
  if (!(top.curvature < -1e-20)) throw Failure("the barrier top is flat to second order");

  const double quantum = sqrt(-2 * top.curvature);
  top.foot = std::max(std::min(marks.front().potential, marks.back().potential),
                      std::min(0.0, top.crest.potential - 100 * quantum));
  const auto rivals = std::ranges::count_if(landscape.crests(), [&](int crest) {
    return height(crest) > top.crest.potential - 1e-9 * abs(top.crest.potential);
  });
  if (problem.left.kind == EndKind::regular_centre) {
    top.objection = "the centre reflects the wave, so the barrier top has no modes of its own";
  } else if (rivals > 1) {
    top.objection = "V has two barriers of one height, so neither top has modes of its own";
  }
  return top;
}

}  // namespace quasibound
