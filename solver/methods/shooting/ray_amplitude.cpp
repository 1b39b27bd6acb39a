#include "methods/shooting/ray_amplitude.hpp"

namespace quasibound {

RayAmplitude::RayAmplitude(const RadialProblem& problem, PreparedProblem& prepared, Side side,
                           const FarPath& ray, std::vector<Point> weights,
                           const std::optional<Point>& kappa)
    : end_(end_of(problem, side)),
      outer_(ray.in_far_form ? *prepared.end(side).far : *prepared.end(side).whole),
      ray_(ray),
      sign_(outward(side)),
      station_(prepared.end(side).station),
      anchor_(prepared.piece(outer_piece(problem, side)).anchor),
      massive_(end_.at_horizon() && side == Side::right && !problem.mass.is_zero()),
      weights_(std::move(weights)),
      kappa_(kappa) {}

bool RayAmplitude::is_known_at(const Point& s) {
  constexpr double free_share = 0.1;  // of kappa^2; the second order is then a percent
  if (!isfinite(station_) && has_pole_ahead(s)) return false;
  return !kappa_ || !(abs(excess_at(s) - square(*kappa_)) > free_share * norm(*kappa_));
}

// A ray that leans back may pass a complex horizon, where V is small only for a short way.
bool RayAmplitude::has_pole_ahead(const Point& s) const {
  if (ray_.angle < std::numbers::pi / 2) return false;
  const Point turn = exp(Point(0, -ray_.angle)) * sign_;
  return std::ranges::any_of(outer_.equation->poles(), [&](const Point& pole) {
    const Point seen = (pole - ray_.foot) * turn;
    constexpr double widest_slope = 0.9;  // a pole on the real axis is never ahead
    return abs(seen.im) < widest_slope * seen.re && abs(s - ray_.foot) < seen.re + abs(seen.im);
  });
}

Point RayAmplitude::excess_at(const Point& s) {
  const Point a = outer_.shapes.at(s);
  Point c;
  for (int j = 0; j < length(weights_); ++j) c += weights_[j] * outer_.shapes.value(j + 2);
  return -c * square(outer_.sector.speed(s)) / a;
}

template <class Add>
void RayAmplitude::over_chord(const Point& from, const Point& to, const Add& add, int parts) {
  const Point part = (to - from) / parts;
  for (int k = 0; k < 2 * parts; ++k) {
    const double node = (k | 1) + (k % 2 == 0 ? -1 : 1) * std::numbers::inv_sqrt3;
    const Point s = from + part * (node / 2);
    add(s, part * sign_ / (2 * outer_.sector.speed(s)));
  }
}

Point RayAmplitude::jost_exponent(const std::vector<Point>& corners) {
  const Point kappa = kappa_.value();
  Point length;
  Point area;
  Point weight;
  for (std::size_t k = 1; k < corners.size(); ++k) {
    over_chord(corners[k - 1], corners[k], [&](const Point& s, const Point& dx) {
      length += dx;
      if (massive_) area -= (excess_at(s) - kappa * kappa) * dx;
      const Point a = outer_.shapes.at(s);
      weight -= outer_.shapes.value(1) / a * dx * outer_.sector.speed(s) * (sign_ / 2.0);
    });
    weight += log(outer_.sector.speed(corners[k]) / outer_.sector.speed(corners[k - 1])) / 2;
  }
  if (!massive_ && end_.kind != EndKind::extremal_horizon) area = tail_area(corners.back(), length);
  return weight - kappa * length + area / (2 * kappa);
}

// int (V - threshold) d|x| from the start of a ray, `length` from its foot, octave by octave.
// At infinity what is then left of V is taken for a Coulomb tail C/|x|, which adds
// -C log(kappa |x|).
Point RayAmplitude::tail_area(Point s, Point length) {
  constexpr int octaves = 14;
  constexpr double first_share = 1.0 / 8;
  const Point kappa = kappa_.value();
  const Point turn = exp(Point(0, ray_.angle));
  // Parallel to the real axis an exponential tail falls fastest. From a ray that leans back, that
  // way would graze the singular points.
  const Point direction = (ray_.angle > std::numbers::pi / 2 ? turn : 1) * sign_;
  const bool straight = outer_.sector.is_straight();
  Point step = direction * (first_share * abs(straight ? s - anchor_ : length));
  const auto tail_at = [&](const Point& place) {
    const Point tail = excess_at(place) - kappa * kappa;
    return isfinite(tail) ? tail : Point();
  };
  Point area;
  for (int octave = 0; octave < octaves; ++octave, step *= 2) {
    Point next = (s + station_) / 2;
    if (!isfinite(station_)) next = straight ? s + step : outer_.sector.advanced(s, step);
    const auto add = [&](const Point& place, const Point& dx) {
      if (!isfinite(dx)) return;
      length += dx;
      area += tail_at(place) * dx;
    };
    over_chord(std::exchange(s, next), next, add, 1);
  }
  if (end_.at_horizon()) return area;
  // The cut of the logarithm lies opposite the ray.
  return area - tail_at(s) * length * (log(kappa * turn) + log(length / turn));
}

Point RayAmplitude::wkb_exponent(const Point& from, const Point& to) {
  Point sum = log(excess_at(from) / excess_at(to)) / 4;
  over_chord(from, to,
             [&](const Point& s, const Point& dx) { sum += times_i(sqrt(-excess_at(s))) * dx; });
  return sum;
}

}  // namespace quasibound
