#include "methods/phase_integral/junction_layer.hpp"

#include <algorithm>

#include "numerics/failure.hpp"

namespace quasibound {
namespace {

constexpr int layer_step_terms = 20;

bool precedes(const Place& a, const Place& b) {
  return std::pair(a.piece, a.r) < std::pair(b.piece, b.r);
}

/// Whether the terms of the amplitude fall so fast that the last would be below the aim of 0.1%.
bool series_holds(const LocalAmplitude& local) {
  constexpr double last_term_size = 3e-4;
  const int last = length(local.sizes) - 1;
  for (int n = 1; n <= last; ++n) {
    if (!(local.sizes[n] < std::pow(last_term_size, 1.0 * n / last))) return false;
  }
  return true;
}

/// The nearest place beyond the junctions where the series holds, and is known for the wave that
/// arrives from that side: past the well's own barriers, or with no other well further out.
Place layer_edge(PotentialWell& well, Periods& periods, Side side, double energy, int terms) {
  constexpr double nearest_efolds = 5;  // of the distance from the junction, over its r
  constexpr double stride = 0.2;
  constexpr int most_strides = 200;
  const Landscape& landscape = well.landscape();
  const int piece = outer_piece(well.problem(), side);
  const double junction =
      side == Side::left ? landscape.upper_end(piece) : landscape.lower_end(piece);
  const double start =
      landscape.to_stretched({piece, junction * (1 + outward(side) * exp(-nearest_efolds))});
  const int to_the_end = static_cast<int>(well.path_out(side, energy).size());
  for (int k = -1; k < most_strides; ++k) {
    const Place place{
        piece,
        k < 0 ? junction : landscape.from_stretched(piece, start + outward(side) * k * stride)};
    const int passed = turning_points_from_well(well, place, energy) * outward(side);
    const bool last_stretch = passed >= to_the_end - (to_the_end % 2 == 0 ? 1 : 0);
    if ((passed == -1 || passed == 0 || last_stretch) &&
        series_holds(periods.local(place, energy, terms))) {
      return place;
    }
  }
  throw Failure("the series of the phase integral holds nowhere on one side of the junction");
}

/// The share of a distance that the series of dx/dr and of V dx/dr over it can cover.
double convergent_share(const Series<double>& measure, const Series<double>& potential,
                        double energy, double distance) {
  constexpr double tail = 1e-11;   // of each series, far below the error at the edges
  constexpr double most_turn = 2;  // in radians or e-folds, for which the wave has the same tail
  const double size = abs(potential[0]) + abs(energy * measure[0]);
  double share = std::min(1.0, most_turn / (sqrt(size * measure[0]) * abs(distance)));
  for (const int k : {layer_step_terms - 2, layer_step_terms - 1}) {
    const double last =
        abs(coefficient(measure, k)) / measure[0] + abs(coefficient(potential, k)) / size;
    share = std::min(share, std::pow(tail / last, 1.0 / k));
  }
  return share;
}

}  // namespace

int turning_points_from_well(PotentialWell& well, const Place& place, double energy) {
  int count = 0;
  for (const TurningPoint& point : well.turning_points(energy)) {
    count += (precedes(point.place, place) ? 1 : 0) - (point.after < well.extent().bottom ? 1 : 0);
  }
  return count;
}

JunctionLayer::JunctionLayer(const RadialProblem& problem, PotentialWell& well, Periods& periods,
                             double energy, int amplitude_terms)
    : edges_{layer_edge(well, periods, Side::left, energy, amplitude_terms),
             layer_edge(well, periods, Side::right, energy, amplitude_terms)},
      meeting_place_(std::clamp(well.bottom().place, edges_[0], edges_[1], precedes)) {
  if (well.problem().frequency_dependent) {
    throw Failure("the phase integral cannot pass a junction of a potential that holds omega");
  }
  for (const Side side : {Side::left, Side::right})
    add_steps(problem, well.landscape(), side, energy);
}

void JunctionLayer::add_steps(const RadialProblem& problem, const Landscape& landscape, Side side,
                              double energy) {
  constexpr std::size_t most_steps = 2000;
  const SymbolValues<double> symbols = SymbolBinder<double>(problem).at_energy(energy);
  std::vector<Step>& steps = steps_[index_of(side)];
  for (Place place = edge(side); (meeting_place_.piece - place.piece) * outward(side) <= 0;
       place.piece -= outward(side)) {
    const double far_end =
        side == Side::left ? landscape.upper_end(place.piece) : landscape.lower_end(place.piece);
    const double goal = place.piece == meeting_place_.piece ? meeting_place_.r : far_end;
    if (place.piece != edge(side).piece && !problem.deltas.empty()) {
      const int junction = side == Side::left ? place.piece - 1 : place.piece;
      steps.push_back({{0}, {constant_value<double>(problem.deltas[junction])}});
    }
    if (place.r == goal) continue;
    const Piece& piece = problem.pieces[place.piece];
    Evaluator<double> field =
        problem_evaluator<double>({1 / piece.dr_dx, piece.potential / piece.dr_dx});
    field.bind(symbols);
    while (place.r != goal) {
      const double distance = goal - place.r;
      field.expand(place.r, distance);
      field.extend(layer_step_terms);
      Step step{field.series(0), field.series(1)};
      const double share = convergent_share(step.measure, step.potential, energy, distance);
      if (!(share > 0) || steps.size() == most_steps) {
        throw Failure("the layer around the junction holds a singular point");
      }
      for (Series<double>* series : {&step.measure, &step.potential}) {
        double power = abs(distance);
        for (double& c : *series) c *= power *= share;
      }
      steps.push_back(std::move(step));
      place.r = share == 1 ? goal : place.r + distance * share;
    }
  }
}

ArrivingWave JunctionLayer::carried(ArrivingWave wave, Side side, double energy) const {
  std::array<Complex<double>, layer_step_terms + 1> value;
  std::array<Complex<double>, layer_step_terms + 1> slope;
  for (const auto& [measure, potential] : steps_[index_of(side)]) {
    value[0] = wave.value;
    slope[0] = wave.slope;
    for (int k = 0; k < layer_step_terms; ++k) {
      Complex<double> rise;
      Complex<double> bend;
      for (int j = 0; j <= k; ++j) {
        rise += slope[k - j] * coefficient(measure, j);
        bend += value[k - j] * (coefficient(potential, j) - energy * coefficient(measure, j));
      }
      // The steps run inwards, against the direction of the slope.
      wave.value += value[k + 1] = rise / -(k + 1.0);
      wave.slope += slope[k + 1] = bend / -(k + 1.0);
    }
    const double size = sqrt(norm(wave.value) + norm(wave.slope));
    wave = {wave.value / size, wave.slope / size, wave.flux, wave.log_scale + log(size)};
  }
  return wave;
}

}  // namespace quasibound
