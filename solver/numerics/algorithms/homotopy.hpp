#pragma once

// Follows a root as a share of something in its equation rises from 0 to 1, by a linear predictor
// and a corrector. A stride that is refused is halved, and one that counts is doubled.

#include <algorithm>
#include <optional>

#include "numerics/algorithms/secant.hpp"

namespace quasibound {

/// In that share.
struct Strides {
  double first = 1;
  double longest = 1;
  double shortest = 0;
};

/// The root at 1, from that at 0 and its rate of change there. `correct(share, trial, last)`
/// converges a predicted root, and says whether it is the one that continues the last.
/// None if the strides become too short.
template <class Real, class Correct>
std::optional<SecantRoot<Real>> continued_root(SecantRoot<Real> root, Complex<Real> rate,
                                               const Strides& strides, const Correct& correct) {
  // Closing in on a branch point takes two or three for each bit of its distance.
  constexpr int most_refusals = 200;
  int refusals = 0;
  for (double share = 0, stride = strides.first; share < 1;) {
    const double next = std::min(share + stride, 1.0);
    SecantRoot<Real> trial{root.at + rate * (next - share), root.slope};
    if (correct(next, trial, root.at)) {
      rate = (trial.at - root.at) / (next - share);
      root = std::move(trial);
      share = next;
      stride = std::min(2 * stride, strides.longest);
    } else {
      stride = (next - share) / 2;
      if (stride < strides.shortest || ++refusals > most_refusals) return std::nullopt;
    }
  }
  return root;
}

}  // namespace quasibound
