#pragma once

// The root of the quantisation condition in complex E. The condition is found at a few real
// energies about the level, with V taken at each, and the polynomial through them is solved.

#include "methods/phase_integral/well_phase.hpp"

namespace quasibound {

/// A level from one number of terms.
struct ComplexLevel {
  double offset = 0;  ///< of Re E from the centre of the search
  /// The shares of Im E, to the left and to the right.
  std::array<std::optional<BigFloat>, 2> widths{};
  double spacing = 0;
  /// What the first term that the polynomial lacks may add to Re E, and relatively to the width.
  double extrapolation = 0;
  double slope_error = 0;

  BigFloat width() const { return widths[0].value_or(0) + widths[1].value_or(0); }
};

class LevelSearch {
 public:
  /// `well` is that of the leading problem. Comes close to the real level, by two terms at most.
  /// Throws Failure if that does not lie between the bottom and the rim.
  LevelSearch(const RadialProblem& problem, PotentialWell& well, int most_terms, double clearance);

  /// Widens the arithmetic if so many terms need it.
  void prepare_for(int terms);

  /// The level from each of these numbers of terms, of which the first is three at most.
  std::vector<ComplexLevel> levels(std::span<const int> counts);

  double centre() const { return centre_; }
  /// The leading actions near the centre.
  const Actions& leading() const { return leading_; }
  const WellPhase& phase() const { return *phase_; }
  /// False if a junction has moved the level nearly halfway to the next one of the leading action.
  bool counts_nodes_surely() const;
  /// The relative precision of the arithmetic on the contours.
  double rounding() const { return periods_.rounding(); }

 private:
  using Stencil = std::vector<PhaseAndLoss>;

  double spacing() const { return pi<double>() / to_double(leading_.well_slope); }
  void draw_contours();
  void approach(int count);
  double step_for(int reach) const;
  Stencil plain_stencil(int count, int reach, Wanted wanted);
  std::vector<Stencil> stencils(std::span<const int> counts, int reach, Wanted wanted);
  ComplexLevel root_of(const Stencil& stencil, bool with_loss) const;
  void add_narrow_widths(std::span<const int> counts, std::vector<ComplexLevel>& found);

  const RadialProblem& problem_;
  PotentialWell& well_;
  double centre_;
  Actions leading_;
  Periods periods_;
  std::optional<WellPhase> phase_;
  double drawn_at_ = 0;  ///< the energy of the contours
  double room_ = 0;      ///< the range of energy over which the turning points stay apart
};

}  // namespace quasibound
