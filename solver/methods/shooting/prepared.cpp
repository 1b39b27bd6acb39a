#include "methods/shooting/prepared.hpp"

#include "numerics/analysis/far_form.hpp"
#include "numerics/formula/remembered.hpp"

namespace quasibound {

PreparedProblem::PreparedProblem(const RadialProblem& problem, const Landscape& landscape)
    : problem_(problem) {
  for (int index = 0; index < length(problem.pieces); ++index) {
    const Piece& piece = problem.pieces[index];
    const Equation equation = piece.equation();
    const auto frame = std::make_shared<const Tape>(
        std::vector{equation.variable, equation.weight, piece.dr_dx * derivative(equation.weight),
                    piece.dr_dx * equation.weight * derivative(equation.variable)});
    PreparedPiece& prepared = pieces_.emplace_back(nullptr, frame, Evaluator<double>(frame));
    prepared.anchor = prepared.station(landscape.typical_place(index));
    prepared.upper_end = landscape.upper_end(index);

    std::vector<double> singular_ends;
    for (const Side side : {Side::left, Side::right}) {
      if (outer_piece(problem, side) != index) continue;
      const End& given = end_of(problem, side);
      PreparedEnd& own = end(side);
      if (given.at_infinity()) {
        // Euler's variable tends to zero on the left.
        const bool shrinks = equation.speed && side == Side::left;
        own.station = shrinks ? 0 : outward(side) * HUGE_VAL;
        continue;
      }
      const double r = side == Side::left ? landscape.lower_end(index) : landscape.upper_end(index);
      singular_ends.push_back(own.station = prepared.station(r));
      if (given.at_horizon()) own.wavenumber = problem_tape({given.wavenumber});
      if (given.kind != EndKind::horizon) continue;
      const Expression gravity = surface_gravity(problem, side);
      own.surface_gravity = constant_value<double>(gravity);
      own.steepness = gravity * 2 / given.redshift_order;
      own.horizon_length = given.redshift_order / (2 * own.surface_gravity);
    }
    prepared.equation =
        std::make_shared<LinearEquation>(equation.second, equation.first, equation.zeroth,
                                         symbol_names(), singular_ends, equation.apparent);
  }
}

std::shared_ptr<PreparedProblem> PreparedProblem::of(const RadialProblem& problem,
                                                     const Landscape& landscape) {
  std::vector key = problem.junctions;
  for (const Piece& piece : problem.pieces) key.insert(key.end(), {piece.potential, piece.dr_dx});
  key.insert(key.end(), problem.deltas.begin(), problem.deltas.end());
  key.insert(key.end(), {problem.left.position, problem.right.position});
  auto prepared = remembered<PreparedProblem>(
      key, [&] { return std::make_shared<PreparedProblem>(problem, landscape); });
  // Some ten megabytes.
  constexpr std::size_t most_kept_cells = 5000;
  std::size_t cells = 0;
  for (const auto& [name, mesh] : prepared->workspace_.meshes) cells += mesh.cells();
  if (cells > most_kept_cells) prepared->workspace_.meshes.clear();
  return prepared;
}

// Near extremality the typical place lies as near the horizon as the inner horizon does, and a
// damped wave would lose all its digits on the way from there.
double PreparedProblem::first_foot(Side side, const Expression& speed) {
  PreparedPiece& piece = pieces_[outer_piece(problem_, side)];
  const double horizon = end(side).station;
  if (side == Side::right || !problem_.left.at_horizon()) return piece.anchor;
  Evaluator<Point> speeds(std::vector{speed});
  const double typical_speed = abs(speeds.at(piece.anchor));
  double room = isfinite(piece.upper_end) ? piece.station(piece.upper_end) - horizon : HUGE_VAL;
  for (const Point& pole : piece.equation->poles()) {
    const bool is_horizon = abs(speeds.at(pole)) < typical_speed;
    if (!is_horizon) room = std::min(room, abs(pole - horizon));
  }
  return isfinite(room) ? std::max(piece.anchor, horizon + room / 2) : piece.anchor;
}

PreparedEnd& PreparedProblem::open_end(Side side) {
  PreparedEnd& own = end(side);
  if (own.whole) return own;
  const Piece& piece = problem_.pieces[outer_piece(problem_, side)];
  const PreparedPiece& prepared = pieces_[outer_piece(problem_, side)];
  const Expression speed = piece.simpler ? piece.simpler->speed.value_or(piece.dr_dx) : piece.dr_dx;
  const double foot = first_foot(side, speed);
  const auto outer = [&](const std::shared_ptr<LinearEquation>& equation, const Expression& ds_dx) {
    return OuterEquation{equation,
                         {*equation, ds_dx, foot, own.station, own.horizon_length},
                         Evaluator<Point>(equation->shapes())};
  };
  own.whole.emplace(outer(prepared.equation, speed));
  if (prepared.equation->is_rational() || isfinite(own.station)) return own;

  constexpr double far_lengths = 1e6;
  const double far = outward(side) * far_lengths * (1 + abs(prepared.anchor));
  const Equation equation = piece.equation();
  own.far_formulas = {equation.second, equation.first, equation.zeroth, speed};
  if (auto form = far_form(own.far_formulas, far)) {
    const std::vector<Expression>& f = own.far_formulas = form->formulas;
    own.far.emplace(
        outer(std::make_shared<LinearEquation>(f[0], f[1], f[2], symbol_names()), f[3]));
    own.left_out.emplace(form->exponents);
  }
  return own;
}

PreparedEnd& PreparedProblem::compact_end(Side side) {
  PreparedEnd& own = end(side);
  if (std::exchange(own.compact_sought, true)) return own;
  const Piece& piece = problem_.pieces[outer_piece(problem_, side)];
  const double anchor = pieces_[outer_piece(problem_, side)].anchor;
  if (end_of(problem_, side).conformal_boundary) {
    own.compact = compact_conformal_boundary(piece.equation(), side, anchor, own.station);
  } else if (const auto& f = open_end(side).far_formulas; !f.empty() && !piece.simpler) {
    own.compact = compact_exponential_tail({f[0], f[1], f[2]}, f[3], side, anchor);
  }
  return own;
}

const std::optional<TailProfile>& PreparedProblem::tail(Side side, const Landscape& landscape) {
  PreparedEnd& own = end(side);
  if (std::exchange(own.tail_sought, true)) return own.tail;
  const int index = outer_piece(problem_, side);
  const Piece& piece = problem_.pieces[index];
  if (piece.simpler || piece.dr_dx.node().varies || piece.potential.node().symbolic ||
      piece.potential.node().rational)
    return own.tail;
  const Expression excess = piece.potential - *end_of(problem_, side).threshold;
  return own.tail = TailProfile::of(excess, landscape.grid(index), side);
}

}  // namespace quasibound
