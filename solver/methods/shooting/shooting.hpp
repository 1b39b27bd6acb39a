#pragma once

// Solutions of a radial problem at a trial frequency, integrated from an end or from a wall.

#include <map>
#include <memory>
#include <optional>

#include "methods/shooting/axis_start.hpp"
#include "quasibound/modes.hpp"

namespace quasibound {

/// (Psi, dPsi/dx) at a place, as the value and the slope of a Solution of length 1.
template <class Real>
struct Wave {
  Place place;
  Solution<Real> psi;
  /// What log Psi lacks to be analytic in the frequency, if that was asked for.
  Point log_scale{};
  /// From a series with poles, which lie where this is a negative integer.
  std::optional<Complex<Real>> gap{};
};

/// Psi = 0 or dPsi/dx = 0 at a place.
struct Wall {
  Place place;
  bool node = false;
};

/// What singles out a solution: the condition at the end on one side, or a wall in its place.
struct BoundaryCondition {
  Side side = Side::left;
  /// At infinity, whether the solution is the outgoing one rather than the decaying one.
  bool radiates = false;
  std::optional<Wall> wall{};
};

/// A boundary condition with the path chosen. It serves for all frequencies nearby.
struct Path {
  BoundaryCondition boundary;
  /// None where the solution starts at a wall or with a series.
  std::optional<FarPath> far{};
  /// In place of that, at a conformal boundary or in an exponential tail.
  std::optional<AxisStart> on_axis{};
};

template <class Real>
struct Trial {
  Frequency<Real> frequency;
  SymbolValues<Complex<Real>> symbols;
  Accuracy accuracy;
};

/// How many times the work of ten digits an integration may take. That of a step grows as a power
/// of the digits.
double relative_work(const Settings& settings);

class Shooting {
 public:
  /// Surveys the potential where the levels are expected.
  explicit Shooting(RadialProblem problem);

  const RadialProblem& problem() const { return problem_; }
  Landscape& landscape() { return landscape_; }
  PreparedProblem& prepared() { return *prepared_; }
  WorkBudget& budget() { return budget_; }

  /// Changes the mass of the field, and surveys the potential at this energy.
  void set_mass(const Decimal& mass, double energy);
  /// Makes the equation eps^2 Psi'' + (omega^2 - V) Psi = 0.
  void set_semiclassical(double eps) { eps_ = eps; }
  double semiclassical() const { return eps_; }

  /// The limit of V at infinity on this side, if it has one.
  std::optional<double> threshold(Side side) const { return thresholds_.at(index_of(side)); }
  /// For a side that ends at a horizon: its surface gravity, and the k of Psi ~ exp(i k |x|).
  double surface_gravity(Side side) const { return prepared_->end(side).surface_gravity; }
  Point horizon_wavenumber(Side side, const Frequency<double>& frequency);
  /// The kappa of Psi ~ exp(-kappa |x|) at an end; none where V has no limit.
  std::optional<Point> far_rate(const BoundaryCondition& boundary,
                                const Frequency<double>& frequency);
  /// On a ray, with the sign for which the wave falls there. That continues an outgoing wave across
  /// the axes.
  std::optional<Point> far_rate(const Path& path, const Frequency<double>& frequency);
  /// If the path starts with a series that has poles: they lie where -kappa is a multiple of this.
  std::optional<double> pole_spacing(const Path& path);
  /// For these two see horizon_path.hpp.
  std::optional<double> broad_plateau();
  bool has_opaque_plateau(double energy);

  /// The way to the target for frequencies near this one, and for any that is damped by no more
  /// than `damping` and no nearer the imaginary axis. Throws Failure if there is none.
  Path plan(const BoundaryCondition& boundary, const Place& target,
            const Frequency<double>& frequency, const Accuracy& accuracy,
            std::optional<double> damping = {});
  /// Whether the paths from an end serve the negative imaginary axis down to some depth only.
  bool reaches_part_of_axis(const BoundaryCondition& boundary, const Place& target);
  /// Places from the target outwards to where a path leaves the real axis, with their distances in
  /// x.
  std::vector<std::pair<Place, double>> way_on_axis(const Path& path, const Place& target);

  template <class Real>
  Trial<Real> trial(const Frequency<Real>& frequency, const Accuracy& accuracy);
  /// The solution at the target. With `analytic` it has the normalisation of a Jost solution, up to
  /// a factor that has no zeros and hardly any jumps as the frequency varies on one path.
  template <class Real>
  Wave<Real> shoot(const Path& path, const Place& target, const Trial<Real>& trial,
                   bool analytic = false);
  /// Along the real axis, in either direction.
  template <class Real>
  void carry(Wave<Real>& wave, const Place& target, const Trial<Real>& trial);

 private:
  template <class Real>
  class Integrator;
  template <class Real>
  Workspace<Real>& workspace();
  void read_thresholds();
  /// r where the way from an end to the target leaves the outermost piece, or arrives.
  double inner_end(Side side, const Place& target) const;
  /// Also from an extremal horizon.
  std::optional<Path> plan_from_infinity(const BoundaryCondition& boundary,
                                         const FarRequest& request);

  RadialProblem problem_;
  Landscape landscape_;
  std::shared_ptr<PreparedProblem> prepared_;
  WorkBudget budget_;
  std::array<std::optional<double>, 2> thresholds_;
  double eps_ = 1;
  std::optional<SymbolBinder<Point>> binder_;
  std::optional<Workspace<DoubleDouble>> twofold_;
  std::optional<std::pair<int, Workspace<BigFloat>>> big_;
  /// Where V has no limit: the first start of a Jost solution on each ray.
  std::map<std::tuple<Side, double, double>, Point> jost_origins_;
};

}  // namespace quasibound
