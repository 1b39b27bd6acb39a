#include "methods/shooting/shooting.hpp"

#include <fmt/core.h>

namespace quasibound {
namespace {

/// What the search for a mode may cost: about a second and a half.
constexpr double search_work = 5.5e9;
/// A broad level of a nearly extremal Kerr hole is followed past the ladder of its horizon.
constexpr double rotating_work = 3 * search_work;

/// A damped wave goes as (r - r_h)^rho with Re rho < 0, so the other solution gains on it outwards,
/// by about 5^(-2 Re rho). Beyond the first figure a ray is tried, and beyond the second it is
/// needed.
constexpr double costly_exponent = 4;
constexpr double hopeless_exponent = 150;
/// A ray also spares a long-lived wave the way to a cosmological horizon that is so far off.
constexpr double distant_radians = 200;

}  // namespace

Shooting::Shooting(RadialProblem problem)
    : problem_(std::move(problem)),
      landscape_(problem_, square(problem_.mass.to_double())),
      prepared_(PreparedProblem::of(problem_, landscape_)),
      budget_(problem_.frequency_dependent ? rotating_work : search_work) {
  read_thresholds();
}

void Shooting::read_thresholds() {
  for (const Side side : {Side::left, Side::right}) {
    const End& end = end_of(problem_, side);
    if (end.at_infinity() && end.threshold)
      thresholds_.at(index_of(side)) = threshold_of(end, problem_.mass.to_double());
  }
  binder_.emplace(problem_);
}

void Shooting::set_mass(const Decimal& mass, double energy) {
  problem_.mass = mass;
  landscape_.survey(energy, mass.to_double());
  // A survey evaluates a formula some hundred times.
  constexpr double survey_work = 2e5;
  budget_.spend<double>(survey_work);
  read_thresholds();
}

double Shooting::surface_gravity(Side side) const {
  return end_of(problem_, side).redshift_order / prepared_->end(side).horizon_length / 2;
}

Point Shooting::horizon_wavenumber(Side side, const Frequency<double>& frequency) {
  if (!problem_.frequency_dependent) return frequency.omega;
  return bound_evaluator(prepared_->end(side).wavenumber, trial(frequency, {}).symbols).value(0);
}

std::optional<Point> Shooting::far_rate(const BoundaryCondition& boundary,
                                        const Frequency<double>& frequency) {
  if (end_of(problem_, boundary.side).kind == EndKind::horizon)
    return -times_i(horizon_wavenumber(boundary.side, frequency)) / eps_;
  const std::optional<double> limit = threshold(boundary.side);
  if (!limit) return std::nullopt;
  if (*limit == 0 && boundary.radiates) return -times_i(frequency.omega) / eps_;
  return far_decay_rate(frequency.energy - *limit, boundary.radiates) / eps_;
}

std::optional<Point> Shooting::far_rate(const Path& path, const Frequency<double>& frequency) {
  const std::optional<Point> kappa = far_rate(path.boundary, frequency);
  const bool two_signs = threshold(path.boundary.side).value_or(0) != 0 && path.boundary.radiates;
  if (!two_signs || !path.far || (*kappa * exp(Point(0, path.far->angle))).re >= 0) return kappa;
  return -*kappa;
}

Path Shooting::plan(const BoundaryCondition& boundary, const Place& target,
                    const Frequency<double>& frequency, const Accuracy& accuracy,
                    std::optional<double> damping) {
  const Side side = boundary.side;
  const End& end = end_of(problem_, side);
  if (boundary.wall || (end.reflects() && !end.at_infinity())) return {boundary};
  if (end.kind == EndKind::extremal_horizon)
    throw Failure("the wave cannot be integrated from an extremal horizon");
  const int piece = outer_piece(problem_, side);
  const double junction =
      side == Side::left ? landscape_.upper_end(piece) : landscape_.lower_end(piece);
  FarRequest request{.side = side,
                     .inner = target.piece == piece ? target.r : junction,
                     .kappa = far_rate(boundary, frequency),
                     .radiates = boundary.radiates,
                     .energy = frequency.energy.re,
                     .accuracy = accuracy};
  request.damping = damping.value_or(request.kappa ? std::max(-request.kappa->re, 0.0) : 0);
  // A wave that is damped by less on its way out of the barrier can afford the whole way.
  constexpr double narrow_share = 0.02;
  if (!damping && abs(frequency.energy.im) <=
                      narrow_share * abs(frequency.energy.re - threshold(side).value_or(0)))
    request.narrow_level = frequency.energy.re;
  const auto ray = [&] {
    return plan_far_path(request, prepared_->open_end(side), prepared_->piece(piece), piece,
                         landscape_);
  };

  if (end.kind == EndKind::horizon) {
    const double exponent = request.damping * prepared_->end(side).horizon_length;
    // On a ray the wave has to be free, and not held back by its mass or dragged by a spin.
    const bool free =
        !problem_.frequency_dependent &&
        (side == Side::left || square(problem_.mass.to_double()) < abs(frequency.energy) / 4);
    if (side == Side::right && request.narrow_level && !problem_.frequency_dependent &&
        abs(frequency.omega) * prepared_->end(side).horizon_length > distant_radians)
      return {boundary, ray()};
    request.narrow_level.reset();
    const std::optional<FarPath> far = exponent > costly_exponent && free ? ray() : std::nullopt;
    if (!far && exponent > hopeless_exponent && !problem_.frequency_dependent) {
      throw Failure(side == Side::left
                        ? "the horizon is too nearly extremal for so damped a wave"
                        : "the outer horizon is too distant for so damped and so massive a wave");
    }
    return {boundary, far};
  }
  if (auto far = plan_axis_path(request, prepared_->piece(piece), landscape_))
    return {boundary, far};
  if (auto far = ray()) return {boundary, far};
  throw Failure(
      fmt::format("at omega = {:.4g}{:+.4g}i the wave dies away on no path to infinity on which V "
                  "stays bounded",
                  frequency.omega.re, frequency.omega.im));
}

std::vector<std::pair<Place, double>> Shooting::way_on_axis(const Path& path, const Place& target) {
  const Side side = path.boundary.side;
  const int piece = outer_piece(problem_, side);
  PreparedPiece& prepared = prepared_->piece(piece);
  // A series reaches about half way from a horizon, where x is the log of the distance.
  const double end =
      path.far ? path.far->foot : (prepared_->end(side).station + prepared.station(target.r)) / 2;
  std::vector<double> grid = landscape_.grid(piece);
  if (side == Side::left) std::ranges::reverse(grid);
  std::vector<std::pair<Place, double>> way;
  double before = target.r;
  double distance = 0;
  for (const double r : grid) {
    if (outward(side) * (r - before) <= 0) continue;
    if (outward(side) * (end - prepared.station(r)) < 0) break;
    distance += abs(r - before) / landscape_.dr_dx({piece, (r + before) / 2});
    way.push_back({{piece, before = r}, distance});
  }
  return way;
}

}  // namespace quasibound
