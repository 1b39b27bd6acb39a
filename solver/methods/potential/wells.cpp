// The members of Landscape that read its wells and crests from its landmarks.

#include <algorithm>

#include <fmt/core.h>

#include "methods/potential/landscape.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// Neighbouring extrema are a ripple if sqrt(difference of V) times their distance in x is less.
constexpr double ripple_radians = 0.1;

/// A jump against the slope makes a well of its own if the pocket behind it is so wide. A level
/// needs about pi/2, and the surface of a star makes a pocket of 0.3.
constexpr double holding_radians = 1;

}  // namespace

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
    if (from.place.piece != to.place.piece) return HUGE_VAL;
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
  constexpr double rounded_origin = 1e-12;  // a bottom that rounding has moved off 0 is shown there
  std::string places;
  for (std::size_t k = 0; k < std::min(wells_.size(), most_listed); ++k) {
    const double r = landmarks_[wells_[k].bottom].place.r;
    places += fmt::format("{}{:.4g}", k == 0 ? "" : ", ", abs(r) < rounded_origin ? 0 : r);
  }
  return fmt::format("V has {} wells, at {}{}, and --well chooses one", wells_.size(), places,
                     wells_.size() > most_listed ? ", ..." : "");
}

double Landscape::rim(const Well& well) const {
  const auto highest = [this](int first, int last) {
    double value = -HUGE_VAL;
    for (int k = first; k <= last; ++k) value = std::max(value, landmarks_[k].potential);
    return value;
  };
  return std::min(highest(well.left, well.bottom), highest(well.bottom, well.right));
}

}  // namespace quasibound
