#pragma once

// The path on which a solution comes in from infinity.
//
// Along a ray on which the wanted solution falls off, any solution integrated inwards turns into
// it: an error at the start shrinks by exp(-2 Re int kappa dx), with kappa^2 = V - omega^2. For a
// decaying wave the ray is the real axis. An outgoing one falls off above it, so the path leaves
// the axis, at a foot from which Sector shows that to be safe. No asymptotic series is needed.
//
// An extremal horizon is an irregular singular point like infinity, at which x goes as
// -1/(r - r_h), and its rays are planned in the same way.

#include "methods/condition.hpp"
#include "methods/shooting/prepared.hpp"

namespace quasibound {

struct FarRequest {
  Side side = Side::right;
  /// The path is on the real axis from this r inwards.
  double inner = 0;
  /// Far out Psi goes as exp(-kappa |x|). None where V has no limit.
  std::optional<Point> kappa;
  bool radiates = false;
  /// Re omega^2 of a level whose width has to keep its relative precision.
  std::optional<double> narrow_level;
  /// Re omega^2.
  double energy = 0;
  /// The largest -Re kappa for which the path will be used.
  double damping = 0;
  Accuracy accuracy;
};

struct FarPath {
  double foot = 0;   ///< a station
  double angle = 0;  ///< in the plane of x; zero for the real axis
  /// Whether the ray runs in the far form of the equation.
  bool in_far_form = false;
  /// V where the wave starts, if that is on the plateau before a cosmological horizon.
  std::optional<double> plateau{};
};

/// The kappa of the outgoing wave, continued from above the threshold into the lower half plane.
template <class Real>
Complex<Real> outgoing_rate(const Complex<Real>& omega, const Real& threshold) {
  return -times_i(omega) * sqrt(1 - Complex<Real>(threshold) / (omega * omega));
}

/// None if the wave falls off on no ray that is safe.
std::optional<FarPath> plan_far_path(const FarRequest& request, PreparedEnd& end,
                                     PreparedPiece& piece, int piece_index, Landscape& landscape);

/// The same where the wave falls off on the real axis well enough.
std::optional<FarPath> plan_axis_path(const FarRequest& request, PreparedPiece& piece,
                                      const Landscape& landscape);

/// Whether there is a ray, and the wave falls on it at least a third as fast as it could.
bool is_good(const std::optional<FarPath>& ray, const FarRequest& request);

/// The outermost r among `inner` and the landmarks that pass the test.
double last_landmark(const FarRequest& request, const Landscape& landscape,
                     const std::function<bool(const Landmark&)>& test);

/// From where on the parts that the far form leaves out are negligible, although a damped wave
/// magnifies their reflection.
double far_form_station(const FarRequest& request, PreparedEnd& end, int piece_index,
                        const Landscape& landscape);

}  // namespace quasibound
