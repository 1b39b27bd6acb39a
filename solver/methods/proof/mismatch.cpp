#include "methods/proof/mismatch.hpp"

#include <algorithm>

#include "methods/proof/far_end.hpp"
#include "methods/proof/transport.hpp"

namespace quasibound::proof {
namespace {

/// With the right side of a pair of apparent singular points brought over.
Equation whole_equation(Equation equation) {
  if (!equation.apparent) return equation;
  const ApparentPair pair = *std::exchange(equation.apparent, std::nullopt);
  const Expression s = Expression::coordinate();
  const Expression poles = s * s - pair.square;
  equation.first = equation.first - 2 * s * equation.second / poles;
  equation.zeroth = equation.zeroth - pair.weight * pair.shape / poles;
  equation.weight = equation.weight / sqrt(at_coordinate(poles, equation.variable));
  return equation;
}

Equation reflected_equation(const Equation& in_s) {
  const Expression s = -Expression::coordinate();
  return {at_coordinate(in_s.second, s), -at_coordinate(in_s.first, s),
          at_coordinate(in_s.zeroth, s)};
}

Equation inverted_equation(const Equation& in_s) {
  const Expression w = Expression::coordinate();
  const Expression second = at_coordinate(in_s.second, 1 / w);
  return {second * pow(w, 4), w * w * (2 * w * second - at_coordinate(in_s.first, 1 / w)),
          at_coordinate(in_s.zeroth, 1 / w)};
}

/// None if no singularity overlaps the place.
const Singularity* singularity_at(const BallEquation& equation, const Ball& place) {
  const Singularity* found = nullptr;
  for (const Singularity& point : equation.singularities) {
    if (!point.place.overlaps(place)) continue;
    if (found) throw TooWide("two singular points meet at an end");
    found = &point;
  }
  return found;
}

/// Whether a singular point lies on the way between the two poles, or so near that steps are short.
bool blocks_meridian(const BallEquation& equation) {
  constexpr double near_axis = 0.05;
  constexpr double before_pole = 0.999;
  return std::ranges::any_of(equation.singularities, [](const Singularity& point) {
    const Point z = point.place.rough();
    return std::abs(z.re) < before_pole && std::abs(z.im) < near_axis;
  });
}

}  // namespace

Mismatch::Mismatch(const RadialProblem& problem, const Symbols& near, const Radiates& radiates,
                   bool on_sphere)
    : problem_(problem), on_sphere_(on_sphere) {
  for (const Piece& piece : problem.pieces) {
    equations_.push_back(whole_equation(piece.equation()));
    exact_.emplace_back(equations_.back(), problem.mass);
  }
  const Bound bound = bound_to(near);
  left_ = boundary(problem.left, 1, bound, radiates);
  right_ = boundary(problem.right, -1, bound, radiates);
  // The wave has its nodes near the real axis, and the two solutions still differ so far from it.
  constexpr double detour = 0.25;
  meeting_ = on_sphere && blocks_meridian(bound.pieces.front()) ? Place{0, 0, detour} : peak(bound);
}

Mismatch::Boundary Mismatch::boundary(const End& end, int inward, const Bound& near,
                                      const Radiates& radiates) const {
  Boundary made{&end, inward > 0 ? 0 : static_cast<int>(exact_.size()) - 1, inward};
  if (!end.at_infinity()) return made;
  // The end is the last singular point in s on its side: infinity or, after Euler's substitution,
  // zero. Each start checks that it has the expected kind, and that no other lies before it.
  constexpr double far = 0x1p40;
  const Equation& equation = equations_[made.piece];
  const double s = enclosed({equation.variable}, near.symbols, -inward * far)[0].rough().re;
  const bool at_zero = inward > 0 && s > 0 && s * std::sqrt(far) < 1 && end.threshold;
  if (!at_zero && !(-inward * s > std::sqrt(far)))
    throw Failure("the variable of the equation stays finite at infinity");
  if (at_zero || !end.threshold) {
    made.chart = Chart::inverted;
    made.in_chart.emplace(inverted_equation(equation), problem_.mass);
  } else if (inward > 0) {
    made.chart = Chart::reflected;
    made.in_chart.emplace(reflected_equation(equation), problem_.mass);
  }
  if (end.threshold) {
    made.radiates = radiates(end, oscillates_far_out(made.in_chart ? made.in_chart->at(near.symbols)
                                                                   : near.pieces[made.piece]));
  }
  return made;
}

Mismatch::Bound Mismatch::bound_to(const Symbols& symbols) const {
  Bound bound{symbols, {}};
  for (const ExactEquation& equation : exact_) bound.pieces.push_back(equation.at(symbols));
  return bound;
}

Start Mismatch::finite_start(const Boundary& from, const Bound& bound, const Pace& pace) const {
  const End& end = *from.end;
  const BallEquation& equation = bound.pieces[from.piece];
  const Expression place = at_coordinate(equations_[from.piece].variable, end.position);
  const Singularity* singular =
      end.kind == EndKind::wall ? nullptr : singularity_at(equation, located(place));
  if (end.kind == EndKind::horizon && singular) {
    const Ball wavenumber = enclosed({end.wavenumber}, bound.symbols)[0];
    return regular_start(equation, *singular, from.inward, through_horizon(wavenumber), pace);
  }
  if (end.kind != EndKind::regular_centre && end.kind != EndKind::wall)
    throw Failure("the horizon is not a regular singular point");
  const ExponentGap gap = on_sphere_ ? bounded_at_pole : larger_exponent;
  if (singular) return regular_start(equation, *singular, from.inward, gap, pace);
  return regular_start(equation, {enclosed({place}, bound.symbols)[0]}, from.inward, gap, pace);
}

Start Mismatch::start(const Boundary& from, const Bound& bound, std::optional<double> inner,
                      const Pace& pace, bool beyond_wells) const {
  if (!from.end->at_infinity()) return finite_start(from, bound, pace);
  const BallEquation equation =
      from.in_chart ? from.in_chart->at(bound.symbols) : bound.pieces[from.piece];
  const auto in_chart = [&]() -> Start {
    if (!from.end->threshold) {
      const Singularity ordinary{0};
      const Singularity* singular = singularity_at(equation, 0);
      if (singular && !singular->place.is_zero()) throw TooWide("a singular point is too far out");
      return regular_start(equation, singular ? *singular : ordinary, -from.inward, larger_exponent,
                           pace);
    }
    double w = beyond_wells && !from.radiates ? beyond_turning_points(equation) : 0;
    if (inner) w = std::max(w, from.chart == Chart::inverted ? 1 / *inner : -from.inward * *inner);
    return far_start(equation, from.radiates, w, pace);
  };
  const auto [w, u] = in_chart();
  if (from.chart == Chart::inverted) return {1 / w, u * -(w * w)};
  return from.chart == Chart::reflected ? Start{-w, u * -1} : Start{w, u};
}

Ball Mismatch::edge(int piece, int side, const Symbols& symbols) const {
  const Expression& r = problem_.junctions[side > 0 ? piece : piece - 1];
  return enclosed({at_coordinate(equations_[piece].variable, r)}, symbols)[0];
}

Enclosure Mismatch::crossed(const Enclosure& u, int piece, int side, const Symbols& symbols) const {
  const int junction = side > 0 ? piece : piece - 1;
  const Ball r = enclosed({problem_.junctions[junction]}, symbols)[0];
  // (dPsi/dx)/Psi is the first of these times u, plus the second.
  const auto conversion = [&](int k) {
    const Equation& equation = equations_[k];
    const Expression& speed = problem_.pieces[k].dr_dx;
    return enclosed({speed * derivative(equation.variable),
                     speed * derivative(equation.weight) / equation.weight},
                    symbols, r);
  };
  const Balls before = conversion(piece);
  const Balls after = conversion(piece + side);
  const Ball jump =
      problem_.deltas.empty() ? Ball() : enclosed({problem_.deltas[junction]}, symbols)[0] * side;
  return (u * before[0] + (before[1] + jump - after[1])) * (1 / after[0]);
}

Enclosure Mismatch::arriving(const Boundary& from, const Bound& bound, const Pace& pace) const {
  const int side = from.inward;
  const auto goal = [&](int piece) {
    return piece == meeting_.piece ? Ball(Point(meeting_.s, meeting_.height))
                                   : edge(piece, side, bound.symbols);
  };
  auto [s, u] = start(from, bound, goal(from.piece).rough().re, pace);
  for (int piece = from.piece;; piece += side) {
    u = transported(bound.pieces[piece], u, s, goal(piece), pace);
    if (piece == meeting_.piece) return u;
    u = crossed(u, piece, side, bound.symbols);
    s = edge(piece + side, -side, bound.symbols);
  }
}

Ball Mismatch::operator()(const Symbols& symbols, const Pace& pace) const {
  const Bound bound = bound_to(symbols);
  const Enclosure left = arriving(left_, bound, pace);
  const Enclosure right = arriving(right_, bound, pace);
  return (left.centre - right.centre).widened(left.radius + right.radius);
}

Start Mismatch::survey_start(const Boundary& from, const Boundary& other, const Bound& bound,
                             const Pace& pace) const {
  // Leaves room in the outer piece for a meeting point. It is no round number, as a node may be.
  constexpr double room = 0.37;
  if (!from.end->at_infinity()) return finite_start(from, bound, pace);
  std::optional<double> inner;
  if (from.piece != other.piece) {
    inner = edge(from.piece, from.inward, bound.symbols).rough().re;
  } else if (!other.end->at_infinity()) {
    inner = finite_start(other, bound, pace).place.rough().re;
  }
  if (inner) *inner -= from.inward * room * std::abs(*inner);
  return start(from, bound, inner, pace, true);
}

// F is the Wronskian over the product of the two solutions, so it is least, and farthest from a
// pole, where the wave is largest.
Mismatch::Place Mismatch::peak(const Bound& bound) const {
  const Pace pace{.bits = 30, .reach = 4, .share = 0.45};
  const int last = right_.piece;
  const Start left = survey_start(left_, right_, bound, pace);
  const Start right = survey_start(right_, left_, bound, pace);
  std::vector<Place> places;
  for (int piece = 0; piece <= last; ++piece) {
    const double from = (piece == 0 ? left.place : edge(piece, -1, bound.symbols)).rough().re;
    const double to = (piece == last ? right.place : edge(piece, 1, bound.symbols)).rough().re;
    places.push_back({piece, from});
    std::vector<double> shares = PathPlanner(bound.pieces[piece]).shares(from, to, pace);
    // Every piece offers two inner places, which are not its middle, where a node may be.
    if (shares.size() < 3) shares = {0.3, 0.62, 1};
    for (const double share : shares) places.push_back({piece, from + (to - from) * share});
  }
  const auto moved = [&](const Enclosure& u, const Place& from, const Place& to) {
    const Enclosure centre(u.centre);
    if (from.piece != to.piece)
      return crossed(centre, from.piece, to.piece - from.piece, bound.symbols);
    const Pace at_once{.bits = pace.bits, .reach = 2 * pace.reach, .share = 0.5};
    return transported(bound.pieces[from.piece], centre, from.s, to.s, at_once);
  };
  std::vector<Enclosure> outward{left.u};
  for (std::size_t k = 1; k < places.size(); ++k)
    outward.push_back(moved(outward.back(), places[k - 1], places[k]));
  // Towards a distant horizon any damped wave is outgoing, so both agree there whatever omega is.
  constexpr double inner_reach = 3;  // in geometric means of the two starts
  const double farthest = right_.end->kind == EndKind::horizon && last == 0 && places[0].s > 0
                              ? inner_reach * std::sqrt(places[0].s * places.back().s)
                              : HUGE_VAL;
  Enclosure inward = right.u;
  Place best = places[1];
  double least = HUGE_VAL;
  for (std::size_t k = places.size() - 1; k > 0; --k) {
    const Place& place = places[k];
    const double length =
        PathPlanner(bound.pieces[place.piece]).step(place.s, 1, 1 + std::abs(place.s), pace);
    const double mismatch = abs((outward[k].centre - inward.centre).rough()) * length;
    // An edge in double precision is not quite the edge, and would leave a step of no length.
    const bool at_edge = k + 1 == places.size() || places[k + 1].piece != place.piece ||
                         places[k - 1].piece != place.piece;
    if (!at_edge && place.s < farthest && mismatch < least)
      std::tie(least, best) = std::pair(mismatch, place);
    inward = moved(inward, place, places[k - 1]);
  }
  return best;
}

}  // namespace quasibound::proof
