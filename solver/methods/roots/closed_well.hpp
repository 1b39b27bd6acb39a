#pragma once

// A well that is closed off: an end that does not leak keeps its boundary condition, and one that
// leaks is replaced by a wall at the top of its barrier.
//
// Let theta be the Pruefer angle (Math. Ann. 95, 499) of the solution from one side, tan(theta) = k
// Psi / Psi', which gains pi at every node. The sum of the two angles at the bottom of the well
// rises with the energy, and is (n + 1) pi at level n. At a wall the angle is the mean of those for
// Psi = 0 and for Psi' = 0, which also holds at the top.

#include "methods/estimate.hpp"
#include "methods/shooting/matching.hpp"

namespace quasibound {

/// The energy below which the end on this side does not leak.
double closed_below(Shooting& shooting, Side side);

/// A smaller height in V is taken for zero.
constexpr double least_level_scale = 1e-30;

class ClosedWell {
 public:
  /// How one side is closed.
  struct Enclosure {
    Side side = Side::left;
    double closed_below = 0;
    std::optional<Landmark> wall{};
    /// At r = 0 of an even problem, which is solved on its right half.
    std::optional<Wall> mirror{};
  };

  /// Throws Failure if there is no such well.
  ClosedWell(Shooting& shooting, const Level& level);

  /// The sum of the two angles.
  double phase(double energy);

  /// Of the level, on the part of the line that is solved.
  int nodes() const { return nodes_; }
  /// Whether that part has only every other level.
  bool is_halved() const { return sides_[0].mirror.has_value(); }
  const std::array<Enclosure, 2>& sides() const { return sides_; }
  /// Whether it has several bottoms, whose levels may lie arbitrarily close.
  bool is_crowded() const { return bottoms_.size() > 1; }
  /// Whether a level may lie under every bottom: by a singular end, or by an attractive delta.
  bool has_pit() const;
  double floor() const { return std::ranges::min(bottoms_, {}, &Landmark::potential).potential; }
  /// The top of the lowest barrier that leaks at this energy; minus infinity if an end leaks
  /// without one.
  double ceiling(double energy) const;
  /// About the height of the lowest level above the bottom: where (V - V_0) (x - x_0)^2 reaches 1.
  double level_scale();
  const std::string& note() const { return note_; }

  /// Takes the phase where this level is large, so that both solutions grow on their way there.
  void choose_bottom(double energy);
  /// Of the true solutions near this energy.
  Matching matching(double energy);

 private:
  /// A landmark; for a finite end, a place clear of it.
  Landmark mark(int index) const;
  /// Whether V may fall without bound at that end.
  bool is_singular(Side side) const;
  Place floor_of_pit(Side side, double end) const;
  void enclose(Enclosure& boundary, const Well& well, bool chosen);
  void collect_bottoms(bool chosen);
  bool is_inside(const Landmark& bottom, double energy) const;
  double wavenumber(double energy, const Landmark& at);
  /// A crest at a junction may be the inner edge of its barrier. The wall is then at the outer one.
  Place wall_place(const Enclosure& boundary, double energy);
  /// The solutions from one side: two from a wall on a thin barrier, else one.
  std::vector<Solution<double>> waves(const Enclosure& boundary, double energy, const Place& place);

  Shooting& shooting_;
  Landscape& landscape_;
  int nodes_;
  std::array<Enclosure, 2> sides_{Enclosure{Side::left}, Enclosure{Side::right}};
  std::optional<Wall> mirror_;
  Landmark bottom_;
  std::vector<Landmark> bottoms_;
  std::string note_;
};

}  // namespace quasibound
