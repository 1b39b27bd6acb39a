#include "methods/potential/barrier_top.hpp"

#include <algorithm>

#include "numerics/failure.hpp"

namespace quasibound {

BarrierTop barrier_top(const RadialProblem& problem, const Landscape& landscape) {
  if (problem.frequency_dependent) {
    throw Failure("V depends on omega, so the series at its top does not apply; use --method auto");
  }
  const std::vector<Landmark>& marks = landscape.landmarks();
  const auto height = [&](int index) { return marks[index].potential; };
  if (landscape.crests().empty()) throw Failure("the potential has no barrier top");
  const int highest = std::ranges::max(landscape.crests(), {}, [&](int crest) {
    return std::pair(!marks[crest].ripple, height(crest));
  });
  BarrierTop top{marks[highest]};
  if (top.crest.kind != LandmarkKind::maximum) {
    throw Failure("the barrier top sits on a junction, where V is not smooth");
  }
  const Piece& piece = problem.pieces[top.crest.place.piece];
  auto field = problem_evaluator<double>({piece.potential, piece.dr_dx});
  field.bind(SymbolBinder<double>(problem).at_energy(top.crest.potential));
  field.expand_along(top.crest.place.r, 1);
  field.extend(5);
  top.curvature = 2 * coefficient(field.series(0), 2);
  top.third = 6 * coefficient(field.series(0), 3);
  top.fourth = 24 * coefficient(field.series(0), 4);
  // Over the length in which the quartic term is as large as V, the parabola has to show.
  constexpr double flat_share = 1e-10;
  // Where that term vanishes too, the length is taken from the wavenumber at the top.
  if (!(top.curvature < -flat_share * sqrt(abs(top.fourth * top.crest.potential)) &&
        top.curvature < -square(flat_share * top.crest.potential)))
    throw Failure("the barrier top is flat to second order");

  const double quantum = sqrt(-2 * top.curvature);
  // V may fall without bound, and what lies so far down does not shape the modes of the top.
  constexpr double deepest_quanta = 100;
  top.foot = std::max(std::min(marks.front().potential, marks.back().potential),
                      std::min(0.0, top.crest.potential - deepest_quanta * quantum));
  constexpr double equal_share = 1e-9;  // heights that symmetry makes equal differ by less
  const auto rivals = std::ranges::count_if(landscape.crests(), [&](int crest) {
    return !marks[crest].ripple &&
           height(crest) > top.crest.potential - equal_share * abs(top.crest.potential);
  });
  if (problem.left.kind == EndKind::regular_centre) {
    top.objection = "the centre reflects the wave, so the barrier top has no modes of its own";
  } else if (rivals > 1) {
    top.objection = "V has two barriers of one height, so neither top has modes of its own";
  }
  return top;
}

}  // namespace quasibound
