#include "methods/roots/tiles.hpp"

#include <fmt/core.h>

#include "methods/roots/level_count.hpp"

namespace quasibound {
namespace {

/// Of the rectangle's size: the margin, and what is left out at a branch point.
constexpr double margin_share = 0.03;
constexpr double left_out_share = 1e-6;
/// The Coulomb phase of a massive field turns ever faster towards its threshold.
constexpr double massive_left_out_share = 1e-4;
/// The tangents at which the lower tile of a branch point ends, and the upper one starts.
constexpr double lower_tile_slope = 0.36;
constexpr double upper_tile_slope = 0.18;
/// Of their spacing. Two roots of different tiles that are nearer are one.
constexpr double same_root_share = 0.01;

/// The frequencies on one side of a branch point, half way to the next.
struct Strip {
  double branch = 0;
  int sign = 1;  ///< +1 to its right
  double far = HUGE_VAL;
};

class Tiling {
 public:
  Tiling(Shooting& shooting, const Corners& rectangle, Spectrum spectrum)
      : shooting_(shooting),
        low_(rectangle[0]),
        high_(rectangle[1]),
        size_(abs(high_ - low_)),
        ringdown_(spectrum == Spectrum::ringdown) {}

  RectangleRoots roots() {
    std::vector<double> points{0};
    for (const Side side : {Side::left, Side::right}) {
      const double limit = shooting_.threshold(side).value_or(0);
      if (limit > 0 && sqrt(limit) != points.back()) points.push_back(sqrt(limit));
      if (limit < 0 && low_.re == 0 && low_.im <= sqrt(-limit) && high_.im >= -sqrt(-limit))
        throw Failure(
            fmt::format("a branch cut runs up the imaginary axis to {:.6g}i", sqrt(-limit)));
    }
    std::ranges::sort(points);
    if (ringdown_ && high_.im > 0 && low_.re < points.back()) {
      throw Failure(fmt::format(
          "outgoing waves have a branch cut on the real axis below {:.6g}; end the rectangle at "
          "Im omega = 0",
          points.back()));
    }
    found_.left_out =
        size_ * (shooting_.problem().mass.is_zero() ? left_out_share : massive_left_out_share);
    for (std::size_t k = 0; k < points.size(); ++k) {
      const double point = points[k];
      if (abs(nearest_to(point) - point) < found_.left_out) found_.branch_points.push_back(point);
      if (k > 0) search({point, -1, (points[k - 1] + point) / 2});
      search({point, 1, k + 1 < points.size() ? (point + points[k + 1]) / 2 : HUGE_VAL});
    }
    return found_;
  }

 private:
  Point nearest_to(double point) const {
    return {std::clamp(point, low_.re, high_.re), std::clamp(0.0, low_.im, high_.im)};
  }

  /// Empty if it misses the rectangle. `stretch` moves every edge.
  Polygon tile(const Strip& strip, bool upper, double stretch) const {
    const double margin = margin_share * size_ * stretch;
    const double sign = strip.sign;
    const Point apex = strip.branch;
    const auto wedge = [&](Polygon polygon, double overhang, double slope) {
      const double up = upper ? 1 : -1;
      polygon = clipped(polygon, {apex, Point(overhang * sign, -up) * (up * sign)});
      polygon = clipped(polygon, {apex, Point(1, slope * sign) * up});
      if (!isfinite(strip.far)) return polygon;
      return clipped(polygon, {strip.far + overhang * (strip.far - strip.branch), {0, sign}});
    };
    const double slope = upper ? upper_tile_slope / stretch : lower_tile_slope * stretch;
    if (wedge(box(low_, high_), 0, upper ? lower_tile_slope : slope).empty()) return {};
    // The margin does not take the tile much nearer to the branch point, or the axis below it.
    const Point nearest = nearest_to(strip.branch) - apex;
    const bool touches = abs(nearest) < found_.left_out;
    constexpr double nearing_share = 0.2;
    constexpr double lower_tilt = -0.7;
    const Point towards =
        touches ? Point(sign, upper ? 1 : lower_tilt) * (found_.left_out / 4 / stretch)
                : nearest * (1 - nearing_share * stretch);
    const double left = low_.re > 0 ? std::min(margin, low_.re * stretch / 10) : margin;
    const Polygon wide = box(low_ - Point(left, margin), high_ + Point(margin, margin));
    return clipped(wedge(wide, overhang_slope * stretch, slope),
                   {apex + towards, -times_i(towards)});
  }

  // Kneser's theorem: the levels never end if x^2 (V - limit) stays below -1/4.
  void refuse_accumulation(Side side, double limit) {
    Landscape& landscape = shooting_.landscape();
    if (shooting_.problem().frequency_dependent) landscape.survey(limit);
    const std::vector<Landmark>& marks = landscape.landmarks();
    const int piece = outer_piece(shooting_.problem(), side);
    const double last = (side == Side::left ? marks[1] : marks.end()[-2]).place.r;
    constexpr double far_factor = 1e3;
    const double way = far_factor * (abs(marks.size() > 2 ? last : 0) +
                                     abs(landscape.typical_place(piece)) + 1 / sqrt(limit));
    const Place far{piece, outward(side) * way};
    if ((landscape.potential(far) - limit) * square(way / landscape.dr_dx(far)) < -0.25) {
      throw Failure(fmt::format(
          "levels accumulate at the branch point omega = {:.10g}; end the rectangle short of it",
          sqrt(limit)));
    }
  }

  Matching matching_on(const Strip& strip, bool upper) {
    Matching matching;
    constexpr double past_rounding = 1e-9;  // the square of a branch point may miss its threshold
    const double inside = square(strip.branch) * (1 + strip.sign * past_rounding);
    for (BoundaryCondition* end : {&matching.left, &matching.right}) {
      const double limit = closed_below(shooting_, end->side);
      const bool open = ringdown_ ? limit < HUGE_VAL : inside >= limit;
      end->radiates = upper ? limit == -HUGE_VAL : open;
      if (!open && !upper && strip.sign < 0 && sqrt(limit) == strip.branch &&
          abs(nearest_to(strip.branch) - strip.branch) < found_.left_out)
        refuse_accumulation(end->side, limit);
    }
    if (shooting_.problem().frequency_dependent) {
      const auto [from, to] = std::minmax(strip.branch, strip.far);
      shooting_.landscape().survey(square(std::clamp(high_.re, from, to)));
    }
    matching.place = central_place(shooting_);
    return matching;
  }

  std::vector<CountedMode> modes_on(const Strip& strip, bool upper) {
    // A root on the contour calls for another contour, and any other failure for more bits.
    constexpr std::array attempts{std::pair(1.0, rough_count_bits),
                                  std::pair(1.37, rough_count_bits),
                                  std::pair(1.71, wide_count_bits)};
    for (const auto& [stretch, bits] : attempts) {
      const Polygon polygon = tile(strip, upper, stretch);
      if (polygon.empty()) break;
      ModeCount count(shooting_, matching_on(strip, upper), polygon, {}, bits);
      try {
        return count.modes_in(count.around(polygon));
      } catch (const OutOfWork&) {
        throw;
      } catch (const Failure&) {
        if (bits == wide_count_bits) throw;
      }
    }
    return {};
  }

  void search(const Strip& strip) {
    if (std::max(strip.branch, strip.far) <= low_.re ||
        std::min(strip.branch, strip.far) >= high_.re)
      return;
    for (const bool upper : {false, true}) {
      const std::size_t known = found_.modes.size();
      for (const CountedMode& mode : modes_on(strip, upper)) {
        const Seed& seed = mode.seed;
        // Beyond the line under a branch point, and above outgoing waves, lies another sheet.
        const bool parted = !upper && !ringdown_ && strip.branch > 0;
        if (parted && (seed.value.re - strip.branch) * strip.sign < 0) continue;
        const auto is_same = [&](const CountedMode& other) {
          return abs(other.seed.value - seed.value) <
                 same_root_share * std::min(seed.spacing, other.seed.spacing);
        };
        if (std::ranges::none_of(std::span(found_.modes).first(known), is_same))
          found_.modes.push_back(mode);
      }
    }
  }

  Shooting& shooting_;
  Point low_;
  Point high_;
  double size_;
  bool ringdown_;
  RectangleRoots found_;
};

}  // namespace

RectangleRoots roots_in_rectangle(Shooting& shooting, const Corners& rectangle, Spectrum spectrum) {
  return Tiling(shooting, rectangle, spectrum).roots();
}

Place central_place(Shooting& shooting) {
  const Landscape& landscape = shooting.landscape();
  const std::vector<Landmark>& marks = landscape.landmarks();
  if (!landscape.crests().empty()) {
    return marks[std::ranges::max(landscape.crests(), {},
                                  [&](int crest) { return marks[crest].potential; })]
        .place;
  }
  const int last = length(shooting.problem().pieces) - 1;
  if (last > 0) return {last, landscape.lower_end(last)};
  for (const Landmark& mark : marks) {
    if (mark.kind == LandmarkKind::minimum) return mark.place;
  }
  return {0, landscape.typical_place(0)};
}

}  // namespace quasibound
