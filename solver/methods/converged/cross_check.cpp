#include "methods/converged/cross_check.hpp"

#include <fmt/core.h>

#include "methods/converged/direct.hpp"

namespace quasibound {
namespace {

/// In stated errors. They are estimates, which a few rows in a hundred exceed by a little.
constexpr double tolerated_errors = 3;

/// No approximation allows for a wall, and only the phase integral for the delta of a shell.
bool has_wall_or_delta(const RadialProblem& problem) {
  return problem.left.kind == EndKind::wall || problem.right.kind == EndKind::wall ||
         !problem.deltas.empty();
}

/// Any junction, finite end or function may make a feature, and so may a pole that lies above the
/// domain, and much nearer to it than to an extremum of V.
bool may_hold_feature(Shooting& shooting) {
  const RadialProblem& problem = shooting.problem();
  if (problem.pieces.size() > 1 || problem.left.reflects() || problem.right.reflects()) return true;
  PreparedProblem& prepared = shooting.prepared();
  PreparedPiece& piece = prepared.piece(0);
  const auto is_feature = [&](const Point& pole) {
    return pole.im > 0 && pole.re > prepared.end(Side::left).station &&
           pole.re < prepared.end(Side::right).station &&
           std::ranges::any_of(shooting.landscape().landmarks(), [&](const Landmark& mark) {
             return mark.kind != LandmarkKind::end &&
                    2 * pole.im < abs(pole.re - piece.station(mark.place.r));
           });
  };
  return !piece.equation->is_rational() || std::ranges::any_of(piece.equation->poles(), is_feature);
}

}  // namespace

void cross_check(const RadialProblem& problem, const Level& level, Estimate& estimate) {
  // The errors of the approximations are calibrated on neutral fields of one component.
  if (estimate.doubtful || !(problem.typed || problem.charged_or_vector)) return;
  Estimate mode;
  try {
    Shooting shooting(problem);
    if (problem.typed && !may_hold_feature(shooting)) return;
    mode = direct(shooting, locate(shooting, level), {});
  } catch (const Failure&) {
    // The approximation is then all that there is.
    if (has_wall_or_delta(problem)) {
      estimate.doubtful = true;
      append_note(estimate.note, "the errors do not cover a wall or a thin shell");
    }
    return;
  }
  const Point miss = to_double(mode.omega - estimate.omega);
  if (abs(mode.omega.re - estimate.omega.re) <=
          tolerated_errors * estimate.re_error + mode.re_error &&
      abs(mode.omega.im - estimate.omega.im) <=
          tolerated_errors * estimate.im_error + mode.im_error)
    return;
  estimate.doubtful = true;
  append_note(estimate.note, fmt::format("the converged mode is {} away, beyond the stated errors",
                                         in_figures(miss, 2)));
}

}  // namespace quasibound
