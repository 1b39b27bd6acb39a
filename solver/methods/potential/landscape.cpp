#include "methods/potential/landscape.hpp"

#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include "numerics/algorithms/roots.hpp"
#include "numerics/analysis/length_scales.hpp"
#include "numerics/analysis/parity.hpp"
#include "numerics/formula/remembered.hpp"

namespace quasibound {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// To each length of LengthScales. A typed formula may have extrema that nothing in it announces.
constexpr int built_in_samples = 3;
constexpr int typed_samples = 5;

/// The range of the stretched coordinate.
constexpr double farthest_efolds = 80;

/// Neighbouring extrema are a ripple if sqrt(difference of V) times their distance in x is less.
constexpr double ripple_radians = 0.1;

/// A jump against the slope makes a well of its own if the pocket behind it is so wide. A level
/// needs about pi/2, and the surface of a star makes a pocket of 0.3.
constexpr double holding_radians = 1;

/// A slope is rounding noise if it changes V by less than this share over one e-fold.
constexpr double flat_share = 1e-14;

}  // namespace

Landscape::Landscape(const RadialProblem& problem, double energy)
    : binder_(problem),
      prefers_outermost_(problem.right.kind == EndKind::decaying),
      left_reflects_(problem.left.reflects()),
      right_reflects_(problem.right.reflects()),
      typed_(problem.typed),
      too_light_(!problem.mass.is_zero() && problem.mass.to_double() < 1e-6) {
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
          k == 0 && problem.left.at_infinity() ? -infinity : constant_value<double>(lower);
      const double to =
          last && problem.right.at_infinity() ? infinity : constant_value<double>(upper);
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

double Landscape::from_stretched(int piece, double u) const {
  const double lower = lower_end(piece);
  const double upper = upper_end(piece);
  if (!isfinite(lower)) return isfinite(upper) ? upper - exp(-u) : origin_ + unit_ * sinh(u);
  if (!isfinite(upper)) return lower + exp(u);
  return u < 0 ? lower + (upper - lower) / (1 + exp(-u)) : upper - (upper - lower) / (1 + exp(u));
}

double Landscape::to_stretched(const Place& place) const {
  const double below = place.r - lower_end(place.piece);
  const double above = upper_end(place.piece) - place.r;
  if (!isfinite(below))
    return isfinite(above) ? -log(above) : std::asinh((place.r - origin_) / unit_);
  return log(isfinite(above) ? below / above : below);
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
  for (std::size_t k = 0; k < places.size(); ++k) {
    const double r = places[k];
    const double slope = surveyed.slopes.at(r);
    const double value = surveyed.slopes.value(1);
    const double efold = places[std::min(k + 1, places.size() - 1)] - places[k > 0 ? k - 1 : 0];
    // Far out a formula may overflow on the way to a harmless value.
    if (!isfinite(slope) || !isfinite(value)) continue;
    // Many terms of the size of 1/r^2 may cancel in V, as they do for the lowest waves.
    constexpr double cancelling_terms = 100;
    const double size = std::max(abs(value), cancelling_terms * abs(surveyed.slopes.value(2)));
    const bool flat = abs(slope * efold) <= flat_share * size + 1e-290;
    samples.push_back({r, flat ? 0 : slope, value});
  }
  if (samples.empty()) throw Failure("the potential is nowhere finite");
  return samples;
}

// A minimum and a maximum that are about to merge hide between two samples. They show as a dip in
// the size of the slope, and a golden-section search for its lowest point reveals them.
void Landscape::reveal_close_pairs(int piece, std::vector<Slope>& samples) {
  constexpr int sections = 30;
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
    double left = samples[k - 1].r;
    double right = samples[k + 1].r;
    Slope best = samples[k];
    for (int step = 0; step < sections && best.slope / here > 0; ++step) {
      const bool go_right = right - best.r > best.r - left;
      const double r = best.r + golden * ((go_right ? right : left) - best.r);
      const Slope trial{r, slopes.at(r), slopes.value(1)};
      if (trial.slope / here < best.slope / here) {
        (go_right ? left : right) = best.r;
        best = trial;
      } else {
        (go_right ? right : left) = r;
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

// The faintest pair goes first, and its two neighbours then become a pair.
void Landscape::mark_ripples() {
  std::vector<Landmark*> extrema;
  for (Landmark& mark : landmarks_) {
    if (mark.kind == LandmarkKind::minimum || mark.kind == LandmarkKind::maximum)
      extrema.push_back(&mark);
  }
  const auto radians = [&](std::size_t k) {
    const Landmark& from = *extrema[k];
    const Landmark& to = *extrema[k + 1];
    if (from.place.piece != to.place.piece) return infinity;
    const double speed = std::min(dr_dx(from.place), dr_dx(to.place));
    return sqrt(abs(to.potential - from.potential)) * (to.place.r - from.place.r) / speed;
  };
  while (extrema.size() > 2) {
    std::size_t faintest = 0;
    for (std::size_t k = 1; k + 1 < extrema.size(); ++k) {
      if (radians(k) < radians(faintest)) faintest = k;
    }
    if (!(radians(faintest) < ripple_radians)) break;
    const auto pair = extrema.begin() + static_cast<std::ptrdiff_t>(faintest);
    pair[0]->ripple = pair[1]->ripple = true;
    extrema.erase(pair, pair + 2);
  }
}

// The integral of sqrt(V_high - V) dx from the low side of a jump, as far as it is real.
double Landscape::pocket_radians(int low, int high) {
  const auto [piece, edge] = landmarks_[low].place;
  std::vector<Slope> samples = pieces_[piece].shared->samples;
  if (low < high) std::ranges::reverse(samples);
  double radians = 0;
  double before = edge;
  for (const Slope& sample : samples) {
    const double depth = landmarks_[high].potential - sample.potential;
    if (depth <= 0) break;
    radians += sqrt(depth) * abs(sample.r - before) / dr_dx({piece, sample.r});
    before = sample.r;
  }
  return radians;
}

void Landscape::count_jumps_as_slopes() {
  constexpr double rounding = 1e-12;
  for (int k = 1; k + 2 < length(landmarks_); ++k) {
    const Landmark& from = landmarks_[k];
    const Landmark& to = landmarks_[k + 1];
    if (from.place.piece == to.place.piece) continue;
    // Where V passes zero at a junction, its neighbours tell the size of its rounding.
    const double size = std::max(abs(from.potential), std::min(abs(landmarks_[k - 1].potential),
                                                               abs(landmarks_[k + 2].potential)));
    const double jump = to.potential - from.potential;
    if (!(abs(jump) > rounding * size)) continue;
    if (directions_[k - 1] == 0 || directions_[k + 1] == 0 ||
        (jump > 0 ? pocket_radians(k, k + 1) : pocket_radians(k + 1, k)) > holding_radians)
      directions_[k] = jump > 0 ? 1 : -1;
  }
}

void Landscape::find_wells() {
  wells_.clear();
  crests_.clear();
  const int last = static_cast<int>(landmarks_.size()) - 1;
  int left = 0;
  int bottom = -1;
  int arrival = 0;  // the landmark at which the last stretch with a slope ended
  int direction = left_reflects_ ? -1 : 0;  // V is as good as infinite at such an end
  for (int k = 0; k < last; ++k) {
    if (directions_[k] == 0) continue;
    const bool steps_up = landmarks_[k].potential > landmarks_[arrival].potential;
    if (direction < 0 && directions_[k] > 0) bottom = steps_up ? arrival : k;
    if (direction > 0 && directions_[k] < 0) {
      const int crest = steps_up ? k : arrival;
      crests_.push_back(crest);
      if (bottom >= 0) wells_.push_back({left, bottom, crest});
      left = crest;
      bottom = -1;
    }
    direction = directions_[k];
    arrival = k + 1;
  }
  if (right_reflects_ && direction < 0) bottom = arrival;
  if (bottom >= 0) wells_.push_back({left, bottom, last});
}

// However deep V falls at an end, the well there holds a wave only if it does so with Langer's
// 1/(4 t^2) added, at a distance t in x from that end.
void Landscape::mark_cramped_end(int bottom, int crest) {
  Landmark& end = landmarks_[bottom];
  const Landmark& top = landmarks_[crest];
  const int inward = bottom < crest ? 1 : -1;
  double before = inward > 0 ? lower_end(end.place.piece) : upper_end(end.place.piece);
  if (end.kind != LandmarkKind::end || !isfinite(before)) return;
  double way = 0;
  double radians = 0;
  for (int piece = end.place.piece; piece != top.place.piece + inward; piece += inward) {
    std::vector<Slope> samples = pieces_[piece].shared->samples;
    if (inward < 0) std::ranges::reverse(samples);
    for (const Slope& sample : samples) {
      if ((sample.r - top.place.r) * inward > 0) break;
      const double step = abs(sample.r - before) / dr_dx({piece, (sample.r + before) / 2});
      way += step;
      radians += step * sqrt(std::max(0.0, top.potential - sample.potential - 0.25 / (way * way)));
      before = sample.r;
    }
  }
  end.ripple = radians < holding_radians;
}

const Well& Landscape::well(std::optional<int> choice) const {
  if (wells_.empty()) {
    throw Failure(too_light_
                      ? "the potential has no well, or the field is too light for it to be resolved"
                      : "the potential has no well");
  }
  if (!choice) {
    const auto rank = [&](const Well& well) {
      const Landmark& bottom = landmarks_[well.bottom];
      return (bottom.ripple ? 2 : 0) + (bottom.free_space ? 1 : 0);
    };
    // Of two mirror images, which differ by rounding, the right one is taken.
    constexpr double rounding = 1e-12;
    const Well* chosen = &wells_.front();
    for (const Well& well : wells_) {
      const double lowest = landmarks_[chosen->bottom].potential;
      const double margin = rounding * (abs(lowest) + std::min(abs(rim(*chosen)), 1.0));
      const bool deeper =
          prefers_outermost_ || landmarks_[well.bottom].potential <= lowest + margin;
      if (rank(well) < rank(*chosen) || (rank(well) == rank(*chosen) && deeper)) chosen = &well;
    }
    return *chosen;
  }
  if (*choice >= static_cast<int>(wells_.size())) {
    throw Failure(fmt::format("there is no well {}: the potential has {}, counted from 0", *choice,
                              wells_.size()));
  }
  return wells_[*choice];
}

std::string Landscape::list_of_wells() const {
  constexpr std::size_t most_listed = 6;
  std::string places;
  for (std::size_t k = 0; k < std::min(wells_.size(), most_listed); ++k) {
    const double r = landmarks_[wells_[k].bottom].place.r;
    places += fmt::format("{}{:.4g}", k == 0 ? "" : ", ", abs(r) < 1e-12 ? 0 : r);
  }
  return fmt::format("V has {} wells, at {}{}, and --well chooses one", wells_.size(), places,
                     wells_.size() > most_listed ? ", ..." : "");
}

double Landscape::rim(const Well& well) const {
  const auto highest = [this](int first, int last) {
    double value = -infinity;
    for (int k = first; k <= last; ++k) value = std::max(value, landmarks_[k].potential);
    return value;
  };
  return std::min(highest(well.left, well.bottom), highest(well.bottom, well.right));
}

std::vector<TurningPoint> Landscape::turning_points(double energy) {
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
    const double r = bracketed_root(excess, low, high, (high.x - low.x) * epsilon<double>());
    points.push_back({{piece, r}, rising, false, k});
  }
  return points;
}

}  // namespace quasibound
