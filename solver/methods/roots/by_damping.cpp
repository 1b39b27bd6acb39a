#include "methods/roots/by_damping.hpp"

#include <memory>

#include <fmt/core.h>

#include "methods/roots/polish.hpp"
#include "methods/roots/root_count.hpp"
#include "methods/shooting/jost.hpp"

namespace quasibound {
namespace {

/// The tangents of the angle between the left edge and the imaginary axis, which carries poles and
/// cuts, and of that by which the upper edge clears the real axis and its narrow levels.
constexpr double left_slope = 0.087;
constexpr double upper_slope = 0.36;
/// A band is this deep over the extent, which costs 17 bits more than the one above it.
constexpr double band_depth = 6;
/// In depths at which the barrier top would put the mode.
constexpr double deepest_search = 6;
constexpr int most_cell_halvings = 80;

/// The count on one path, which serves down to a depth.
struct Survey {
  /// Up to the wavenumber `height` zeros may be as near each other as `spacing`.
  Survey(JostFunction function, double threshold, double height, double spacing, double down_to)
      : jost(std::move(function)),
        count(
            [this, threshold](const Point& k) {
              return jost.logarithm({k * k + threshold, Unknown::energy});
            },
            [this, height, spacing](const Point& k) {
              const double among_zeros =
                  std::min(2 / jost.extent(), std::max(0.7 * spacing, (k.re - height + k.im) / 2));
              // Above the axis reflections die away. Near k = 0 the function is a power, and the
              // imaginary axis has poles, which may come in pairs.
              return std::min({std::max(among_zeros, k.im), abs(k) / 2, 1.5 * k.re});
            }),
        depth(down_to) {}

  JostFunction jost;
  RootCount count;
  double depth;
};

/// k = offset + depth (slope - i), between two offsets and two depths.
struct Patch {
  std::shared_ptr<Survey> survey;
  std::array<double, 2> offsets;
  std::array<double, 2> depths;
  int halvings = 0;
  Zeros zeros{};
  std::optional<CountedMode> mode{};
};

class DampingOrder {
 public:
  DampingOrder(Shooting& shooting, const Matching& matching, const BarrierTop& top, int overtone,
               const std::optional<Seed>& known, int fewest_bits)
      : shooting_(shooting), matching_(matching), known_(known), fewest_bits_(fewest_bits) {
    const std::optional<double> left = shooting.threshold(Side::left);
    const std::optional<double> right = shooting.threshold(Side::right);
    threshold_ = left && right ? std::max(*left, *right) : left.value_or(right.value_or(0));
    if (end_of(shooting.problem(), Side::left).kind == EndKind::horizon)
      threshold_ = std::max(threshold_, 0.0);
    const double bend = sqrt(-2 * top.curvature);
    const Point k = wavenumber(known ? known->value
                                     : sqrt(Point(top.crest.potential, -(overtone + 0.5) * bend)));
    height_ = sqrt(std::max(top.crest.potential - threshold_, 0.0) + bend);
    spacing_ = bend / (2 * height_);
    constexpr double margin = 0.1;  // of a spacing
    expected_depth_ = -k.im + margin * spacing_;
    slope_ = std::min(left_slope, k.re / expected_depth_ / 2);
    reach_ = std::max(height_, 1.2 * k.re);
    survey_ = new_survey(expected_depth_);
    // The apex is left out up to where no wave fits into the problem. A massive field has an
    // essential singularity there.
    constexpr double apex_share = 0.05;
    constexpr double massive_share = 0.1;
    apex_ = std::min(k.re / 4, std::max(apex_share * std::min(height_, 4 / survey_->jost.extent()),
                                        massive_share * shooting.problem().mass.to_double()));
  }

  CountedMode number(int overtone) {
    int found = 0;
    try {
      for (; found < overtone; ++found) next();
      return next();
    } catch (const OutOfWork& failure) {
      if (cleared_ == 0) throw;
      throw OutOfWork(
          fmt::format("the count off the imaginary axis is {} down to Im omega = {:.3g}, where {}",
                      found, -cleared_, failure.what()));
    }
  }

 private:
  CountedMode next() {
    for (;;) {
      // The least damping below the bands is at their left edge, or far to the right.
      const double unexplored = std::min(damping(at(apex_, depth_)), depth_);
      cleared_ = patches_.empty() ? unexplored : std::min(unexplored, patches_.begin()->first);
      if (patches_.empty() || patches_.begin()->first > unexplored) {
        add_band();
        continue;
      }
      Patch patch = std::move(patches_.extract(patches_.begin()).mapped());
      if (patch.mode) return *patch.mode;
      if (patch.zeros.count == 1) patch.mode = mode_in(patch);
      if (patch.mode) {
        patches_.emplace(-patch.mode->seed.value.im, patch);
      } else {
        halve(patch);
      }
    }
  }

  Point wavenumber(const Point& omega) const { return sqrt(omega * omega - threshold_); }
  Point frequency(const Point& k) const { return sqrt(k * k + threshold_); }
  double damping(const Point& k) const { return abs(frequency(k).im); }
  Point at(double offset, double depth) const { return {offset + slope_ * depth, -depth}; }

  std::shared_ptr<Survey> new_survey(double depth) const {
    const Frequency<double> steepest(frequency(at(0, depth)), Unknown::omega);
    const double largest = std::max(depth, -steepest.omega.im);
    return std::make_shared<Survey>(
        JostFunction(shooting_, matching_, steepest, largest, fewest_bits_), threshold_, height_,
        spacing_, depth);
  }

  /// Counts its zeros, and keeps it if it has any.
  int add(Patch patch) {
    const auto [left, right] = patch.offsets;
    const auto [upper, lower] = patch.depths;
    std::vector corners{at(left, upper), at(left, lower), at(right, lower), at(right, upper)};
    const double least = std::min(damping(corners[0]), damping(corners[3]));
    if (upper == 0)
      corners.insert(corners.end(), {{right, upper_slope * right}, {left, upper_slope * left}});
    patch.zeros = patch.survey->count.inside(corners);
    if (patch.zeros.count < 0) throw Failure("the Wronskian has poles off the imaginary axis");
    if (patch.zeros.count > 0) patches_.emplace(upper == 0 ? 0 : least, patch);
    return patch.zeros.count;
  }

  void add_band() {
    if (depth_ > deepest_search * (expected_depth_ + spacing_))
      throw OutOfWork("the search ends, far below where the barrier top would put the mode");
    const double step = std::min(band_depth / survey_->jost.extent(), expected_depth_);
    double lower = depth_ + (depth_ < expected_depth_ ? std::max(step, depth_ / 2)
                                                      : std::max(step / 2, depth_ / 4));
    if (depth_ < expected_depth_ && lower + step / 2 > expected_depth_) lower = expected_depth_;
    if (lower > survey_->depth) survey_ = new_survey(lower);
    const std::array depths{std::exchange(depth_, lower), lower};
    add({survey_, {apex_, reach_}, depths});
    while (add({survey_, {reach_, 2 * reach_}, depths}) > 0) reach_ *= 2;
  }

  /// Zeros come in rows along the real axis, and a cut along a row leaves most of it for later.
  void halve(const Patch& whole) {
    if (whole.halvings == most_cell_halvings) throw Failure("two modes cannot be told apart");
    const double width = whole.offsets[1] - whole.offsets[0];
    const double height = whole.depths[1] - whole.depths[0];
    const bool along = height > width || (whole.zeros.count > 2 && whole.halvings % 2 == 1);
    int found = 0;
    for (int half = 0; half < 2; ++half) {
      Patch part{whole.survey, whole.offsets, whole.depths, whole.halvings + 1};
      std::array<double, 2>& range = along ? part.depths : part.offsets;
      range.at(half) = (range[0] + range[1]) / 2;
      found += add(part);
    }
    if (found != whole.zeros.count) throw Failure("two counts of the modes disagree");
  }

  bool holds(const Patch& patch, const Point& k) const {
    const double offset = k.re + slope_ * std::min(k.im, 0.0);
    return offset >= patch.offsets[0] && offset <= patch.offsets[1] &&
           (patch.depths[0] == 0 || -k.im >= patch.depths[0]) && -k.im <= patch.depths[1];
  }

  /// None if the search does not stay in the patch.
  std::optional<CountedMode> mode_in(const Patch& patch) {
    if (known_ && holds(patch, wavenumber(known_->value)))
      return CountedMode{*known_, matching_.place};
    const Point k = patch.zeros.sum;
    if (!holds(patch, k)) return std::nullopt;
    const double room = std::min({spacing_, std::numbers::pi / patch.survey->jost.extent(), k.re,
                                  2 * (patch.offsets[1] - patch.offsets[0])});
    const JostFunction& jost = patch.survey->jost;
    const Seed guess{frequency(k), room * abs(k / frequency(k)), Unknown::omega,
                     std::max(jost.bits(), Accuracy{}.bits)};
    const Matching matching = best_matching(shooting_, matching_, guess, jost.places());
    constexpr double radius = 0.5;
    const auto root = nearby_root(matching_condition(shooting_, matching, guess), guess, radius);
    if (!root || !holds(patch, wavenumber(root->value))) return std::nullopt;
    return CountedMode{*root, matching.place};
  }

  Shooting& shooting_;
  const Matching& matching_;
  std::optional<Seed> known_;
  int fewest_bits_;
  double threshold_ = 0;
  double height_ = 0;   ///< about the wavenumber of the barrier top
  double spacing_ = 0;  ///< of the modes of the barrier top
  double slope_ = 0;
  double apex_ = 0;   ///< the least offset
  double reach_ = 0;  ///< the offset from which on no zero was seen
  double expected_depth_ = 0;
  double depth_ = 0;    ///< of the bands so far
  double cleared_ = 0;  ///< no mode that is damped by less has been left out
  std::shared_ptr<Survey> survey_;
  /// By the least damping that a mode in them can have.
  std::multimap<double, Patch> patches_;
};

}  // namespace

CountedMode mode_by_damping(Shooting& shooting, const Matching& matching, const BarrierTop& top,
                            int overtone, const std::optional<Seed>& known) {
  constexpr int rough_bits = 20;
  try {
    return DampingOrder(shooting, matching, top, overtone, known, rough_bits).number(overtone);
  } catch (const OutOfWork&) {
    throw;
  } catch (const Failure&) {
    // The noise of the Jost function leaves out what the formulas lose to cancellation.
    const int wide_bits = precision_bits<double>() + 1;
    return DampingOrder(shooting, matching, top, overtone, known, wide_bits).number(overtone);
  }
}

}  // namespace quasibound
