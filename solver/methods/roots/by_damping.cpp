#include "methods/roots/by_damping.hpp"

#include <fmt/core.h>

#include "methods/roots/level_count.hpp"
#include "methods/roots/locate.hpp"
#include "methods/roots/tiles.hpp"

namespace quasibound {
namespace {

/// The tangents of the angle between the left edge and the imaginary axis, where that carries a
/// cut, and of that by which the upper edge clears the real axis and its narrow levels.
constexpr double left_slope = 0.087;
constexpr double upper_slope = 0.36;
/// Over the extent: how far above the real axis it need go at most.
constexpr double clearance = 1.5;
/// A band is this deep over the extent, which costs 17 bits more than the one above it.
constexpr double band_depth = 6;
/// Under a junction each unit of this depth takes a row of modes e times as far out.
constexpr double thin_band_depth = 0.7;
/// In depths at which the barrier top would put the mode, or else in wavenumbers for each mode.
constexpr double deepest_search = 6;
constexpr double deepest_blind_search = 20;
/// A count that gets on may take longer: about a second for each mode, up to half a minute.
constexpr double work_for_a_mode = 3e9;
constexpr int most_rewards = 30;

}  // namespace

DampingOrder::DampingOrder(Shooting& shooting, bool with_axis)
    : shooting_(shooting), with_axis_(with_axis) {
  double threshold = -HUGE_VAL;
  for (BoundaryCondition* end : {&matching_.left, &matching_.right}) {
    const double limit = closed_below(shooting, end->side);
    end->radiates = limit < HUGE_VAL;
    if (isfinite(limit)) threshold = std::max(threshold, limit);
    if (isfinite(limit) && limit != 0) with_axis_ = false;
  }
  if (!matching_.left.radiates && !matching_.right.radiates)
    throw Failure("no wave leaves at either end, so nothing rings down; the levels are trapped");
  chart_.threshold = isfinite(threshold) ? threshold : 0;
  matching_.place = central_place(shooting);
  with_axis_ = with_axis_ && !shooting.reaches_part_of_axis(matching_.left, matching_.place) &&
               !shooting.reaches_part_of_axis(matching_.right, matching_.place);
}

void DampingOrder::start(int bits) {
  bits_ = bits;
  cells_.clear();
  ranked_.clear();
  depth_ = cleared_ = 0;
  height_ = sqrt(abs(shooting_.landscape().potential(matching_.place) - chart_.threshold));
  for (const Landmark& mark : shooting_.landscape().landmarks()) {
    if (mark.kind != LandmarkKind::end && !mark.ripple)
      height_ = std::max(height_, sqrt(abs(mark.potential - chart_.threshold)));
  }
  const Point k = expected_ ? chart_.z(expected_->omega) : Point(height_, -height_ / 4);
  if (expected_) height_ += expected_->spacing;
  if (height_ == 0) height_ = 1 / (1 + abs(matching_.place.r));
  slope_ = expected_ ? std::min(left_slope, k.re / abs(k.im) / 2) : left_slope;
  constexpr double expected_margin = 1.2;  // keeps the first contour off the expected mode
  reach_ = std::max(height_, expected_margin * k.re);
  apex_ = height_ / 4;
  extent_ = 1 / height_;
  const auto extent_to = [&](double depth) {
    return ModeCount(shooting_, matching_, strip(apex_, reach_, 0, depth), chart_, bits).extent();
  };
  extent_ = extent_to(expected_ ? abs(k.im) : height_ / 4);
  // The apex is left out up to where no wave fits into the problem. A massive field has an
  // essential singularity there.
  constexpr double apex_share = 0.05;
  constexpr double massive_share = 0.1;
  apex_ = std::max(apex_share * std::min(height_, 4 / extent_),
                   massive_share * shooting_.problem().mass.to_double());
  if (expected_) apex_ = std::min(apex_, k.re / 4);
  if (!with_axis_) return;
  // A mode on the axis may be as slow as a diffusion.
  constexpr double slowest_share = 1e-5;
  slope_ = -overhang_slope;
  apex_ *= slowest_share;
}

Polygon DampingOrder::strip(double left, double right, double upper, double lower) const {
  // With the axis, the first strip has it inside, and only its corner at k = 0 is cut off.
  const bool on_axis = ranks_axis() && left == apex_;
  const auto at = [&](double offset, double depth) {
    return Point(offset + slope_ * depth, -depth);
  };
  const double edge = on_axis ? 0 : left;
  Polygon corners{at(edge, on_axis ? std::max(upper, apex_) : upper), at(edge, lower),
                  at(right, lower), at(right, upper)};
  if (upper > 0) return corners;
  corners.back() = {right, upper_slope * right};
  corners.emplace_back(left, upper_slope * left);
  // The polygon has to be convex.
  if (!on_axis) corners.erase(corners.begin());
  return clipped(corners, {{0, clearance / extent_}, -1});
}

void DampingOrder::add(const std::shared_ptr<ModeCount>& count, const CountedContour& contour) {
  if (contour.count() == 0) return;
  double least = HUGE_VAL;
  for (const Point& k : contour.corners) least = std::min(least, k.im >= 0 ? 0 : damping(k));
  const std::optional<CountedMode> known = expected_ ? expected_->known : std::nullopt;
  if (contour.count() == 1 && known &&
      depth_inside(contour.corners, chart_.z(known->seed.value)) > 0) {
    cells_.emplace(-known->seed.value.im, Cell{count, *known});
  } else {
    cells_.emplace(least, Cell{count, contour});
  }
}

int DampingOrder::add_strip(double left, double right, double upper, double lower) {
  const Polygon corners = strip(left, right, upper, lower);
  const auto count = std::make_shared<ModeCount>(shooting_, matching_, corners, chart_, bits_);
  reaches_axis_ |= ranks_axis();
  const CountedContour contour = count->around(corners);
  add(count, contour);
  if (left == apex_) extent_ = count->extent();
  return contour.count();
}

void DampingOrder::add_band() {
  double lower = 0;
  if (expected_) {
    constexpr double margin = 0.1;  // of a spacing
    const double aim = -chart_.z(expected_->omega).im + margin * expected_->spacing;
    if (depth_ > deepest_search * (aim + expected_->spacing))
      throw OutOfWork("the search ends, far below where the barrier top would put the mode");
    const double step = std::min(band_depth / extent_, aim);
    lower = depth_ + (depth_ < aim ? std::max(step, depth_ / 2) : std::max(step / 2, depth_ / 4));
    if (depth_ < aim && lower + step / 2 > aim) lower = aim;
  } else {
    const double scale = std::max(height_, 1 / extent_);
    if (depth_ > deepest_blind_search * scale * static_cast<double>(ranked_.size() + 1))
      throw OutOfWork("the search ends");
    const double step = std::min(thin_band_depth / extent_, scale);
    lower = depth_ + (shooting_.problem().junctions.empty() ? std::max(step, depth_ / 3) : step);
  }
  // Modes may run down a diagonal, as in anti-de Sitter space.
  if (!expected_) reach_ = std::max(reach_, 2 * lower);
  const double upper = std::exchange(depth_, lower);
  add_strip(apex_, reach_, upper, lower);
  while (add_strip(reach_, 2 * reach_, upper, lower) > 0) reach_ *= 2;
}

void DampingOrder::rank_next() {
  for (;;) {
    // The least damping below the bands is at their left edge, or far to the right.
    const double unexplored = std::min(damping({apex_ + slope_ * depth_, -depth_}), depth_);
    cleared_ = cells_.empty() ? unexplored : std::min(unexplored, cells_.begin()->first);
    if (cells_.empty() || cells_.begin()->first > unexplored) {
      add_band();
      continue;
    }
    const Cell cell = std::move(cells_.extract(cells_.begin()).mapped());
    if (const CountedMode* mode = std::get_if<CountedMode>(&cell.content)) {
      ranked_.insert(ranked_.end(), mode->multiplicity, *mode);
      return;
    }
    const auto next = cell.count->refined(std::get<CountedContour>(cell.content));
    if (const CountedMode* mode = std::get_if<CountedMode>(&next)) {
      // One left of the axis is a mirror image, or lies beyond a cut.
      if (located(shooting_, *mode).seed.frequency().omega.re >= 0)
        cells_.emplace(-mode->seed.value.im, Cell{cell.count, *mode});
    } else {
      for (const CountedContour& part : std::get<1>(next)) add(cell.count, part);
    }
  }
}

CountedMode DampingOrder::number(int overtone, const std::optional<Expectation>& expected) {
  expected_ = expected;
  if (bits_ == 0) start(rough_count_bits);
  for (;;) {
    try {
      while (length(ranked_) <= overtone) {
        rank_next();
        WorkBudget& budget = shooting_.budget();
        if (length(ranked_) <= most_rewards) budget.set_left(budget.left() + work_for_a_mode);
      }
      return ranked_[overtone];
    } catch (const OutOfWork& failure) {
      bits_ = 0;
      if (cleared_ == 0) throw;
      throw OutOfWork(fmt::format("the count{} is {} down to Im omega = {:.3g}, where {}",
                                  ranks_axis() ? "" : " off the imaginary axis", ranked_.size(),
                                  -cleared_, failure.what()));
    } catch (const Failure&) {
      const int bits = std::exchange(bits_, 0);
      const bool leaves_axis = with_axis_ && !reaches_axis_;
      if (!leaves_axis && bits == wide_count_bits) throw;
      with_axis_ &= !leaves_axis;
      // The noise of the Jost function leaves out what the formulas lose to cancellation.
      start(leaves_axis ? bits : wide_count_bits);
    }
  }
}

}  // namespace quasibound
