#pragma once

// The Jost function: the Wronskian of the two boundary solutions, each normalised at its own end.
// Unlike the matching condition it has no poles off the imaginary axis, so its zeros can be
// counted.

#include "methods/shooting/matching.hpp"

namespace quasibound {

class JostFunction {
 public:
  /// For frequencies that are damped by no more than `damping`, and lie no nearer the imaginary
  /// axis than `steepest`. `shooting` has to outlive it. Throws Failure if no path serves them all.
  JostFunction(Shooting& shooting, const Matching& matching, const Frequency<double>& steepest,
               double damping, int fewest_bits);

  /// Its logarithm to a few percent, in the narrowest arithmetic that gives as much.
  Point logarithm(const Frequency<double>& frequency);

  /// The distance in x within which waves are reflected. Zeros are about pi over this apart, or
  /// more.
  double extent() const { return lengths_[0] + lengths_[1]; }
  /// The matching place, and a few others that are spread over that distance.
  const std::vector<Place>& places() const { return places_; }
  /// That the last frequency needed.
  int bits() const { return bits_; }

 private:
  Shooting& shooting_;
  Place place_;
  std::array<Path, 2> paths_;
  std::array<double, 2> lengths_{};
  std::vector<Place> places_;
  int fewest_bits_;
  int bits_;
};

}  // namespace quasibound
