#include "methods/shooting/horizon_path.hpp"

namespace quasibound {
namespace {

/// A damped wave goes as (r - r_h)^rho with Re rho < 0, so the other solution gains on it outwards,
/// by about 5^(-2 Re rho). Beyond the first figure a ray is tried, and beyond the second it is
/// needed.
constexpr double costly_exponent = 4;
constexpr double hopeless_exponent = 150;
/// A ray also spares a long-lived wave the way to a horizon that is so far off.
constexpr double distant_radians = 200;
/// A mass that is this share of Re omega, or of the surface gravity, does not turn a wave back.
constexpr double light_share_of_frequency = 0.25;
constexpr double light_share_of_gravity = 1.5;

/// V holds mu^2 f. This is the range of f around its maximum on the outermost piece.
std::array<double, 2> plateau_redshifts(const RadialProblem& problem, PreparedProblem& prepared,
                                        const Landscape& landscape) {
  std::optional<std::array<double, 2>>& known = prepared.end(Side::right).plateau_redshifts;
  if (known) return *known;
  const int piece = outer_piece(problem, Side::right);
  SymbolBinder<double> binder(problem);
  const auto with_mass = [&](double mass) {
    binder.set_mass(mass);
    return bound_evaluator(landscape.field_tape(piece), binder.at_energy(0));
  };
  std::array potentials{with_mass(0), with_mass(1)};
  const auto redshift = [&](double r) { return potentials[1].at(r) - potentials[0].at(r); };
  const double top = std::ranges::max(landscape.grid(piece), {}, redshift);
  // In de Sitter space f falls over this stretch by more than it lacks to 1 at the top.
  constexpr double stretch = 3;
  const double further = std::min(std::lerp(landscape.lower_end(piece), top, stretch),
                                  (top + landscape.upper_end(piece)) / 2);
  const double fall = abs(redshift(top) - redshift(further));
  return *(known = {std::max(redshift(top) - fall, 0.0), redshift(top) + fall});
}

/// The integral of sqrt(V - energy) dx between two places, rather too small.
double barrier_efolds(Landscape& landscape, int piece, double from, double to, double energy) {
  double efolds = 0;
  double before = from;
  double rate_before = 0;
  for (const double r : landscape.grid(piece)) {
    if (r <= from || r >= to) continue;
    const double excess = std::max(landscape.potential({piece, r}) - energy, 0.0);
    const double rate = sqrt(excess) / landscape.dr_dx({piece, r});
    efolds += std::min(rate, std::exchange(rate_before, rate)) * (r - std::exchange(before, r));
  }
  return efolds;
}

class HorizonPlanner {
 public:
  HorizonPlanner(const HorizonRequest& request, const RadialProblem& problem,
                 PreparedProblem& prepared, Landscape& landscape)
      : request_(request),
        far_(request.far),
        problem_(problem),
        prepared_(prepared),
        landscape_(landscape),
        piece_(outer_piece(problem, far_.side)),
        length_(prepared.end(far_.side).horizon_length) {}

  std::optional<FarPath> plan() {
    const bool distant = abs(*far_.kappa) * length_ > distant_radians;
    if (distant && far_.narrow_level) return axis_or_ray();
    far_.narrow_level.reset();
    const double exponent = far_.damping * length_;
    if (!distant && (exponent <= costly_exponent || problem_.frequency_dependent))
      return std::nullopt;
    const bool massive = far_.side == Side::right && request_.mass > 0;
    std::optional<FarPath> path = massive ? from_plateau() : std::nullopt;
    if (!path && (!massive || is_light())) path = axis_or_ray();
    if (path || exponent <= hopeless_exponent || problem_.frequency_dependent) return path;
    throw Failure(far_.side == Side::left
                      ? "the horizon is too nearly extremal for so damped a wave"
                      : "the outer horizon is too distant for so damped a wave, where its modes "
                        "crowd along Re omega = mu");
  }

 private:
  bool is_light() const {
    return request_.mass < std::max(light_share_of_frequency * abs(request_.omega.re),
                                    light_share_of_gravity * request_.eps / (2 * length_));
  }

  std::optional<FarPath> axis_or_ray() { return path_for(far_); }

  std::optional<FarPath> path_for(const FarRequest& far) {
    if (auto path = plan_axis_path(far, prepared_.piece(piece_), landscape_)) return path;
    return plan_far_path(far, prepared_.open_end(far.side), prepared_.piece(piece_), piece_,
                         landscape_);
  }

  /// None where the other wave of flat space has a share that matters.
  std::optional<FarPath> from_plateau() {
    const auto [low, high] = plateau_redshifts(problem_, prepared_, landscape_);
    const double above = abs(request_.omega.re) - request_.mass * sqrt(high);
    const double below = request_.mass * sqrt(low) - abs(request_.omega.re);
    constexpr double margin_efolds = 10;
    const double goal = far_.accuracy.bits * std::numbers::ln2 + margin_efolds;
    const double offset = request_.serves_region ? above : std::max(above, below);
    if (!(2 * std::numbers::pi * length_ * offset / request_.eps > goal)) return std::nullopt;

    const double height = square(request_.mass) * (low + high) / 2;
    const Point& omega = request_.omega;
    FarRequest far = far_;
    far.kappa =
        (above > 0 ? outgoing_rate(omega, height) : sqrt(height - square(omega))) / request_.eps;
    far.damping = std::max(-far.kappa->re, 0.0);
    std::optional<FarPath> path = path_for(far);
    if (path) path->plateau = height;
    return path;
  }

  const HorizonRequest& request_;
  FarRequest far_;
  const RadialProblem& problem_;
  PreparedProblem& prepared_;
  Landscape& landscape_;
  int piece_;
  double length_;  ///< 1/(2 kappa)
};

}  // namespace

std::optional<FarPath> plan_horizon_path(const HorizonRequest& request,
                                         const RadialProblem& problem, PreparedProblem& prepared,
                                         Landscape& landscape) {
  return HorizonPlanner(request, problem, prepared, landscape).plan();
}

std::optional<double> broad_plateau(const RadialProblem& problem, PreparedProblem& prepared,
                                    const Landscape& landscape) {
  const double mass = problem.mass.to_double();
  if (problem.right.kind != EndKind::horizon ||
      mass * prepared.end(Side::right).horizon_length < distant_radians)
    return std::nullopt;
  return square(mass) * plateau_redshifts(problem, prepared, landscape)[1];
}

bool has_opaque_plateau(const RadialProblem& problem, PreparedProblem& prepared,
                        Landscape& landscape, double energy) {
  constexpr double opaque_efolds = opaque_decades * std::numbers::ln10 / 2;
  // In de Sitter space the barrier is at most pi mu / (2 kappa) thick.
  if (!problem.left.at_horizon() || problem.right.kind != EndKind::horizon ||
      problem.pieces.size() > 1 ||
      std::numbers::pi * problem.mass.to_double() * prepared.end(Side::right).horizon_length <
          opaque_efolds)
    return false;
  const double well = last_landmark({.inner = landscape.lower_end(0)}, landscape,
                                    [&](const Landmark& mark) { return mark.potential <= energy; });
  return barrier_efolds(landscape, 0, well, landscape.upper_end(0), energy) > opaque_efolds &&
         barrier_efolds(landscape, 0, landscape.lower_end(0), well, energy) < opaque_efolds / 4;
}

FarPath plan_under_plateau(FarRequest request, PreparedProblem& prepared, Landscape& landscape) {
  request.kappa = 1;
  FarPath path = *plan_axis_path(request, prepared.piece(0), landscape);
  const std::vector<Landmark>& marks = landscape.landmarks();
  path.plateau = marks[landscape.crests().back()].potential;
  return path;
}

}  // namespace quasibound
