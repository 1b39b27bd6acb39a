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
#include "methods/shooting/far_field.hpp"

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
class RealAxis {
 public:
  /// Throws Failure if there is no such well.
  RealAxis(const RadialProblem& problem, const Level& level, const Settings& settings);

  const RadialProblem& problem() const { return problem_; }
  const Landscape& landscape() const { return landscape_; }
  Landscape& landscape() { return landscape_; }
  const Well& well() const { return landscape_.well(level_.well); }
  const Landmark& bottom() const { return landscape_.landmarks()[well().bottom]; }
  const Landmark& crest(Side side) const {
    return landscape_.landmarks()[side == Side::left ? well().left : well().right];
  }
  double rim() const { return landscape_.rim(well()); }
  Arithmetic arithmetic() const { return settings_.arithmetic; }
  const Level& level() const { return level_; }

  /// Takes V at this energy, if it depends on the frequency.
  void survey(double energy);

  /// The turning points from the well outwards; an even number of them if that side leaks. Takes V
  /// at this energy. Throws Failure unless the energy lies between the bottom and the rim.
  std::vector<TurningPoint> path_out(Side side, double energy);
  /// sigma = k / (2 kappa) for a horizon of surface gravity kappa; none for another end.
  std::optional<BigFloat> horizon_number(Side side, const BigFloat& energy) const;

  /// Each throws Failure unless the energy lies between the bottom and the rim.
  Actions actions(const BigFloat& energy);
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
  double surveyed_ = 0;
  std::optional<double> crossed_;  ///< the energy of crossings_
  std::vector<TurningPoint> crossings_;
};

}  // namespace quasibound
