#pragma once

// The action integrals of a well and its barriers, on the real axis (paper, sections IV and V):
//
//   I = int sqrt(E - V) dx,   I' = dI/dE at fixed V,   K = int sqrt(V - E) dx.
//
// Where a jump of V or another well opens a second allowed stretch, I covers the stretch around
// the bottom alone, and K every forbidden one between it and the end.

#include <array>
#include <optional>

#include "methods/estimate.hpp"
#include "methods/potential/landscape.hpp"
#include "methods/shooting/sides.hpp"

namespace quasibound {

struct Actions {
  BigFloat well;
  BigFloat well_slope;
  /// To the left and to the right; none where that side does not leak.
  std::array<std::optional<BigFloat>, 2> barrier{};
  /// -dK/dE, roughly, likewise.
  std::array<double, 2> barrier_slope{};
  /// The least K between the well and a junction, and another well; infinite without one.
  double to_junction = HUGE_VAL;
  double to_other_well = HUGE_VAL;
  /// The jump of V at that junction.
  double jump = 0;
};

/// A well of a problem, and the integrals over it.
class PotentialWell {
 public:
  /// Throws Failure if there is no such well.
  PotentialWell(const RadialProblem& problem, const Level& level, const Settings& settings);

  const RadialProblem& problem() const { return problem_; }
  const Landscape& landscape() const { return landscape_; }
  Landscape& landscape() { return landscape_; }
  const Well& extent() const { return landscape_.well(level_.well); }
  const Landmark& bottom() const { return landscape_.landmarks()[extent().bottom]; }
  const Landmark& crest(Side side) const {
    return landscape_.landmarks()[side == Side::left ? extent().left : extent().right];
  }
  double rim() const { return landscape_.rim(extent()); }
  Arithmetic arithmetic() const { return settings_.arithmetic; }
  const Level& level() const { return level_; }

  /// Takes V at this energy, if it depends on the frequency.
  void survey(double energy);

  /// All turning points, from left to right. Takes V at this energy.
  const std::vector<TurningPoint>& turning_points(double energy);
  /// The turning points from the well outwards; an even number of them if that side leaks. Takes V
  /// at this energy. Throws Failure unless the energy lies between the bottom and the rim.
  std::vector<TurningPoint> path_out(Side side, double energy);
  /// sigma = k / (2 kappa) for a horizon of surface gravity kappa (paper, eq. 38); none for another
  /// end.
  std::optional<double> horizon_exponent(Side side, double energy);

  /// Each throws Failure unless the energy lies between the bottom and the rim.
  Actions actions(const BigFloat& energy);
  /// int sqrt|E - V| dx between two places with no turning point between them. An end that is no
  /// turning point itself is marked as `at_jump`.
  double action_between(const TurningPoint& from, const TurningPoint& to, double energy);
  BigFloat well_action(const BigFloat& energy);
  /// The first correction to I, -(1/24) d/dE int V'' dx / sqrt(E - V), at fixed V (Dunham, Phys.
  /// Rev. 41, 713). A jump of V adds nothing to it.
  BigFloat well_correction(const BigFloat& energy);

 private:
  template <class Real>
  class Integrals;
  template <class Work>
  auto with_integrals(const BigFloat& energy, int extra_bits, Work work);

  const RadialProblem& problem_;
  Level level_;
  Settings settings_;
  Landscape landscape_;
  /// At a horizon, k as a function of omega, and 2 kappa; made on demand.
  std::array<std::optional<Evaluator<double>>, 2> wavenumbers_;
  std::array<double, 2> twice_gravity_{};
  double surveyed_;                ///< the energy at which V was last taken
  std::optional<double> crossed_;  ///< the energy of crossings_
  std::vector<TurningPoint> crossings_;
};

}  // namespace quasibound
