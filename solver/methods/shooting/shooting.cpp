#include "methods/shooting/shooting.hpp"

#include <fmt/core.h>

#include "methods/shooting/horizon_path.hpp"

namespace quasibound {
namespace {

/// What the search for a mode may cost: about a second and a half.
constexpr double search_work = 5.5e9;
/// A broad level of a nearly extremal Kerr hole is followed past the ladder of its horizon.
constexpr double rotating_work = 3 * search_work;

}  // namespace

double relative_work(const Settings& settings) {
  constexpr double mpfr_over_double = 100;
  return std::pow(std::max(settings.digits / 10.0, 1.0), 4) *
         (settings.arithmetic == Arithmetic::mpfr ? mpfr_over_double : 1);
}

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

Point Shooting::horizon_wavenumber(Side side, const Frequency<double>& frequency) {
  if (!problem_.frequency_dependent) return frequency.omega;
  return bound_evaluator(prepared_->end(side).wavenumber, trial(frequency, {}).symbols).value(0);
}

std::optional<Point> Shooting::far_rate(const BoundaryCondition& boundary,
                                        const Frequency<double>& frequency) {
  if (end_of(problem_, boundary.side).at_horizon())
    return -times_i(horizon_wavenumber(boundary.side, frequency)) / eps_;
  const std::optional<double> limit = threshold(boundary.side);
  if (!limit) return std::nullopt;
  if (*limit == 0 && boundary.radiates) return -times_i(frequency.omega) / eps_;
  return far_decay_rate(frequency.energy - *limit, boundary.radiates) / eps_;
}

std::optional<Point> Shooting::far_rate(const Path& path, const Frequency<double>& frequency) {
  const Side side = path.boundary.side;
  if (path.on_axis && threshold(side))
    return outgoing_rate(frequency.omega, *threshold(side)) / eps_;
  std::optional<Point> kappa = far_rate(path.boundary, frequency);
  if (!path.far) return kappa;
  if (path.far->plateau) kappa = sqrt(*path.far->plateau - frequency.energy) / eps_;
  const bool two_signs =
      path.far->plateau || (threshold(side).value_or(0) != 0 && path.boundary.radiates);
  return two_signs && (*kappa * exp(Point(0, path.far->angle))).re < 0 ? -*kappa : kappa;
}

std::optional<double> Shooting::pole_spacing(const Path& path) {
  const Side side = path.boundary.side;
  if (path.boundary.wall || path.far) return std::nullopt;
  const PreparedEnd& end = prepared_->end(side);
  if (end_of(problem_, side).kind == EndKind::horizon) return 1 / end.horizon_length / 2;
  if (!path.on_axis || path.on_axis->kind != AxisStart::Kind::series || end.compact->rate == 0)
    return std::nullopt;
  return end.compact->rate * end.compact->stride / 2;
}

std::optional<double> Shooting::broad_plateau() {
  return quasibound::broad_plateau(problem_, *prepared_, landscape_);
}

bool Shooting::has_opaque_plateau(double energy) {
  return quasibound::has_opaque_plateau(problem_, *prepared_, landscape_, energy);
}

double Shooting::inner_end(Side side, const Place& target) const {
  const int piece = outer_piece(problem_, side);
  if (target.piece == piece) return target.r;
  return side == Side::left ? landscape_.upper_end(piece) : landscape_.lower_end(piece);
}

std::optional<Path> Shooting::plan_from_infinity(const BoundaryCondition& boundary,
                                                 const FarRequest& request) {
  const Side side = boundary.side;
  const int piece = outer_piece(problem_, side);
  if (auto far = plan_axis_path(request, prepared_->piece(piece), landscape_))
    return Path{boundary, far};
  const std::optional<FarPath> ray =
      plan_far_path(request, prepared_->open_end(side), prepared_->piece(piece), piece, landscape_);
  std::optional<AxisStart> start;
  if (!is_good(ray, request) && threshold(side) && boundary.radiates) {
    start = plan_tail_start(request, prepared_->compact_end(side), piece, landscape_);
    if (!start && !ray) {
      start = plan_free_start(request, prepared_->tail(side, landscape_),
                              landscape_.dr_dx({piece, request.inner}));
    }
  }
  if (start) return Path{.boundary = boundary, .on_axis = start};
  return ray ? std::optional(Path{boundary, ray}) : std::nullopt;
}

Path Shooting::plan(const BoundaryCondition& boundary, const Place& target,
                    const Frequency<double>& frequency, const Accuracy& accuracy,
                    std::optional<double> damping) {
  const Side side = boundary.side;
  const End& end = end_of(problem_, side);
  // A wave that is damped by less on its way out of the barrier can afford the whole way.
  constexpr double narrow_share = 0.02;
  const bool narrow =
      !damping && abs(frequency.energy.im) <=
                      narrow_share * abs(frequency.energy.re - threshold(side).value_or(0));
  const bool opaque =
      narrow && side == Side::right && has_opaque_plateau(frequency.energy.re) &&
      (!boundary.wall ||
       boundary.wall->place.r >= landscape_.landmarks()[landscape_.crests().back()].place.r);
  if ((boundary.wall && !opaque) || (end.reflects() && !end.at_infinity())) return {boundary};
  const int piece = outer_piece(problem_, side);
  FarRequest request{.side = side,
                     .inner = inner_end(side, target),
                     .kappa = far_rate(boundary, frequency),
                     .radiates = boundary.radiates,
                     .energy = frequency.energy.re,
                     .accuracy = accuracy};
  request.damping = damping.value_or(request.kappa ? std::max(-request.kappa->re, 0.0) : 0);
  if (narrow) request.narrow_level = frequency.energy.re;

  if (opaque) return {{side}, plan_under_plateau(request, *prepared_, landscape_)};
  if (end.kind == EndKind::horizon) {
    const HorizonRequest horizon{request, frequency.omega, problem_.mass.to_double(), eps_,
                                 damping.has_value()};
    return {boundary, plan_horizon_path(horizon, problem_, *prepared_, landscape_)};
  }
  if (end.conformal_boundary) {
    return {.boundary = boundary,
            .on_axis = plan_boundary_start(request, prepared_->compact_end(side),
                                           prepared_->piece(piece), landscape_)};
  }
  if (auto path = plan_from_infinity(boundary, request)) return *path;
  throw Failure(
      fmt::format("at omega = {} the wave dies away on no path to infinity on which V "
                  "stays bounded",
                  in_figures(frequency.omega, 4)));
}

bool Shooting::reaches_part_of_axis(const BoundaryCondition& boundary, const Place& target) {
  if (!boundary.radiates || !threshold(boundary.side)) return false;
  const Point on_axis = -1;
  const std::optional<Path> path =
      plan_from_infinity(boundary, {.side = boundary.side,
                                    .inner = inner_end(boundary.side, target),
                                    .kappa = on_axis,
                                    .radiates = true});
  return path && path->on_axis && path->on_axis->kind == AxisStart::Kind::free_wave;
}

std::vector<std::pair<Place, double>> Shooting::way_on_axis(const Path& path, const Place& target) {
  const Side side = path.boundary.side;
  const int piece = outer_piece(problem_, side);
  PreparedPiece& prepared = prepared_->piece(piece);
  // A series reaches about half way from a horizon, where x is the log of the distance.
  double end = (prepared_->end(side).station + prepared.station(target.r)) / 2;
  if (path.far) end = path.far->foot;
  if (path.on_axis) end = path.on_axis->station;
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
