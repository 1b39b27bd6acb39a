#include "methods/shooting/far_field.hpp"

#include <algorithm>
#include <array>

namespace quasibound {
namespace {

using Point = Complex<double>;
using Field = Evaluator<Point>;

constexpr double degree = std::numbers::pi / 180;

/// The outermost of `inner` and the landmarks at which V is below the ceiling.
double last_landmark(const FarRequest& request, const Landscape& landscape, double ceiling) {
  const int sign = outward(request.side);
  double last = request.inner;
  for (const Landmark& landmark : landscape.landmarks()) {
    if (landmark.kind == LandmarkKind::end || landmark.potential > ceiling) continue;
    // A wave that radiates passes over a last well, which counts by its flank alone.
    if (request.radiates && landmark.kind == LandmarkKind::minimum) continue;
    if (sign * (landmark.place.r - last) > 0) last = landmark.place.r;
  }
  return last;
}

/// The distance to the outermost flank, where the change of V per e-fold of distance peaks. A
/// shoulder that is no extremum shows here, and has singular points above it like any feature.
/// A flank that is both broad and below `faint`, such as that of a 1/r tail, does not count.
double flank_distance(Field& field, double origin, int sign, double faint, double horizon) {
  constexpr double ratio = 1.15;
  constexpr int samples = 200;  // twelve decades
  constexpr int doubling = 5;   // samples
  constexpr double noise = 1e-12;
  const double unit = std::max(1.0, abs(origin));
  const auto distance = [&](int k) { return 1e-5 * unit * std::pow(ratio, k); };
  std::vector<double> changes;
  for (double value = field.at(origin + sign * distance(0)).re; changes.size() < samples;) {
    const double next = field.at(origin + sign * distance(length(changes) + 1)).re;
    if (!isfinite(next) || origin + distance(length(changes) + 1) > horizon) break;
    changes.push_back(abs(next - value) > noise * abs(value) ? abs(next - value) : 0);
    value = next;
  }
  double flank = unit / 2;
  for (int k = 1; k + 1 < length(changes); ++k) {
    if (changes[k] <= changes[k - 1] || changes[k] < changes[k + 1]) continue;
    const bool broad = coefficient(changes, k + doubling) > changes[k] / 2 ||
                       origin + distance(k + doubling + 1) > horizon;
    if (!broad || changes[k] > faint * log(ratio)) flank = distance(k + 1);
  }
  return flank;
}

/// The limit of kappa, or only its phase where V has no limit.
Point far_kappa(const FarRequest& request) {
  if (!request.threshold) return request.radiates ? Point(0, -1) : Point(1);
  return far_decay_rate(request.energy - *request.threshold, request.radiates);
}

/// Walks out along a ray until a WKB start there is accurate enough at its foot.
std::optional<FarPath> walk_ray(const FarRequest& request, Field& field, double foot, double angle,
                                double unit) {
  constexpr int most_strides = 20'000;
  constexpr double margin_efolds = 6;
  const double goal = request.accuracy.bits * std::numbers::ln2 + margin_efolds;
  const Point direction(cos(angle), sin(angle));
  const Point limit = far_kappa(request);
  const int sign = outward(request.side);
  const auto departure = [&](const Point& potential) {
    // V - threshold is known only down to rounding and underflow.
    const double threshold = *request.threshold;
    return (abs(potential - threshold) + 1e-15 * abs(threshold) + 1e-290) / norm(limit);
  };
  const double at_foot = request.threshold ? departure(field.at(foot)) : 1;

  double efolds = 0;
  double distance = 0;
  double stride = unit / 16;
  for (int k = 0; k < most_strides; ++k) {
    distance += stride;
    const Point r = foot + direction * (sign * distance);
    if (!request.single_valued && sign * foot > 0 && sign * r.re < 0) break;
    const Point potential = field.at(r);
    const Point dx = direction / field.value(1);
    if (!isfinite(potential) || !isfinite(dx) || abs(r) > request.horizon) break;
    const double error = request.threshold ? departure(potential) : 1;
    // A potential that grows along the ray is not the one that flattens along the axis.
    if (angle != 0 && !request.singular_radius && error > 4 * at_foot) break;
    Point kappa = sqrt(potential - request.energy);
    if ((kappa * (error < 0.5 ? conj(limit) : dx)).re < 0) kappa = -kappa;
    const double rate = 2 * (kappa * dx).re;
    if (efolds - log(std::min(error, 1.0)) > goal) return FarPath{r, kappa, foot};
    efolds += rate * stride;
    constexpr double strides_to_goal = 40;
    stride = std::min((distance + unit) / 16, goal / strides_to_goal / abs(rate));
  }
  return std::nullopt;
}

}  // namespace

std::optional<FarPath> plan_far_path(const FarRequest& request, Field& field,
                                     const Landscape& landscape) {
  // The wave falls fastest at the angle -arg(kappa), and at all within a right angle of it.
  const double steepest = -arg(far_kappa(request));
  const bool at_horizon = isfinite(request.horizon);
  const double spare =
      ((request.singular_radius && request.threshold) || at_horizon ? 45 : 70) * degree;
  // Beside a horizon V has poles along the imaginary axis of x, which the ray must not pass.
  const double angle = std::clamp(abs(steepest) - spare, 0.0, (at_horizon ? 85 : 180) * degree);
  const int sign = outward(request.side);
  if (angle == 0) {
    const double foot = last_landmark(request, landscape, request.energy.re);
    const double unit = std::max(1e-2, abs(foot) / 8);
    if (const auto path = walk_ray(request, field, foot, 0, unit)) return *path;
  } else {
    // A damped wave loses digits on the axis, so the path leaves it as soon as that is safe.
    const double faint =
        request.radiates && request.threshold ? 0.01 * abs(request.energy - *request.threshold) : 0;
    const bool known = request.singular_radius && request.radiates;
    const double origin = known ? request.inner : last_landmark(request, landscape, HUGE_VAL);
    const double flank =
        known ? std::max(*request.singular_radius - sign * origin, abs(origin) / 4 + 0.1)
              : flank_distance(field, origin, sign, faint, request.horizon);
    const double beyond = request.accuracy.route == Route::check ? 1.8 : 1.2;
    const double foot = origin + sign * beyond * flank;
    // An exponential tail falls only within 90 degrees of the axis and a Gaussian within 45.
    const std::array candidates{angle, std::min(angle, abs(steepest) / 2),
                                std::min(angle, 35 * degree), std::min(angle, 10 * degree), 0.0};
    for (const double candidate : candidates) {
      const auto path = walk_ray(request, field, foot, std::copysign(candidate, steepest), flank);
      if (path || at_horizon) return path;
    }
  }
  return std::nullopt;
}

}  // namespace quasibound
