#pragma once

// The Jost function: the Wronskian of the two boundary solutions, each normalised at its own end.
// Unlike the matching condition it has no poles, so its zeros can be counted.
//
// A wave that decays is 1 at a place beyond which it cannot have a node. One that enters a horizon
// is a Frobenius series, whose poles are multiplied away.

#include "methods/shooting/matching.hpp"

namespace quasibound {

class JostFunction {
 public:
  /// For the frequencies within a closed curve, given by points of it. `shooting` has to outlive
  /// it. Throws Failure if no path serves them all.
  JostFunction(Shooting& shooting, const Matching& matching, const std::vector<Point>& outline,
               int fewest_bits);

  /// Its logarithm to a few percent, in the narrowest arithmetic that gives as much.
  Point logarithm(const Point& omega);

  /// The distance in x within which waves are reflected. Zeros are about pi over this apart, or
  /// more.
  double extent() const { return arms_[0].length + arms_[1].length; }
  /// The matching place, the wells, and a few places that are spread over that distance.
  const std::vector<Place>& places() const { return places_; }
  /// That the last frequency needed.
  int bits() const { return bits_; }

 private:
  /// How the solution of one side is found.
  struct Arm {
    Path path;
    /// Where a decaying wave is 1. Its path is planned anew for each frequency.
    std::optional<Place> unit{};
    /// The poles of a series that are multiplied away.
    std::vector<int> poles{};
    double length = 0;
  };

  Arm planned(const BoundaryCondition& boundary, const std::vector<Point>& outline);
  std::vector<int> poles_of(const Path& path, const std::array<double, 2>& dampings);
  void drop_false_poles(Arm& arm, const std::vector<Point>& outline);
  /// Whether the function has a zero on this pole of one arm's series.
  template <class Real>
  bool vanishes_at(const Arm& arm, double damping, int pole);
  Place unit_place(Side side, const std::vector<Point>& outline);
  /// The outermost place of an arm at which a wave may be turned back.
  Place last_reflection(const Arm& arm);
  void measure(Arm& arm);
  template <class Real>
  Wave<Real> wave(const Arm& arm, const Point& omega, const Trial<Real>& trial);

  Shooting& shooting_;
  Place place_;
  std::vector<Place> places_;
  std::array<Arm, 2> arms_;
  int fewest_bits_;
  int bits_;
};

}  // namespace quasibound
