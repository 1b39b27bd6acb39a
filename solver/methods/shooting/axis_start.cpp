#include "methods/shooting/axis_start.hpp"

#include "numerics/failure.hpp"

namespace quasibound {
namespace {

AxisStart series_start(const FarRequest& request, CompactEnd& compact, double inner) {
  const double u = compact.variable.at(inner);
  const double share = request.accuracy.route == Route::check ? check_start_share : 1;
  return {Evaluator<double>(compact.place)
              .at(share * (u > 0 ? std::min(u, compact.reach) : compact.reach))};
}

/// The two rho of y ~ |s - anchor|^rho, the lower first, if a/t^2, b/t and c kept their ratios.
std::array<Point, 2> local_powers(PreparedPiece& piece, double s,
                                  const std::vector<Point>& weights) {
  Evaluator<double> shapes(piece.equation->shapes());
  const double t = s - piece.anchor;
  const double a = shapes.at(s) / t / t;
  Point c;
  for (int k = 0; k < length(weights); ++k) c += weights[k] * (shapes.value(k + 2) / a);
  const double mean = (1 - shapes.value(1) / t / a) / 2;
  const Point root = sqrt(mean * mean - c);
  return {mean - root, mean + root};
}

}  // namespace

AxisStart plan_boundary_start(const FarRequest& request, PreparedEnd& end, PreparedPiece& piece,
                              const Landscape& landscape) {
  if (end.compact) return series_start(request, *end.compact, piece.station(request.inner));
  return {piece.station(last_landmark(request, landscape, [](const Landmark&) { return true; })),
          AxisStart::Kind::power};
}

FallingPower falling_power(PreparedPiece& piece, const std::vector<Point>& weights, Side side,
                           double inner, double efolds) {
  const int sign = outward(side);
  double gained = 0;
  Point before = HUGE_VAL;
  constexpr double shortest = 1e-6;  // of the size of the stations
  double way = std::max(sign * (inner - piece.anchor), shortest * (1 + abs(piece.anchor)));
  constexpr double step_efolds = 0.25;
  double gap_before = 0;
  for (; isfinite(way); way *= exp(step_efolds)) {
    const double s = piece.anchor + sign * way;
    const auto [lower, upper] = local_powers(piece, s, weights);
    if (!isfinite(lower)) break;
    // The power is wrong by about its rate of change over the gap, and is trusted once that is a
    // small share of the gap. Both grow without bound where r is a logarithm of the radius.
    constexpr double steady_share = 0.1;
    const double change = abs(lower - std::exchange(before, lower)) / step_efolds;
    const double gap = (upper - lower).re;
    const bool steady = gap > 0 && change < steady_share * gap * gap;
    gained = steady ? gained + std::min(gap, gap_before) * step_efolds : 0;
    gap_before = gap;
    if (gained > efolds) return {s, lower};
  }
  throw Failure(
      "at the conformal boundary the wave does not settle to a power of r, to so many digits, "
      "within the range of double");
}

Point log_of_fall(PreparedPiece& piece, const std::vector<Point>& weights, double from, double to) {
  constexpr int parts = 16;
  const double step = log((to - piece.anchor) / (from - piece.anchor)) / parts;
  Point sum;
  for (int k = 0; k < parts && step != 0; ++k) {
    const double s = piece.anchor + (from - piece.anchor) * exp((k + 0.5) * step);
    sum += local_powers(piece, s, weights)[0] * step;
  }
  return sum;
}

std::optional<AxisStart> plan_tail_start(const FarRequest& request, PreparedEnd& end,
                                         int piece_index, const Landscape& landscape) {
  if (!end.compact) return std::nullopt;
  const double inner =
      end.far ? far_form_station(request, end, piece_index, landscape) : request.inner;
  // The series squares the length of its step.
  constexpr double smallest_u = 1e-150;
  if (!(end.compact->variable.at(inner) > smallest_u)) return std::nullopt;
  return series_start(request, *end.compact, inner);
}

std::optional<AxisStart> plan_free_start(const FarRequest& request,
                                         const std::optional<TailProfile>& tail, double speed) {
  if (!tail || request.damping / speed > tail->deepest_damping()) return std::nullopt;
  // Within this place lie the features that reflect.
  constexpr int noticed_bits = 10;
  const double station = tail->start(noticed_bits, request.damping / speed);
  const bool beyond = outward(request.side) * (station - request.inner) > 0;
  return AxisStart{beyond ? station : request.inner, AxisStart::Kind::free_wave};
}

}  // namespace quasibound
