#include "numerics/ode/mesh.hpp"

#include <fmt/core.h>

#include "numerics/lanes/lanes.hpp"
#include "numerics/ode/expansion.hpp"

namespace quasibound {
namespace {

/// The work per unit length is least with a clearance of e where a term has a fixed cost, and of
/// e^2 where its cost grows with the order. In double the overhead of a cell counts as well.
double best_clearance(bool rational, int bits) {
  return rational || bits <= precision_bits<double>() ? 2.5 : std::min(2.5 + bits / 64.0, 7.0);
}

/// The radians or e-folds from the centre of a cell to its end. A step loses up to exp(2 reach) to
/// cancellation, and under pi it cannot pass two nodes.
double best_reach(int bits) { return std::max(2.0, bits / 36.0); }

/// Errors die by so many e-folds on the way in for each further unit of reach that a cell may have.
constexpr double efolds_per_reach = 5;
constexpr int fewest_bits = 10;
/// Where the size of a solution matters, the determinant of a step has to survive its cancellation.
constexpr double most_sized_reach = 5;
constexpr int fewest_sized_bits = 20;
constexpr std::size_t most_cells = 50'000;
constexpr std::size_t most_legs = 20'000;

[[noreturn]] void meets_singular_point(const Point& s) {
  throw Failure(
      fmt::format("the integration meets a singular point, or a number too large for it, near {}",
                  in_figures(s)));
}

/// q^2 = -c h^2 / a, at one of the three places of a cell.
template <class Real>
Point squared_rate(const std::vector<std::array<Point, 3>>& ratios, int place,
                   const Integration<Real>& run) {
  Point sum;
  for (std::size_t k = 0; k < ratios.size(); ++k)
    sum -= to_double(run.weights[k]) * ratios[k][place];
  return sum;
}

/// The sum of the terms of the leading coefficient over its least size on a cell. Near there every
/// shape is a small difference, and its rounding counts so many times.
template <class Real>
double cancellation_in(const Series<Complex<Real>>& a, const Point& direction) {
  double sum = 0;
  std::array<Point, 2> ends{};
  for (int k = length(a) - 1; k >= 0; --k) {
    const Point term = to_double(a[k]);
    sum += taxicab_size(term);
    ends = {term + ends[0] * direction, term - ends[1] * direction};
  }
  return sum / sqrt(std::min(norm(ends[0]), norm(ends[1])));
}

/// What the rounding of the shapes adds to that of a step. The terms of c may cancel too, as
/// omega^2 and mu^2 do for a weakly bound level.
template <class Real>
double shape_roundings(double cancellation, const std::vector<std::array<Point, 3>>& ratios,
                       const Integration<Real>& run) {
  // The errors have random signs, and the cancellation is at one end of the cell only. With these
  // shares the noise is about the distance between two routes, on random metrics of degree 3 to 24.
  constexpr double plain_share = 0.2;
  constexpr double cancelled_share = 0.005;
  double terms = 1;
  for (std::size_t k = 0; k < ratios.size(); ++k)
    terms += taxicab_size(to_double(run.weights[k]) * ratios[k][1]);
  return (plain_share + cancelled_share * cancellation) * terms;
}

/// The root of q^2 that continues the solution that falls in this direction. Under a barrier it is
/// the positive one.
Point falling_root(const Point& squared, const Point& direction, const Point& rate) {
  const Point root = sqrt(squared);
  return (root * direction * conj(rate + 1)).re < 0 ? -root : root;
}

}  // namespace

template <class Real>
Mesh<Real>::Mesh(LinearEquation& equation, Line line, bool second)
    : equation_(equation),
      line_(std::move(line)),
      clearance_(std::max(best_clearance(equation.is_rational(), precision_bits<Real>()),
                          equation.least_clearance(precision_bits<Real>()))),
      reach_(best_reach(precision_bits<Real>())),
      rough_(line_.direction ? Rough(Evaluator<Point>(equation.shapes()))
                             : Rough(Evaluator<double>(equation.shapes()))) {
  const auto& tape = equation.is_rational() ? equation.cleared_shapes() : equation.shapes();
  if (line_.direction) {
    complex_.emplace(tape);
  } else {
    real_.emplace(tape);
  }
  if (second) {
    constexpr double finer = 1.13;
    clearance_ *= finer;
    if (real_) real_->jitter();
    if (complex_) complex_->jitter();
  }
}

template <class Real>
auto Mesh<Real>::new_cell(const std::array<double, 2>& stations, const std::array<Point, 2>& ends,
                          double radius) -> std::unique_ptr<Cell> {
  auto cell = std::make_unique<Cell>(
      Cell{stations, ends, (ends[0] + ends[1]) / 2, abs(ends[1] - ends[0]) / 2, radius});
  constexpr double fewest_roundings = 64;  // a shorter cell has no well-defined middle
  if (!(cell->half_length > fewest_roundings * epsilon<double>() * abs(cell->centre)))
    meets_singular_point(cell->centre);
  ++cells_;
  cell->ratios.resize(equation_.weight_count());
  for (int place = 0; place < 3; ++place) {
    const Point& s = place == 1 ? cell->centre : ends.at(place / 2);
    if (line_.direction) cell->tangents.at(place) = line_.direction(s, 0);
    const auto take_ratios = [&](auto& values, const auto& at) {
      const Point a = values.at(at);
      const double size = taxicab_size(a);
      const Point factor = square(cell->half_length) / size / (a / size);
      for (int k = 0; k < length(cell->ratios); ++k) {
        cell->ratios[k][place] = values.value(k + 2) * factor;
        if (!isfinite(cell->ratios[k][place])) meets_singular_point(cell->centre);
      }
    };
    if (line_.direction) {
      take_ratios(std::get<1>(rough_), s);
    } else {
      take_ratios(std::get<0>(rough_), s.re);
    }
  }
  return cell;
}

template <class Real>
void Mesh<Real>::extend(int sign) {
  const int end = sign > 0 ? 1 : 0;
  Cells& side = sides_.at(end);
  if (side.size() == most_cells)
    throw OutOfWork(fmt::format("the integration needs more than {} steps", most_cells));
  const Point from = side.empty() ? line_.anchor : side.back()->ends.at(end);
  const double origin = line_.direction ? 0 : line_.anchor;
  const double station = side.empty() ? origin : side.back()->stations.at(end);
  // An equation without poles starts with cells of unit length, which are halved as needed.
  const double to_poles = equation_.distance_to_poles(from);
  double half_length = isfinite(to_poles) ? to_poles / (clearance_ - 1) : 1;
  if (!side.empty()) {
    const double grown = side.back()->half_length * (clearance_ + 1) / (clearance_ - 1);
    half_length = isfinite(to_poles) ? std::min(half_length, grown) : grown;
  }
  constexpr double shrinking = 0.85;
  const auto chord = [&] {
    return (line_.direction ? line_.direction(from, 2 * half_length) : sign) * (2 * half_length);
  };
  // A chord that would overshoot a pole has no true direction, so the tangent limits it first.
  if (line_.direction) {
    const Point tangent = line_.direction(from, 0);
    while (equation_.distance_to_poles(from + tangent * half_length) < clearance_ * half_length)
      half_length *= shrinking;
  }
  // Rounding is not to decide whether a disc is clear.
  constexpr double off_the_limit = 0.999;
  constexpr double shortest = 1e-150;  // its square does not underflow
  for (half_length *= off_the_limit;
       !equation_.is_regular(from + chord() / 2, clearance_ * half_length);) {
    half_length *= shrinking;
    if (!(half_length > epsilon<double>() * abs(from) + shortest)) meets_singular_point(from);
  }
  const Point to = from + chord();
  const double next = line_.direction ? station + 2 * half_length : to.re;
  const double radius = clearance_ * half_length;
  side.push_back(sign > 0 ? new_cell({station, next}, {from, to}, radius)
                          : new_cell({next, station}, {to, from}, radius));
}

template <class Real>
auto Mesh<Real>::half(Cell& cell, double station, int sign) -> Cell& {
  const double middle =
      line_.direction ? (cell.stations[0] + cell.stations[1]) / 2 : cell.centre.re;
  const bool upper = sign > 0 ? station >= middle : station > middle;
  std::unique_ptr<Cell>& part = cell.halves.at(upper ? 1 : 0);
  if (!part) {
    const double radius = cell.radius - cell.half_length / 2;
    part = upper ? new_cell({middle, cell.stations[1]}, {cell.centre, cell.ends[1]}, radius)
                 : new_cell({cell.stations[0], middle}, {cell.ends[0], cell.centre}, radius);
  }
  return *part;
}

template <class Real>
auto Mesh<Real>::cell_at(double station, int sign, double reach, const Integration<Real>& run)
    -> Cell& {
  const double origin = line_.direction ? 0 : line_.anchor;
  const int away = station > origin || (station == origin && sign > 0) ? 1 : -1;
  const int end = away > 0 ? 1 : 0;
  Cells& side = sides_.at(end);
  const auto is_passed = [&](const std::unique_ptr<Cell>& cell) {
    const double beyond = (station - cell->stations.at(end)) * away;
    return beyond > 0 || (beyond == 0 && sign == away);
  };
  while (side.empty() || is_passed(side.back())) extend(away);
  Cell* cell = std::ranges::partition_point(side, is_passed)->get();
  const auto fits = [&](int place) {
    return norm(squared_rate(cell->ratios, place, run)) <= square(square(reach));
  };
  while (!(fits(1) && fits(0) && fits(2))) cell = &half(*cell, station, sign);
  return *cell;
}

template <class Real>
const Shapes<Real>& Mesh<Real>::shapes_of(Cell& cell, WorkBudget& budget) {
  // Cauchy's estimate, with a few terms for the size of the shapes on the disc.
  constexpr int spare_terms = 6;
  const int terms = equation_.is_rational()
                        ? any_degree
                        : spare_terms + static_cast<int>(precision_bits<Real>() /
                                                         std::log2(cell.radius / cell.half_length));
  // A row pays the same whether or not an earlier one has made the cell.
  if (std::exchange(cell.paid_by, budget.serial()) != budget.serial()) {
    constexpr double per_step = 200;
    const double work = per_step + (equation_.is_rational() ? 0 : square(terms) / 3.0);
    budget.spend<Real>(work * length(equation_.shapes()->varying) * (real_ ? 1 : 3));
  }
  if (cell.shapes) return *cell.shapes;
  const auto expanded = [&](auto& values, const auto& centre) {
    values.expand(centre, Real(cell.half_length));
    values.extend(terms);
    return shapes_in_t<Real>(values, cell.half_length);
  };
  Shapes<Real>& shapes =
      cell.shapes.emplace(real_ ? expanded(*real_, Real(cell.centre.re))
                                : expanded(*complex_, convert_complex<Real>(cell.centre)));
  bool converged = true;
  for (int k = 0; k < length(shapes); ++k) {
    Series<Number>& series = shapes[k];
    Magnitude<Real> size = k == 1 ? 1 : 0;
    for (const Number& term : series) size += size_of(term).whole;
    if (!isfinite(size)) meets_singular_point(cell.centre);
    // A shape that is far smaller than another is an exponential tail, and may be cut early.
    const Magnitude<Real> negligible = size * resolution<Real>(precision_bits<Real>() + 2);
    while (!series.empty() && size_of(series.back()).whole <= negligible) series.pop_back();
    if (length(series) < terms - 1) continue;
    constexpr int rounding_bits = 6;
    converged &=
        size_of(series.back()).whole <=
        std::max<Magnitude<Real>>(size, k == 2 ? 0 : square(cell.half_length / cell.radius)) *
            resolution<Real>(precision_bits<Real>() - rounding_bits);
  }
  if (!converged && cell.radius < 16 * clearance_ * cell.half_length) shapes.clear();
  if (!shapes.empty())
    cell.cancellation = cancellation_in(shapes[0], (cell.ends[1] - cell.centre) / cell.half_length);
  return shapes;
}

template <class Real>
void Mesh<Real>::cross(Cell& cell, Solution<Real>& y, double from, double to, const Number& target,
                       int bits, const Integration<Real>& run) {
  const Number centre = convert_complex<Real>(cell.centre);
  const Real scale = cell.half_length;
  const std::array t{(y.position - centre) / scale, (target - centre) / scale};
  const Shapes<Real>& shapes = shapes_of(cell, *run.budget);
  // More terms than this mean a zero of a nearby that is no known pole.
  const int most_terms = bits * 5 / 4 + 30;
  TaylorStep<Real> step;
  if (!shapes.empty() && run.apparent) {
    run.apparent->clear(shapes, run.weights, centre, scale, 0, cleared_);
    step = taylor_step<Real>(cleared_, std::array{Number(1)}, t, false, bits, most_terms);
  } else if (!shapes.empty()) {
    step = taylor_step<Real>(shapes, run.weights, t, !line_.direction, bits, most_terms);
  }
  constexpr double overhead = 1500;
  run.budget->template spend<Real>(step.operations + overhead);
  if (!isfinite(step.accuracy)) {
    for (const int sign = to > from ? 1 : -1; from != to;) {
      Cell& part = half(cell, from, sign);
      const int end = sign > 0 ? 1 : 0;
      const bool arrives = (to - part.stations.at(end)) * sign <= 0;
      const double next = arrives ? to : part.stations.at(end);
      cross(part, y, from, next, arrives ? target : convert_complex<Real>(part.ends.at(end)), bits,
            run);
      from = next;
    }
    return;
  }
  run.budget->note_series(step.terms);
  step.accuracy += resolution<Real>(precision_bits<Real>()) *
                   shape_roundings(cell.cancellation, cell.ratios, run);

  // A solution that starts at a zero has the sign that its slope is about to give it.
  bool positive =
      y.value == 0 ? ((y.factor.re * y.slope.re > Real(0)) == (to > from)) : y.is_positive();
  const auto count_node = [&] {
    if (y.is_positive() != positive) ++y.nodes;
    positive = y.is_positive();
  };
  y.set_length(cell.half_length);
  y.transform_back(step.ends[0], step.accuracy);
  if (t[0].re * t[1].re < Real(0) && !(y.value == 0)) count_node();
  y.transform(step.ends[1], step.accuracy);
  count_node();
  y.position = target;
}

template <class Real>
void Mesh<Real>::carry(Solution<Real>& y, double from, double to, const Number& target,
                       const Integration<Real>& run) {
  const int sign = to > from ? 1 : -1;
  const int end = sign > 0 ? 1 : 0;
  // Two positions that differ beyond double precision have one station.
  if (from == to && !(y.position == target))
    cross(cell_at(from, sign, reach_, run), y, from, to, target, run.bits, run);
  while (from != to) {
    Cell& cell = cell_at(from, sign, reach_, run);
    const bool arrives = (to - cell.stations.at(end)) * sign <= 0;
    const double next = arrives ? to : cell.stations.at(end);
    cross(cell, y, from, next, arrives ? target : convert_complex<Real>(cell.ends.at(end)),
          run.bits, run);
    from = next;
  }
}

// y'/y = -q - b/(2a) - q'/(2q), with q^2 = -c/a.
template <class Real>
Solution<Real> Mesh<Real>::wkb_start(Cell& cell, int sign, const Point& rate,
                                     const Integration<Real>& run) {
  const Shapes<Real>& shapes = shapes_of(cell, *run.budget);
  Point slope = -falling_root(squared_rate(cell.ratios, 1, run), cell.tangents[1] * sign, rate);
  if (!shapes.empty()) {
    Series<Number> c;
    combine_shapes<Real>(shapes, run.weights, c);
    const Point correction =
        to_double(coefficient(shapes[1], 0) / 2 +
                  (coefficient(c, 1) / coefficient(c, 0) - coefficient(shapes[0], 1)) / 4);
    if (abs(correction) < abs(slope) / 2) slope -= correction;
  }
  Solution<Real> y{convert_complex<Real>(cell.centre), 1, convert_complex<Real>(slope),
                   cell.half_length};
  constexpr double wkb_error = 0.1;
  y.noise = size_of(y.slope) * wkb_error;
  return y;
}

// Where V swings along the line, errors die more slowly than the WKB approximation says.
template <class Real>
Solution<Real> Mesh<Real>::falling_solution(double foot, int sign, const Point& rate,
                                            const Integration<Real>& run, Approach* approach) {
  constexpr int rounding_bits = 10;
  constexpr double least_trust = 0.1;
  constexpr double worthwhile_gain = 16;
  Solution<Real> y = from_afar(foot, sign, rate, 1, run, approach);
  for (double trust = 0.5;
       trust > least_trust && y.noise.whole > resolution<Real>(run.bits - rounding_bits);
       trust /= 2) {
    const Magnitude<Real> before = y.noise.whole;
    y = from_afar(foot, sign, rate, trust, run, approach);
    if (y.noise.whole * worthwhile_gain > before) break;
  }
  return y;
}

template <class Real>
Solution<Real> Mesh<Real>::from_afar(double foot, int sign, const Point& rate, double trust,
                                     const Integration<Real>& run, Approach* approach) {
  struct Leg {
    Cell* cell;
    double inner;   ///< station
    double efolds;  ///< by which an error shrinks from there to the foot
  };
  const int outer = sign > 0 ? 1 : 0;
  const double goal = run.bits * std::numbers::ln2;
  std::vector<Leg> legs;
  double efolds = 0;
  for (double station = foot;;) {
    const double spare = std::max(efolds, 0.0);
    const double more_reach = spare / efolds_per_reach;
    Cell& cell =
        cell_at(station, sign,
                reach_ + (approach ? std::min(more_reach, most_sized_reach) : more_reach), run);
    constexpr double first_planning = 4000;
    constexpr double planning = 400;
    const bool first = std::exchange(cell.planned_by, run.budget->serial()) != run.budget->serial();
    run.budget->template spend<double>(first || approach ? first_planning : planning);
    if (legs.size() == most_legs) throw Failure("the wave dies away too slowly on its way out");
    legs.push_back({&cell, station, spare});
    const Point chord = (cell.ends[1] - cell.ends[0]) * (sign / (2 * cell.half_length));
    std::array<double, 3> rates{};
    for (int place = 0; place < 3; ++place) {
      const Point squared = squared_rate(cell.ratios, place, run);
      rates.at(place) =
          trust * (falling_root(squared, cell.tangents.at(place) * sign, rate) * chord).re;
    }
    const bool whole = station == cell.stations.at(1 - outer);
    if (whole && efolds + rates.at(2 - 2 * outer) + rates[1] > goal &&
        (!approach || approach->may_start(cell.centre)))
      break;
    const double share =
        abs(cell.stations.at(outer) - station) / (cell.stations[1] - cell.stations[0]);
    // Simpson's rule for twice the rate; a part of a cell counts with its outer end alone.
    efolds += whole ? (rates[0] + 4 * rates[1] + rates[2]) * 2 / 3
                    : 4 * share * share * std::min({rates[0], rates[1], rates[2]});
    station = cell.stations.at(outer);
  }

  Cell& last = *legs.back().cell;
  Solution<Real> y = wkb_start(last, sign, rate, run);
  double station = line_.direction ? (last.stations[0] + last.stations[1]) / 2 : last.centre.re;
  bool swamped = false;
  for (auto leg = legs.rbegin(); leg != legs.rend(); ++leg) {
    const Point inner = line_.direction ? leg->cell->ends[0] : leg->inner;
    const int saved = static_cast<int>(leg->efolds);  // of 1.44 bits to an e-fold
    cross(*leg->cell, y, station, leg->inner, convert_complex<Real>(inner),
          std::max(run.bits - saved, approach ? fewest_sized_bits : fewest_bits), run);
    station = leg->inner;
    swamped |= y.noise.whole > size_of(y.value).whole + size_of(y.slope).whole;
  }
  y.drift = 0;
  if (approach) {
    // A solution that its errors have swamped on the way recovers its shape, but not its size.
    if (swamped) y.noise = size_of(y.value) + size_of(y.slope);
    approach->corners.clear();
    for (const Leg& leg : legs) approach->corners.push_back(leg.cell->ends[0]);
    approach->corners.push_back(last.centre);
  }
  return y;
}

template class Mesh<double>;
template class Mesh<DoubleDouble>;
template class Mesh<BigFloat>;

}  // namespace quasibound
