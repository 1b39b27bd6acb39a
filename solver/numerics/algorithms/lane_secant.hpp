#pragma once

// The secant method for a complex root, on one number or in SIMD lanes. The root's imaginary part
// is converged on its own scale, however small it is.

#include "numerics/lanes/noisy.hpp"

namespace quasibound {

/// A root and the slope there, which together seed the search for a nearby one.
template <class Real>
struct SecantRoot {
  Complex<Real> at;
  Complex<Real> slope;

  /// The root in another type.
  template <class Map>
  auto mapped(const Map& map) const -> SecantRoot<decltype(map(at.re))> {
    return {{map(at.re), map(at.im)}, {map(slope.re), map(slope.im)}};
  }
};

template <class Real>
SecantRoot<Real> select(const MaskOf<Real>& condition, const SecantRoot<Real>& chosen,
                        const SecantRoot<Real>& otherwise) {
  return {select(condition, chosen.at, otherwise.at),
          select(condition, chosen.slope, otherwise.slope)};
}

/// Whether a step is measured against each part of the root, or against its modulus alone.
enum class Convergence { each_part, modulus };

/// The relative error that the slope of a finished search is taken to have.
constexpr double slope_deviation = 1.0 / 32;

/// The smallest tolerance that stays clear of the rounding errors of a short formula.
template <class Real>
Real finest_tolerance() {
  return lane_roundoff<Real>() * 128.0;
}

/// The relative size of a step, summed over the whole number and its imaginary part alone.
template <class Real>
Real relative_step(const Complex<Real>& step, const Complex<Real>& z) {
  const Real zero(0.0);
  return abs(step.re) / (abs(z.re) + abs(z.im)) +
         select(abs(step.im) > zero, abs(step.im) / (abs(z.im) + abs(step.im)), zero);
}

/// Improves the root in the active lanes until the next relative step would be below `tolerance`,
/// or until rounding noise stops the progress. `residual(z, active)` may keep state of its own,
/// which it must leave alone in the other lanes. Returns the lanes that settled.
template <class Real, class Residual>
MaskOf<Real> secant_search(SecantRoot<Real>& root, Residual&& residual, const Real& tolerance,
                           MaskOf<Real> active, Convergence convergence = Convergence::each_part) {
  constexpr int most_steps = 24;          // from one good digit, enough for ten thousand
  constexpr double noise_ceiling = 1e-7;  // below it, a step that does not shrink is noise
  // A difference quotient over less than this would be mostly noise.
  const Real shortest_base(lane_roundoff<Real>() *
                           (std::same_as<LaneOf<Real>, double> ? 0x1p26 : 0x1p42));
  const MaskOf<Real> started = active;
  Complex<Real> last_value{Real(0.0), Real(0.0)};
  Complex<Real> last_step = last_value;
  Real last_size(0.0);
  for (int count = 0; count < most_steps && any(active); ++count) {
    const Complex<Real> value = residual(root.at, active);
    if (count > 0) {
      const auto wide = abs(last_step.re) + abs(last_step.im) >
                        shortest_base * (abs(root.at.re) + abs(root.at.im));
      root.slope = select(active && wide, (last_value - value) * inverse(last_step), root.slope);
    }
    last_step = value * inverse(root.slope);
    last_value = value;
    root.at = select(active, root.at - last_step, root.at);
    const Real size = convergence == Convergence::each_part ? relative_step(last_step, root.at)
                                                            : sqrt(norm(last_step) / norm(root.at));
    // A lane that is not a number fails every comparison, and so leaves.
    active = active && size > tolerance;
    if (count > 0) {
      const Real next_size = size * size / last_size;
      active =
          active && next_size > tolerance && (size > Real(noise_ceiling) || size * 2.0 < last_size);
    }
    last_size = size;
  }
  return started && !active && rough(norm(root.at)) >= 0.0;
}

/// The root after one more step on a noisy residual: with the noise of that residual, and with a
/// share of the step for what the search left undone.
template <class Real>
Complex<Noisy<Real>> noisy_root(const SecantRoot<Real>& root,
                                const Complex<Noisy<Real>>& residual) {
  using Number = Complex<Noisy<Real>>;
  const Complex<Real> reciprocal = inverse(root.slope);
  const Number step = residual * Number(reciprocal.re, reciprocal.im);
  return Number(root.at.re, root.at.im) - step +
         guessed<Noisy<Real>>(0, rough(step) * slope_deviation);
}

}  // namespace quasibound
