#include "methods/shooting/far_field.hpp"

#include <algorithm>
#include <array>

namespace quasibound {
namespace {

constexpr double degree = std::numbers::pi / 180;
/// An exponential tail, such as that at a horizon, falls only within 90 degrees of the axis, and a
/// Gaussian within 45.
constexpr double below_exponential = 88;
constexpr double below_gaussian = 30;
/// The angles of rays. There are few, so that rows share their meshes.
constexpr std::array<double, 10> ray_degrees{
    135, 120, 105, below_exponential, 75, 60, 45, below_gaussian, 15, 8};
/// The wave falls fastest at the angle -arg(kappa). A ray stays this far below that, which costs
/// little and keeps it nearer the axis.
constexpr double spare_degrees = 20;
/// A ray this far from the best angle is 3 times as long, and one at the second figure 40 times.
constexpr double poor_degrees = 72;
constexpr double hopeless_degrees = 88.5;

/// Where V falls without bound, a wave on a low ray falls off whatever the power.
double steepest_degrees(const FarRequest& request) {
  constexpr double low_ray_degrees = 15;  // within the first Stokes sector of powers up to x^10
  return request.kappa ? -arg(*request.kappa) / degree : low_ray_degrees + spare_degrees;
}

class RayPlanner {
 public:
  RayPlanner(const FarRequest& request, PreparedEnd& end, PreparedPiece& piece, int piece_index,
             Landscape& landscape)
      : request_(request),
        end_(end),
        piece_(piece),
        piece_index_(piece_index),
        landscape_(landscape),
        sign_(outward(request.side)),
        checks_(request.accuracy.route == Route::check),
        steepest_(steepest_degrees(request)) {}

  std::optional<FarPath> plan() {
    const double ceiling = isfinite(end_.horizon_length) ? below_exponential : ray_degrees.front();
    const auto whole = highest_ray(end_.whole->sector, end_.far ? below_gaussian : ceiling);
    std::optional<FarPath> path = whole;
    if (end_.far && !is_good(whole, request_)) {
      if (auto far = highest_ray(end_.far->sector, ceiling)) {
        far->foot =
            outermost(far->foot, far_form_station(request_, end_, piece_index_, landscape_));
        far->in_far_form = true;
        path = far;
      }
    }
    if (path) path->foot = outermost(clear_of_poles(*path), own_foot());
    if (path && checks_) path->foot = check_foot(path->foot);
    return path;
  }

 private:
  double outermost(double s, double t) const { return sign_ * (s - t) > 0 ? s : t; }
  double beyond(double s, double distance) const {
    return s + sign_ * std::min(distance, abs(end_.station - s) / 2);
  }

  /// The highest safe ray up to `ceiling`, and no more than `off` from the best angle.
  std::optional<FarPath> safe_ray(Sector& sector, double ceiling, double off) const {
    for (const double degrees : ray_degrees) {
      if (degrees > std::min(ceiling, abs(steepest_) - spare_degrees)) continue;
      if (abs(steepest_) - degrees > off) break;
      if (const std::optional<double> foot = sector.first_clear_foot(degrees * degree))
        return FarPath{*foot, std::copysign(degrees * degree, steepest_)};
    }
    return std::nullopt;
  }

  std::optional<FarPath> highest_ray(Sector& sector, double ceiling) const {
    const auto below = [&](const FarPath& ray) {
      return safe_ray(sector, abs(ray.angle) / degree - 1, poor_degrees);
    };
    // The e-folds by which a damped wave magnifies errors on its way in from the foot.
    const auto loss = [&](const FarPath& ray) {
      return 2 * request_.damping * sign_ * (ray.foot - piece_.station(request_.inner)) /
             sector.speed(ray.foot).re;
    };
    constexpr double costly_efolds = 6;       // what double has to spare at ten digits
    constexpr double worthwhile_share = 0.5;  // of the loss, for which a longer ray is taken
    std::optional<FarPath> best = safe_ray(sector, ceiling, hopeless_degrees);
    for (auto lower = best; lower && loss(*best) > costly_efolds;) {
      lower = below(*lower);
      if (lower && loss(*lower) < worthwhile_share * loss(*best)) best = lower;
    }
    // The check takes the next lower ray, if that is any good.
    return best && checks_ ? below(*best).value_or(*best) : best;
  }

  /// An exponential tail has a column of poles, along which a steep ray would creep. Half a
  /// radian of the wave away from it costs no digit.
  double clear_of_poles(const FarPath& ray) const {
    constexpr double steep_degrees = 70;  // a lower ray leaves the column within a few poles
    constexpr double clear_lengths = 16;  // local ones; from there the cells hardly grow any more
    if (piece_.equation->is_rational() || isfinite(end_.station) || !request_.kappa ||
        abs(ray.angle) < steep_degrees * degree)
      return ray.foot;
    const double way = end_.whole->sector.speed(ray.foot).re / abs(*request_.kappa) / 2;
    const double room = clear_lengths * end_.whole->sector.local_length(ray.foot);
    return beyond(ray.foot, std::exp2(std::floor(std::log2(std::min(way, room)))));
  }

  /// A flux keeps its relative precision only on the axis, so for a narrow level the foot lies
  /// beyond the barrier. It is rounded outwards, so that neighbouring rows share it.
  double own_foot() const {
    double r = request_.inner;
    if (request_.narrow_level) {
      constexpr double place_share = 0.01;  // far less than the rounding below
      for (const TurningPoint& point :
           landscape_.turning_points(*request_.narrow_level, place_share)) {
        if (point.place.piece == piece_index_) r = outermost(r, point.place.r);
      }
    }
    const double s = piece_.station(r);
    if (isfinite(end_.station) || sign_ * (s - piece_.anchor) <= 0) return s;
    constexpr double rounding = 1.25;          // a factor that adds less than one cell to the way
    constexpr double nearest_lengths = 0.125;  // all feet that are nearer the anchor are one
    const double distance = std::max(
        abs(s - piece_.anchor), nearest_lengths * end_.whole->sector.local_length(piece_.anchor));
    return beyond(piece_.anchor, std::pow(rounding, std::ceil(log(distance) / log(rounding))));
  }

  /// The check does not rely on the cover of the sector alone: it also stays on the axis until it
  /// has passed every crest, and every pole that lies ahead.
  double check_foot(double foot) const {
    // The plateau before a cosmological horizon has a crest too, which is no feature.
    constexpr double broad_radians = 10;
    const auto is_plateau = [&](const Landmark& mark) {
      return sign_ > 0 && isfinite(end_.horizon_length) && mark.place.piece == piece_index_ &&
             end_.whole->sector.local_length(piece_.station(mark.place.r)) * abs(*request_.kappa) >
                 broad_radians * landscape_.dr_dx(mark.place);
    };
    const double crest = last_landmark(request_, landscape_, [&](const Landmark& mark) {
      return mark.kind == LandmarkKind::maximum && !is_plateau(mark);
    });
    double last = outermost(foot, piece_.station(crest));
    for (const Point& pole : piece_.equation->poles()) {
      if (pole.im > 0 && pole.im < sign_ * (pole.re - foot) &&
          sign_ * (end_.station - pole.re) > pole.im)
        last = outermost(last, pole.re);
    }
    constexpr double further = 0.2;  // local lengths: enough for the two rays to share no cell
    const double length =
        std::min(end_.whole->sector.local_length(last),
                 abs(last - piece_.anchor) + end_.whole->sector.local_length(piece_.anchor));
    return beyond(last, further * length);
  }

  const FarRequest& request_;
  PreparedEnd& end_;
  PreparedPiece& piece_;
  int piece_index_;
  Landscape& landscape_;
  int sign_;
  bool checks_;
  double steepest_;  ///< degrees
};

}  // namespace

double last_landmark(const FarRequest& request, const Landscape& landscape,
                     const std::function<bool(const Landmark&)>& test) {
  double last = request.inner;
  for (const Landmark& mark : landscape.landmarks()) {
    if (mark.kind != LandmarkKind::end && test(mark) &&
        outward(request.side) * (mark.place.r - last) > 0)
      last = mark.place.r;
  }
  return last;
}

double far_form_station(const FarRequest& request, PreparedEnd& end, int piece_index,
                        const Landscape& landscape) {
  // For the factors in front of those parts. The check starts from elsewhere.
  const double margin_efolds = request.accuracy.route == Route::check ? 24 : 10;
  const double goal = request.accuracy.bits * std::numbers::ln2 + margin_efolds;
  const int sign = outward(request.side);
  std::vector<double> places = landscape.grid(piece_index);
  if (sign > 0) std::ranges::reverse(places);
  double station = places.front();
  for (const double r : places) {
    const double way = sign * (r - request.inner) / end.far->sector.speed(r).re;
    Evaluator<double>& exponents = *end.left_out;
    exponents.at(r);
    for (int k = 0; k < length(exponents.tape()->results); ++k) {
      if (way <= 0 || !(exponents.value(k) + 2 * request.damping * way < -goal)) return station;
    }
    station = r;
  }
  return station;
}

bool is_good(const std::optional<FarPath>& ray, const FarRequest& request) {
  return ray && abs(steepest_degrees(request) - ray->angle / degree) <= poor_degrees;
}

std::optional<FarPath> plan_axis_path(const FarRequest& request, PreparedPiece& piece,
                                      const Landscape& landscape) {
  constexpr double widest_degrees = 50;  // of kappa; the wave then falls about as fast as it turns
  if (request.kappa ? abs(arg(*request.kappa)) > widest_degrees * degree : request.radiates)
    return std::nullopt;
  // The wave has to fall from the last place at which it may oscillate.
  return FarPath{piece.station(last_landmark(
      request, landscape, [&](const Landmark& mark) { return mark.potential <= request.energy; }))};
}

std::optional<FarPath> plan_far_path(const FarRequest& request, PreparedEnd& end,
                                     PreparedPiece& piece, int piece_index, Landscape& landscape) {
  return RayPlanner(request, end, piece, piece_index, landscape).plan();
}

}  // namespace quasibound
