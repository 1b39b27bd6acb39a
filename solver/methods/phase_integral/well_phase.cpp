#include "methods/phase_integral/well_phase.hpp"

#include <algorithm>

#include "methods/phase_integral/borel_sum.hpp"
#include "methods/phase_integral/connection.hpp"

namespace quasibound {
namespace {

/// Above this K, Stirling's series in the terms of I is good to exp(-2K) = 1e-4.
constexpr double near_top_below = 4.6;

constexpr std::array both_sides{Side::left, Side::right};

Side opposite(Side side) { return side == Side::left ? Side::right : Side::left; }

void add_terms(Series<double>& sum, const Series<double>& terms, double weight) {
  if (sum.empty()) sum.resize(terms.size());
  for (int k = 0; k < length(sum); ++k) sum[k] += coefficient(terms, k) * weight;
}

Stretch stretch_between(const TurningPoint& a, const TurningPoint& b, bool allowed) {
  return a.place.r < b.place.r ? Stretch{a, b, allowed} : Stretch{b, a, allowed};
}

/// The terms of the amplitude that go with so many of a period.
int amplitude_terms_for(int count) { return count <= 2 ? count : (count + 1) / 2; }

/// |q| and d(ln w)/dx at an edge of the layer.
std::array<double, 2> summed_edge(const LocalAmplitude& edge, int count) {
  double a = 0;
  double slope = 0;
  for (int n = 0; n < std::min(amplitude_terms_for(count), length(edge.amplitude)); ++n) {
    a += edge.amplitude[n];
    slope += edge.gradient[n];
  }
  return {edge.wavenumber / square(a), slope / a};
}

}  // namespace

RadialProblem leading_problem(RadialProblem problem) {
  for (Piece& piece : problem.pieces) {
    piece.potential = piece.potential - piece.second_order;
    piece.simpler.reset();
  }
  return problem;
}

BigFloat Transmission::loss() const {
  constexpr double smallest_double = 1e-290;
  if (abs(value()) > smallest_double || factor == 0) return log1p(value()) / 4;
  return exp(BigFloat(-2 * exponent)) * factor / 4;
}

/// The series at one energy. Those of the phase lack the Stirling series of a near top, and those
/// of a barrier next to the closed well lack that of the bottom.
struct WellPhase::Terms {
  struct OfSide {
    Series<double> barrier;
    Series<double> beside_well;  ///< K, or the action to the edge, less the bottom's series
    Series<double> to_edge;
    LocalAmplitude edge;
    double absorption = 1;
  };

  double energy = 0;
  Series<double> phase;
  double bottom = 0;  ///< the function that stands for the series of the bottom
  std::array<OfSide, 2> sides;
};

WellPhase::WellPhase(const RadialProblem& problem, PotentialWell& well, Periods& periods,
                     double energy, const Actions& leading)
    : well_(well), periods_(periods), leading_phase_(to_double(leading.well)) {
  if (well.problem().pieces.size() > 1) {
    layer_.emplace(problem, well, periods, energy, edge_terms);
    for (const Side side : both_sides) {
      sides_[index_of(side)].edge_region =
          turning_points_from_well(well, layer_->edge(side), energy) * outward(side);
    }
    meeting_wavenumber_ = sqrt(abs(energy - well.landscape().potential(layer_->meeting_place())));
  }
  if (!layer_ || sides_[0].edge_region < 0 || sides_[1].edge_region < 0) {
    around_well_ = periods.contour(
        {well.path_out(Side::left, energy).front(), well.path_out(Side::right, energy).front()},
        energy);
  }
  for (const Side side : both_sides) {
    const std::optional<BigFloat>& barrier = leading.barrier[index_of(side)];
    if (barrier && end_of(problem, side).kind == EndKind::horizon) {
      to_horizon_ = std::min(to_horizon_, to_double(*barrier));
    }
  }
  for (const Side side : both_sides) plan_side(side, energy, leading);
}

void WellPhase::plan_side(Side side, double energy, const Actions& leading) {
  Approach& approach = sides_[index_of(side)];
  std::vector<TurningPoint> path = well_.path_out(side, energy);
  const int region = approach.edge_region;
  if (layer_) {
    const TurningPoint edge{layer_->edge(side), false, true};
    if (region == -1) {
      const TurningPoint far = well_.path_out(opposite(side), energy).front();
      approach.to_edge = periods_.contour(stretch_between(far, edge, false), energy);
    } else if (region == 0) {
      approach.to_edge = periods_.contour(stretch_between(path.front(), edge, true), energy);
    } else {
      if (path.size() % 2 == 0 && region % 2 == 1) {
        approach.barriers = {periods_.contour(stretch_between(edge, path.back(), false), energy)};
      }
      return;
    }
  }
  if (path.size() % 2 == 1) return;
  for (std::size_t k = 0; k < path.size(); k += 2) {
    approach.barriers.push_back(
        periods_.contour(stretch_between(path[k], path[k + 1], false), energy));
  }
  passes_another_well_ = passes_another_well_ || path.size() > 2;
  approach.near_top = path.size() == 2 && *leading.barrier[index_of(side)] < near_top_below;
  // Any multiple of K is smooth at the top, but its series diverges. Far below the top I holds
  // none of it, so this multiple cancels the slope of Stirling's series there, ln(kappa) / 2 pi.
  approach.kept_share =
      log(std::hypot(to_double(*leading.barrier[index_of(side)]), leading_phase_) / pi<double>()) /
      (2 * pi<double>());
}

double WellPhase::top_phase(Side side, double barrier) const {
  return barrier_phase(barrier) - sides_[index_of(side)].kept_share * barrier;
}

WellPhase::Terms WellPhase::terms_at(double energy, int amplitude_terms, Wanted wanted) {
  Terms terms{energy};
  if (around_well_) {
    // The loss needs two terms of I, which one of the amplitude gives.
    terms.phase =
        periods_.terms(*around_well_, energy, wanted == Wanted::loss ? 1 : amplitude_terms);
    terms.phase.resize(2 * static_cast<std::size_t>(amplitude_terms));
  }
  const double leading = around_well_ ? terms.phase[0] : 0;
  const int open_terms = std::min(amplitude_terms, edge_terms);
  for (const Side side : both_sides) {
    const Approach& approach = sides_[index_of(side)];
    Terms::OfSide& own = terms.sides[index_of(side)];
    if (layer_) {
      own.edge = periods_.local(layer_->edge(side), energy, open_terms);
    }
    if (approach.to_edge) own.to_edge = periods_.terms(*approach.to_edge, energy, open_terms);
    if (wanted == Wanted::phase && !approach.near_top && !layer_) continue;
    for (const Contour& contour : approach.barriers) {
      add_terms(own.barrier,
                periods_.terms(contour, energy, contour.closed() ? amplitude_terms : open_terms),
                1);
    }
    if (const std::optional<double> sigma = well_.horizon_exponent(side, energy)) {
      own.absorption = std::copysign(expm1(-4 * pi<double>() * abs(*sigma)), *sigma);
    }
    if (!approach.near_top) continue;
    Series<double>& phase = around_well_ ? terms.phase : own.to_edge;
    add_terms(phase, barrier_phase_terms(own.barrier), -1);
    add_terms(phase, own.barrier, approach.kept_share);
  }
  if (!around_well_) return terms;
  // The later terms of I would bring their own divergence with them.
  Series<double> well(terms.phase.size());
  well[0] = leading;
  well[1] = terms.phase[1];
  const Series<double> bottom = well_exponent_terms(well);
  terms.bottom = well_exponent(well[0] + well[1]);
  for (const Side side : both_sides) {
    Terms::OfSide& own = terms.sides[index_of(side)];
    const bool ends_at_layer = sides_[index_of(opposite(side))].edge_region < 0;
    own.beside_well = ends_at_layer ? terms.sides[index_of(opposite(side))].to_edge : own.barrier;
    if (!own.beside_well.empty()) add_terms(own.beside_well, bottom, -1);
  }
  return terms;
}

// The wave is w sin(action + pi/4) in the well, the decaying solution plus i T/2 of the growing one
// in a barrier, and w exp(i action) beyond it.
ArrivingWave WellPhase::arriving(const Terms& terms, Side side, int count,
                                 Transmission& transmission) const {
  const Approach& approach = sides_[index_of(side)];
  const Terms::OfSide& own = terms.sides[index_of(side)];
  const int open_count = amplitude_terms_for(count);
  const auto [q, rise] = summed_edge(own.edge, count);
  const double spread = rise * outward(side);
  transmission = {};
  if (!own.barrier.empty()) {
    transmission = {own.absorption,
                    borel_sum(own.barrier, approach.edge_region == 0 ? count : open_count)};
  }
  const double passed = transmission.value();
  ArrivingWave wave;
  if (approach.edge_region == 0) {
    const double phase = borel_sum(own.to_edge, open_count) + pi<double>() / 4 +
                         (approach.near_top ? top_phase(side, transmission.exponent) : 0);
    const double loss = log1p(passed) / 4;
    const Complex<double> sine(sin(phase) * cosh(loss), cos(phase) * sinh(loss));
    const Complex<double> cosine(cos(phase) * cosh(loss), -sin(phase) * sinh(loss));
    wave = {sine, sine * spread - cosine * q, q / (4 * sqrt(1 + passed))};
  } else if (approach.edge_region % 2 == 1) {
    const Complex<double> value(1, passed / 2);
    wave = {value, value * spread - conj(value) * q, q};
  } else {
    transmission = {1, 0};
    wave = {1, {spread, q}, q};
  }
  return layer_->carried(wave, side, terms.energy);
}

// The layer lies outside the well. At its inner edge the wave is split into the solutions that
// decay and grow outwards. The second shifts the phase by arctan(exp(-2K) growing / (2 decaying)).
void WellPhase::match_in_barrier(const Terms& terms, Side side, int count,
                                 PhaseAndLoss& sum) const {
  Transmission& transmission = sum.sides[index_of(side)];
  const ArrivingWave wave = arriving(terms, side, count, transmission);
  const auto [q, rise] = summed_edge(terms.sides[index_of(opposite(side))].edge, count);
  const Complex<double> slope = wave.slope - wave.value * (rise * outward(side));
  const Complex<double> decaying = wave.value * q - slope;
  const double action =
      borel_sum(terms.sides[index_of(side)].beside_well, amplitude_terms_for(count)) + terms.bottom;
  const Complex<double> tangent = (wave.value * q + slope) / decaying * (exp(-2 * action) / 2);
  sum.phase += atan2(2 * tangent.re, 1 - norm(tangent)) / 2;
  transmission.factor *= 4 * q * wave.flux / (norm(decaying) * norm(tangent - Complex(0.0, 1.0)));
  transmission.exponent += action + wave.log_scale;
}

// The layer reaches into the well. Each wave is written as the sine of a complex angle there.
PhaseAndLoss WellPhase::match_in_well(const Terms& terms, int count) const {
  PhaseAndLoss sum{-pi<double>() / 2};
  for (const Side side : both_sides) {
    Transmission& transmission = sum.sides[index_of(side)];
    const ArrivingWave wave = arriving(terms, side, count, transmission);
    const Complex<double> turned = times_i(wave.value) * meeting_wavenumber_;
    sum.phase += arg((wave.slope - turned) / (wave.slope + turned)) / 2;
    transmission.factor *= 4 * meeting_wavenumber_ * wave.flux / norm(wave.slope - turned);
    transmission.exponent += wave.log_scale;
  }
  sum.phase += pi<double>() * std::round((leading_phase_ - sum.phase) / pi<double>());
  return sum;
}

PhaseAndLoss WellPhase::summed(const Terms& terms, int count) const {
  if (!around_well_) return match_in_well(terms, count);
  PhaseAndLoss sum{borel_sum(terms.phase, count)};
  for (const Side side : both_sides) {
    const Terms::OfSide& own = terms.sides[index_of(side)];
    if (sides_[index_of(opposite(side))].edge_region < 0) {
      match_in_barrier(terms, side, count, sum);
    } else if (!own.barrier.empty()) {
      const double action = borel_sum(own.beside_well, count) + (count > 1 ? terms.bottom : 0);
      sum.sides[index_of(side)] = {own.absorption, action};
      if (sides_[index_of(side)].near_top) {
        sum.phase += top_phase(side, action);
      }
    }
  }
  return sum;
}

// Tunnelling to a horizon has complex poles too, which the resummation allows for. They lie at
// Re s = 2K, and an approximant of few terms scatters them from K on.
double WellPhase::subdominant_phase() const {
  return subdominant_size(last_phase_terms_, to_horizon_);
}

std::vector<PhaseAndLoss> WellPhase::at(double energy, std::span<const int> counts, Wanted wanted) {
  const int most = std::ranges::max(counts);
  const Terms terms = terms_at(energy, layer_ ? amplitude_terms_for(most) : (most + 1) / 2, wanted);
  if (wanted != Wanted::loss) last_phase_terms_ = terms.phase;
  std::vector<PhaseAndLoss> sums;
  sums.reserve(counts.size());
  for (const int count : counts) sums.push_back(summed(terms, count));
  return sums;
}

}  // namespace quasibound
