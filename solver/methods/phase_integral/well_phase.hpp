#pragma once

// The two sides of the quantisation condition of one well,
//
//   phase + (i/4) sum over both sides of ln(1 + T) = pi (n + 1/2),
//
// at real energies. To leading order these are the paper's eqs. 46 and 29, with T = exp(-2K).

#include <array>

#include "methods/phase_integral/junction_layer.hpp"

namespace quasibound {

/// The problem whose potential is V_0 = V - V_2.
RadialProblem leading_problem(RadialProblem problem);

/// T = factor exp(-2 exponent), which may lie far below the range of double. It is negative where
/// a horizon amplifies the wave, and the factor is 0 where that side does not leak.
struct Transmission {
  double factor = 0;
  double exponent = 0;

  double value() const { return factor * exp(-2 * exponent); }
  /// ln(1 + T) / 4.
  BigFloat loss() const;
};

struct PhaseAndLoss {
  double phase = 0;
  std::array<Transmission, 2> sides{};  ///< to the left and to the right
};

/// The part of a PhaseAndLoss that has to be right. The other may mean nothing.
enum class Wanted { phase, loss, both };

/// The most terms of the amplitude that are taken at the edge of a layer. Each serves two of an
/// action.
constexpr int edge_terms = 4;

class WellPhase {
 public:
  /// `well` is that of the leading problem. Contours and formulas are chosen once, for energies
  /// near this one, so that the phase is smooth. `leading` are the actions there.
  WellPhase(const RadialProblem& problem, PotentialWell& well, Periods& periods, double energy,
            const Actions& leading);

  /// The condition from each of these numbers of terms.
  std::vector<PhaseAndLoss> at(double energy, std::span<const int> counts, Wanted wanted);

  /// The phase that complex turning points may add, by the last series that was found for it.
  double subdominant_phase() const;

  /// Whether another well lies on a path and is passed without its reflection.
  bool passes_another_well() const { return passes_another_well_; }
  const std::optional<JunctionLayer>& layer() const { return layer_; }

 private:
  /// How the wave from one end is found.
  struct Approach {
    /// The forbidden stretches that the series carries it through; none if the end does not leak.
    std::vector<Contour> barriers;
    /// Whether the top of the barrier is near enough for the formula of the parabola.
    bool near_top = false;
    /// The multiple of K that is left in the series of the phase when that formula is taken out.
    double kept_share = 0;
    /// The turning points between the well and the layer's edge on this side, counted outwards.
    int edge_region = 0;
    /// From the nearest turning point of the well to that edge, if the series is needed there.
    std::optional<Contour> to_edge;
  };
  struct Terms;

  void plan_side(Side side, double energy, const Actions& leading);
  double top_phase(Side side, double barrier) const;
  Terms terms_at(double energy, int amplitude_terms, Wanted wanted);
  PhaseAndLoss summed(const Terms& terms, int count) const;
  ArrivingWave arriving(const Terms& terms, Side side, int count, Transmission& transmission) const;
  void match_in_barrier(const Terms& terms, Side side, int count, PhaseAndLoss& sum) const;
  PhaseAndLoss match_in_well(const Terms& terms, int count) const;

  PotentialWell& well_;
  Periods& periods_;
  double leading_phase_;
  std::optional<JunctionLayer> layer_;
  /// Around the well, unless the layer reaches into it.
  std::optional<Contour> around_well_;
  std::array<Approach, 2> sides_;
  Series<double> last_phase_terms_;
  double to_horizon_ = HUGE_VAL;  ///< the least K before one
  double meeting_wavenumber_ = 0;
  bool passes_another_well_ = false;
};

}  // namespace quasibound
