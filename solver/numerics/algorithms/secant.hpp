#pragma once

// The secant method for a complex root, on one number or in SIMD lanes. A rule says which chords to
// trust and when to stop.

#include <utility>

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

/// Two trials, and the rise of the function between them.
template <class Real>
struct Chord {
  Complex<Real> from;
  Complex<Real> to;
  Complex<Real> rise;

  Complex<Real> slope() const { return rise * inverse(to - from); }
};

/// Takes secant steps in the active lanes, and returns those that the rule has not ended.
/// `residual(z, active)` may keep state of its own, which it must leave alone in the other lanes.
/// The rule has `most_steps`, and three members that get the number of the trial, from 0:
///
///   trusts(count, chord)    whether the chord is to replace the slope
///   step(count, proposed)   what is taken from the root, given the value over the slope
///   goes_on(count, step)    whether to try the root that this step has led to
template <class Real, class Residual, class Rule>
MaskOf<Real> secant_steps(SecantRoot<Real>& root, Residual&& residual, Rule&& rule,
                          MaskOf<Real> active) {
  Complex<Real> last_trial = root.at;
  Complex<Real> last_value = root.at;
  for (int count = 0; count < rule.most_steps && any(active); ++count) {
    const Complex<Real> value = residual(root.at, active);
    if (count > 0) {
      const Chord<Real> chord{last_trial, root.at, value - last_value};
      root.slope = select(active && rule.trusts(count, chord), chord.slope(), root.slope);
    }
    const Complex<Real> step = rule.step(count, value * inverse(root.slope));
    last_value = value;
    last_trial = std::exchange(root.at, select(active, root.at - step, root.at));
    active = active && rule.goes_on(count, step);
  }
  return active;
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

/// The rule for a function that does not know its own noise. It ends a search when the next
/// relative step would be below the tolerance, or when rounding stops the progress.
template <class Real>
struct ToleranceRule {
  static constexpr int most_steps = 24;  // from one good digit, enough for ten thousand

  const SecantRoot<Real>& root;
  Real tolerance;
  Convergence convergence;
  Real last_size = Real(0.0);

  static MaskOf<Real> trusts(int /*count*/, const Chord<Real>& chord) {
    // In roundings. A difference quotient over less than this would be mostly noise.
    constexpr double shortest_base = std::same_as<LaneOf<Real>, double> ? 0x1p26 : 0x1p42;
    const Complex<Real> base = chord.to - chord.from;
    return abs(base.re) + abs(base.im) >
           lane_roundoff<Real>() * shortest_base * (abs(chord.to.re) + abs(chord.to.im));
  }

  static Complex<Real> step(int /*count*/, const Complex<Real>& proposed) { return proposed; }

  MaskOf<Real> goes_on(int count, const Complex<Real>& taken) {
    constexpr double noise_ceiling = 1e-7;  // below it, a step that does not shrink is noise
    const Real size = convergence == Convergence::each_part ? relative_step(taken, root.at)
                                                            : sqrt(norm(taken) / norm(root.at));
    const Real before = std::exchange(last_size, size);
    // A lane that is not a number fails every comparison, and so leaves.
    if (count == 0) return size > tolerance;
    return size > tolerance && size * size / before > tolerance &&
           (size > Real(noise_ceiling) || size * 2.0 < before);
  }
};

/// Improves the root by that rule, and returns the lanes that settled. By default its imaginary
/// part is converged on its own scale, however small it is.
template <class Real, class Residual>
MaskOf<Real> secant_search(SecantRoot<Real>& root, Residual&& residual, const Real& tolerance,
                           const MaskOf<Real>& active,
                           Convergence convergence = Convergence::each_part) {
  const MaskOf<Real> unfinished =
      secant_steps(root, residual, ToleranceRule<Real>{root, tolerance, convergence}, active);
  return active && !unfinished && rough(norm(root.at)) >= 0.0;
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
