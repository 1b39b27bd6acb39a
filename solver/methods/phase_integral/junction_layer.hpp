#pragma once

// Where the pieces of a potential meet, V or one of its derivatives jumps, and the wave is partly
// reflected. If the series holds on both sides of a junction, the continuity of Psi and Psi' gives
// that reflection to every order. If it does not, as near a turning point or in a thin shell, no
// comparison equation is at hand but the wave equation itself. The junctions then lie in a layer
// that reaches to where the series holds again, and Taylor steps give its transfer matrix.

#include "methods/phase_integral/periods.hpp"

namespace quasibound {

/// A solution at one place, up to a factor, as it arrives from one end of the domain.
struct ArrivingWave {
  Complex<double> value;
  Complex<double> slope;  ///< d/dx in the direction of that end
  /// Im(conj(value) slope) over the transmission to that end. The flux is conserved, so it keeps
  /// its digits where the imaginary parts have lost theirs.
  double flux = 0;
  /// The log of a factor that has been taken out of value and slope, but not out of the flux.
  double log_scale = 0;
};

class JunctionLayer {
 public:
  /// The layer around all junctions, for energies near this one. V must not hold the frequency.
  /// `problem` has the whole V, and `well` its leading part.
  JunctionLayer(const RadialProblem& problem, PotentialWell& well, Periods& periods, double energy,
                int amplitude_terms);

  const Place& edge(Side side) const { return edges_[index_of(side)]; }
  /// The place of the layer that is nearest to the bottom of the well.
  const Place& meeting_place() const { return meeting_place_; }

  /// From the edge on one side to the meeting place.
  ArrivingWave carried(ArrivingWave wave, Side side, double energy) const;

 private:
  /// dx/dt and V dx/dt as series in a t that runs from 0 to 1. A delta function is a step on
  /// which x stands still.
  struct Step {
    Series<double> measure;
    Series<double> potential;
  };

  void add_steps(const RadialProblem& problem, const Landscape& landscape, Side side,
                 double energy);

  std::array<Place, 2> edges_;
  Place meeting_place_;
  std::array<std::vector<Step>, 2> steps_;
};

/// How many turning points lie between the well and a place: negative to the left.
int turning_points_from_well(PotentialWell& well, const Place& place, double energy);

}  // namespace quasibound
