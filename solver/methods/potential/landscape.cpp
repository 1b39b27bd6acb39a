#include "methods/potential/landscape.hpp"

#include <algorithm>

#include "numerics/algorithms/roots.hpp"
#include "numerics/analysis/length_scales.hpp"
#include "numerics/analysis/parity.hpp"
#include "numerics/formula/remembered.hpp"

namespace quasibound {
namespace {

/// To each length of LengthScales. A typed formula may have extrema that nothing in it announces.
constexpr int built_in_samples = 3;
constexpr int typed_samples = 5;

/// The range of the stretched coordinate.
constexpr double farthest_efolds = 80;

/// A slope is rounding noise if it changes V by less than this share over one e-fold.
constexpr double flat_share = 1e-14;
/// So is any that is this near to underflow, where a tail has lost its digits.
constexpr double underflowing_slope = 1e-290;

/// The well of a lighter field is about mu^2 of its threshold deep, which double hardly resolves.
constexpr double lightest_mass = 1e-6;

}  // namespace

Landscape::Landscape(const RadialProblem& problem, double energy)
    : binder_(problem),
      prefers_outermost_(problem.right.kind == EndKind::decaying),
      left_reflects_(problem.left.reflects()),
      right_reflects_(problem.right.reflects()),
      typed_(problem.typed),
      too_light_(!problem.mass.is_zero() && problem.mass.to_double() < lightest_mass) {
  for (std::size_t k = 0; k < problem.pieces.size(); ++k) {
    const Piece& piece = problem.pieces[k];
    const bool last = k == problem.junctions.size();
    const Expression& lower = k == 0 ? problem.left.position : problem.junctions[k - 1];
    const Expression& upper = last ? problem.right.position : problem.junctions[k];
    const auto shared = remembered<Shared>({piece.potential, piece.dr_dx, lower, upper}, [&] {
      std::vector<Expression> formulas = piece.ingredients;
      formulas.push_back(piece.dr_dx);
      LengthScales scales(formulas);
      const double from =
          k == 0 && problem.left.at_infinity() ? -HUGE_VAL : constant_value<double>(lower);
      const double to =
          last && problem.right.at_infinity() ? HUGE_VAL : constant_value<double>(upper);
      return std::make_shared<Shared>(
          Shared{problem_evaluator<double>({piece.potential, piece.dr_dx}),
                 problem_evaluator<double>(
                     {derivative(piece.potential), piece.potential, piece.second_order}),
                 from, to, scales.typical_place(from, to),
                 scales.grid(from, to, problem.typed ? typed_samples : built_in_samples)});
    });
    pieces_.push_back({shared, shared->values, shared->slopes, shared->lower, shared->upper});
  }
  survey(energy);
}

bool Landscape::is_even() const {
  Shared& shared = *pieces_[0].shared;
  if (pieces_.size() > 1 || isfinite(shared.lower) || isfinite(shared.upper)) return false;
  if (!shared.even) {
    constexpr std::size_t stride = 5;
    std::vector<double> places;
    for (std::size_t k = 0; k < shared.grid.size(); k += stride) places.push_back(shared.grid[k]);
    shared.even = quasibound::is_even(shared.values.tape(), places);
  }
  return *shared.even;
}

double Landscape::dr_dx(const Place& place) {
  potential(place);
  return pieces_[place.piece].values.value(1);
}

void Landscape::survey(double energy, std::optional<double> mass) {
  if (mass) binder_.set_mass(*mass);
  const SymbolValues<double> values = binder_.at_energy(energy);
  landmarks_.clear();
  directions_.clear();
  for (int piece = 0; piece < static_cast<int>(pieces_.size()); ++piece) {
    pieces_[piece].values.bind(values);
    pieces_[piece].slopes.bind(values);
    if (Shared& shared = *pieces_[piece].shared; shared.sampled_at != values) {
      shared.samples = sample_slopes(piece);
      reveal_close_pairs(piece, shared.samples);
      shared.sampled_at = values;
    }
    survey_piece(piece);
  }
  mark_ripples();
  if (typed_) count_jumps_as_slopes();
  find_wells();
  if (typed_ && wells_.size() > 1) {
    mark_cramped_end(wells_.front().bottom, wells_.front().right);
    mark_cramped_end(wells_.back().bottom, wells_.back().left);
  }
  if (landmarks_.size() > 2) {
    const double first = landmarks_[1].place.r;
    const double last = landmarks_.end()[-2].place.r;
    // The origin stays at 0 unless all extrema are far from it, for their spread.
    const double spread = std::max(last - first, abs(typical_place(0) - first));
    origin_ = abs(first + last) > 4 * spread ? (first + last) / 2 : 0;
    unit_ = spread > 0 && spread < 1 ? spread : 1;
  }
}

std::vector<Landscape::Slope> Landscape::sample_slopes(int piece) {
  Surveyed& surveyed = pieces_[piece];
  const std::vector<double>& places = surveyed.shared->grid;
  std::vector<Slope> samples;
  samples.reserve(places.size());
  const std::vector<double> outputs = surveyed.slopes.at_each(places);
  for (std::size_t k = 0; k < places.size(); ++k) {
    const double r = places[k];
    const auto [slope, value, second_order] =
        std::tie(outputs[3 * k], outputs[3 * k + 1], outputs[3 * k + 2]);
    const double efold = places[std::min(k + 1, places.size() - 1)] - places[k > 0 ? k - 1 : 0];
    // Far out a formula may overflow on the way to a harmless value.
    if (!isfinite(slope) || !isfinite(value)) continue;
    // Many terms of the size of 1/r^2 may cancel in V, as they do for the lowest waves.
    constexpr double cancelling_terms = 100;
    const double size = std::max(abs(value), cancelling_terms * abs(second_order));
    const bool flat = abs(slope * efold) <= flat_share * size + underflowing_slope;
    samples.push_back({r, flat ? 0 : slope, value});
  }
  if (samples.empty()) throw Failure("the potential is nowhere finite");
  return samples;
}

// A minimum and a maximum that are about to merge hide between two samples. They show as a dip in
// the size of the slope, and a golden-section search for its lowest point reveals them.
void Landscape::reveal_close_pairs(int piece, std::vector<Slope>& samples) {
  constexpr int sections = 30;
  // A parabola through three slopes that differ by less than this factor stays far from zero.
  constexpr double shallow_dip = 1.2;
  constexpr double golden = 0.381966;
  Evaluator<double>& slopes = pieces_[piece].slopes;
  // Per step of the grid, so that a steady power law shows no dip.
  const auto steepness = [&](std::size_t k) {
    return samples[k].slope * (samples[k + 1].r - samples[k - 1].r);
  };
  for (std::size_t k = 2; k + 2 < samples.size(); ++k) {
    const double here = steepness(k);
    if (here == 0 || steepness(k - 1) / here <= 1 || steepness(k + 1) / here <= 1) continue;
    // A change in the spacing of the grid makes a dip too, but not in the slope itself.
    if (samples[k - 1].slope / samples[k].slope <= 1 &&
        samples[k + 1].slope / samples[k].slope <= 1)
      continue;
    Slope left = samples[k - 1];
    Slope right = samples[k + 1];
    Slope best = samples[k];
    const auto is_shallow = [&] {
      return std::max(left.slope / best.slope, right.slope / best.slope) < shallow_dip;
    };
    for (int step = 0; step < sections && best.slope / here > 0 && !is_shallow(); ++step) {
      const bool go_right = right.r - best.r > best.r - left.r;
      const double r = best.r + golden * ((go_right ? right : left).r - best.r);
      const Slope trial{r, slopes.at(r), slopes.value(1)};
      if (trial.slope / here < best.slope / here) {
        (go_right ? left : right) = std::exchange(best, trial);
      } else {
        (go_right ? right : left) = trial;
      }
    }
    if (best.slope / here < 0) samples[k] = best;
  }
}

void Landscape::survey_piece(int piece) {
  Surveyed& surveyed = pieces_[piece];
  const std::vector<Slope>& samples = surveyed.shared->samples;
  const auto add_edge = [&](bool is_junction, double edge, const Slope& nearest) {
    const Place place{piece, is_junction ? edge : nearest.r};
    landmarks_.push_back(
        {is_junction ? LandmarkKind::junction : LandmarkKind::end, place, potential(place)});
    directions_.push_back(0);
  };
  const auto slope_at = [&](double r) { return surveyed.slopes.at(r); };
  const Slope* previous = nullptr;
  const auto follow = [&](const Slope& sample) {
    if (previous && (previous->slope < 0) != (sample.slope < 0)) {
      const double tolerance = (sample.r - previous->r) * epsilon<double>();
      const Place place{piece, bracketed_root<double>(slope_at, {previous->r, previous->slope},
                                                      {sample.r, sample.slope}, tolerance)};
      landmarks_.push_back({sample.slope > 0 ? LandmarkKind::minimum : LandmarkKind::maximum, place,
                            potential(place)});
      landmarks_.back().free_space = std::any_of(previous, &sample, [](const Slope& between) {
        return between.slope == 0 && between.potential == 0;
      });
      directions_.push_back(0);
    }
    directions_.back() = sample.slope > 0 ? 1 : -1;
    previous = &sample;
  };

  add_edge(piece > 0, surveyed.lower, samples.front());
  for (const Slope& sample : samples) {
    if (sample.slope != 0) follow(sample);
  }
  add_edge(piece + 1 < static_cast<int>(pieces_.size()), surveyed.upper, samples.back());
}

std::vector<TurningPoint> Landscape::turning_points(double energy, double share) {
  std::vector<TurningPoint> points;
  for (int k = 0; k + 1 < static_cast<int>(landmarks_.size()); ++k) {
    const Landmark& from = landmarks_[k];
    const Landmark& to = landmarks_[k + 1];
    const bool rising = to.potential > energy;
    if (rising == (from.potential > energy)) continue;
    const int piece = from.place.piece;
    if (piece != to.place.piece) {
      points.push_back({from.place, rising, true, k});
      continue;
    }
    // Landmarks can be many decades apart, so the bracket is first narrowed in the logarithm.
    const auto excess = [&](double r) { return potential({piece, r}) - energy; };
    const auto stretched = [&](double r) {
      return std::clamp(to_stretched({piece, r}), -farthest_efolds, farthest_efolds);
    };
    Sample<double> low{from.place.r, from.potential - energy};
    Sample<double> high{to.place.r, to.potential - energy};
    for (double u = stretched(low.x), v = stretched(high.x); v - u > 0.5;) {
      const double middle = (u + v) / 2;
      const double r = from_stretched(piece, middle);
      const Sample<double> sample{r, excess(r)};
      const bool beyond = (sample.value > 0) == rising;
      (beyond ? high : low) = sample;
      (beyond ? v : u) = middle;
    }
    const double r = bracketed_root(excess, low, high, (high.x - low.x) * share);
    points.push_back({{piece, r}, rising, false, k});
  }
  return points;
}

}  // namespace quasibound
