#pragma once

// The corrected actions of one well at one energy, and the two sides of its quantisation
// condition, phase + i loss = pi (n + 1/2) (docs/phase-integral.md).

#include <array>

#include "methods/phase_integral/connection.hpp"
#include "methods/phase_integral/periods.hpp"
#include "methods/wkb/actions.hpp"

namespace quasibound {

/// The problem whose potential is V_0 = V - V_2.
RadialProblem leading_problem(RadialProblem problem);

struct PhaseAndLoss {
  BigFloat phase;
  /// ln(1 + T) / 4, with T = absorption exp(-2K); 0 where that side does not leak.
  std::array<BigFloat, 2> loss{};
};

struct WellTerms {
  Series<BigFloat> well;
  std::optional<Junction> junction{};
  /// To the left and to the right, where that side leaks.
  std::array<std::optional<Series<BigFloat>>, 2> barrier{};
  /// 1 - exp(-4 pi |sigma|), with the sign of sigma, at a horizon; else 1.
  std::array<BigFloat, 2> absorption{1, 1};
  /// Whether the top of that barrier is near enough for the uniform formula.
  std::array<bool, 2> uniform{};

  /// From so many terms.
  PhaseAndLoss summed(int count) const;
};

class WellPhase {
 public:
  /// `axis` is that of the leading problem. The formulas are chosen once, for energies near this
  /// one, so that the phase is smooth.
  WellPhase(RealAxis& axis, int terms, double energy, double radius_share = 1);

  /// Without `widths`, the barriers that do not change the phase are left out.
  WellTerms at(const BigFloat& energy, bool widths);

  /// Whether a junction or another well lies on a path and is passed without its reflection.
  bool is_crude() const { return crude_; }
  bool has_junction() const { return at_junction_; }

 private:
  Series<BigFloat> across(const TurningPoint& from, const TurningPoint& to, const BigFloat& energy,
                          bool allowed);
  Junction junction(const Place& start, const std::vector<TurningPoint>& points,
                    const BigFloat& energy, std::optional<Series<BigFloat>>& barrier);
  std::optional<Place> continued_turning_point(int piece, int direction, double energy);

  RealAxis& axis_;
  Periods periods_;
  std::array<bool, 2> uniform_{};
  bool at_junction_ = false;
  bool inner_airy_ = false;
  bool buried_ = false;
  bool jumps_ = false;
  bool crude_ = false;
};

}  // namespace quasibound
