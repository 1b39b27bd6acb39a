#pragma once

// Encloses a zero of an analytic function from its values at two points and its variation over a
// disc (docs/proofs.md, lemma 6). Sizes that only steer the search are given as their log2.

#include <functional>

#include "methods/proof/ball.hpp"

namespace quasibound::proof {

/// Encloses F on a ball and thereby proves it analytic there, or throws TooWide. It aims at so many
/// bits, on the scale on which F varies.
using AnalyticFunction = std::function<Ball(const Ball& z, int bits)>;

struct IsolatedZero {
  /// Holds a simple zero.
  Enclosure zero;
  /// No other lies within this distance of its centre.
  Lower alone;

  /// Whether any zero in the ball would be this one.
  bool claims(const Ball& ball) const { return upper(ball - zero.centre) < alone; }
};

/// From a guess that is right to so many bits. F may depend on a parameter that runs over a ball,
/// and the result then holds for each of its values. `radius` is that of the first disc to try; it
/// is left at the one that served.
IsolatedZero isolated_at(const AnalyticFunction& function, const Ball& guess, int bits,
                         double& radius);

struct ZeroRequest {
  Ball candidate;
  double error = 0;   ///< of the candidate
  double reach = 0;   ///< a zero farther than this from the candidate is not the one meant
  double scale = 0;   ///< about the distance to the next zero or branch point
  double target = 0;  ///< the radius wanted
  double alone = 0;   ///< how far the zero should be shown to be the only one, if that can be had
};

/// Refines the candidate by secant steps, and proves the last. Throws Failure if that fails.
IsolatedZero isolated_near(const AnalyticFunction& function, const ZeroRequest& request);

}  // namespace quasibound::proof
