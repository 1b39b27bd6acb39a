#pragma once

// The search for a root of the condition: three nested secant searches, for the principal number N,
// and at each N for the spheroidal eigenvalue and for nu. Each hands its root and slope to the
// next.

#include "methods/hypergeometric/condition.hpp"
#include "numerics/algorithms/secant.hpp"
#include "numerics/algorithms/spheroidal_lanes.hpp"

namespace quasibound::hypergeometric {

template <class Real>
struct Roots {
  SecantRoot<Real> principal;
  SecantRoot<Real> angular;  ///< the y of numerics/algorithms/spheroidal_lanes.hpp
  SecantRoot<Real> degree;   ///< the square of nu - centre
  WordOf<Real> centre;
  WordOf<Real> side;     ///< the sign of nu - centre
  WordOf<Real> cleared;  ///< the rows whose poles are taken out of the equation for nu

  /// The roots in another type.
  template <class Map>
  auto mapped(const Map& map) const -> Roots<decltype(map(principal.at.re))> {
    return {principal.mapped(map), angular.mapped(map), degree.mapped(map), centre, side, cleared};
  }
};

/// Whether products of so small a width keep the second word of a double-double.
template <RealNumber Real>
bool fits_double_double(const Real& width) {
  constexpr double least_width = 1e-120;  // its square is still some fifty digits from underflow
  return abs(to_double(width)) > least_width;
}

template <class Real>
class Search {
 public:
  using Number = Complex<Real>;
  using Word = WordOf<Real>;
  using Mask = MaskOf<Real>;

  /// Starts from the roots of a nearby problem, or of the same one in a narrower type.
  Search(const HeunFamily<Real>& family, const Roots<Real>& roots)
      : family_(family), roots_(roots) {
    choose_depths();
  }

  /// Starts from the level of this overtone when the couplings of the recurrence are dropped, so
  /// that nu (nu + 1) = E and chi = nu + 1 + n.
  Search(const HeunFamily<Real>& family, const Word& overtone) : family_(family) {
    constexpr int rounds = 3;
    const Number one{Real(1.0), Real(0.0)};
    const Word hydrogen = family.l + 1.0 + overtone;
    roots_.angular = {one * spheroidal_slope<Real>(family.l, family.m), one};
    Number delta = one * 0.0;
    for (int round = 0; round < rounds; ++round) {
      roots_.principal.at = family.principal_for(plus(delta, hydrogen));
      delta = uncoupled_degree(family.at(roots_.principal.at));
    }
    roots_.principal.at = family.principal_for(plus(delta, hydrogen));
    roots_.principal.slope =
        plus(square(inverse(roots_.principal.at)) * family.screened_coupling(), 1.0);
    roots_.degree.slope = one * 0.5;
    set_degree({family.l, delta});
    choose_depths();
    roots_.cleared = fraction_depth_.all;
  }

  const Roots<Real>& roots() const { return roots_; }
  Degree<Real> degree() const { return degree_at(roots_.degree.at); }
  Word evaluations() const { return evaluations_; }
  Word depth() const { return depth_.all; }

  /// Takes nu, measured from the nearest resonance, as the start of its search.
  void set_degree(const Degree<Real>& nu) {
    const Word move = rint(rough(nu.offset.re) * 2.0) * 0.5;
    const Number offset = plus(nu.offset, -move);
    roots_.centre = nu.centre + move;
    roots_.side = select(is_negative(offset.re), Word(-1.0), Word(1.0));
    roots_.degree.at = square(offset);
  }

  /// Finds the level nearest the start, whatever its overtone. Returns the lanes that settled.
  Mask converge(const Real& tolerance, const Mask& active) {
    Mask sound = active;
    const auto residual = [&](const Number& principal, const Mask& lanes) {
      count(lanes);
      const HeunEquation<Real> equation = family_.at(principal);
      const Mask settled = settle(equation, lanes);
      sound = (lanes && settled) || (sound && !lanes);
      return mismatch(equation, roots_.angular.at, degree());
    };
    const Mask settled = secant_search(roots_.principal, residual, tolerance, active);
    return settled && sound;
  }

  /// Brings the two inner roots up to the last step of the search.
  void catch_up(const Mask& active) { settle(family_.at(roots_.principal.at), active); }

  /// One more step, on noisy numbers, which measure what rounding and truncation cost.
  Appraisal<Real> appraise(const Mask& active) {
    using Measured = Noisy<Real>;
    count(active);
    catch_up(active);
    const auto exact = [](const Number& z) { return Complex<Measured>(z.re, z.im); };
    const HeunFamily<Measured> family = family_.mapped(Measured::rounded_once);
    const HeunEquation<Measured> equation = family.at(exact(roots_.principal.at));
    const Complex<Measured> y =
        noisy_root(roots_.angular, spheroidal_residual(family.l, family.m, equation.c_squared,
                                                       exact(roots_.angular.at), angular_depth_));
    const Recurrence<Measured> recurrence(equation, family.l, equation.shift(y));
    const Degree<Measured> nu = degree_at(
        noisy_root(roots_.degree, recurrence.characteristic(degree_at(exact(roots_.degree.at)),
                                                            fraction_depth_, roots_.cleared)));
    return appraised(family.at(noisy_root(roots_.principal, mismatch(equation, y, nu))).omega);
  }

  /// One more step, with longer series. The error is the size of that step, which shows what the
  /// search and the shorter series left undone; it need not show the rounding.
  Appraisal<Real> confirm(const Mask& active) {
    for (Word* depth : {&depth_.all, &depth_.wide, &fraction_depth_.all, &fraction_depth_.wide,
                        &angular_depth_}) {
      constexpr double lengthening = 1.1;
      *depth = rint(*depth * lengthening) + 2.0;
    }
    count(active);
    const HeunEquation<Real> equation = family_.at(roots_.principal.at);
    const Mask settled = settle(equation, active);
    const Number step =
        mismatch(equation, roots_.angular.at, degree()) * inverse(roots_.principal.slope);
    roots_.principal.at = roots_.principal.at - step;
    const Number omega = family_.at(roots_.principal.at).omega;
    const Number change = select(settled, omega - equation.omega, omega);
    return {omega, {abs(change.re), abs(change.im)}};
  }

  /// Both centre + offset and centre - offset are roots, but at high l one of them lies so near a
  /// pole of the fraction that no arithmetic resolves it, and the condition is then wrong. That one
  /// shows by the fraction being far from zero.
  Mask on_hidden_side() const {
    constexpr double resolved = 1e-7;
    const HeunEquation<Real> equation = family_.at(roots_.principal.at);
    const Recurrence<Real> recurrence(equation, family_.l, equation.shift(roots_.angular.at));
    const Degree<Real> nu = degree();
    return !(norm(recurrence.fraction(nu, fraction_depth_)) <
             norm(nu.offset * nu.doubled(0)) * square(resolved));
  }

  void change_side(const Mask& lanes) { roots_.side = select(lanes, -roots_.side, roots_.side); }

  /// Whether the level is certain to be the one that this overtone at small mass turns into. That
  /// is so if the couplings are weak, as they then were at every smaller mass, and the level lies
  /// much nearer its uncoupled place than any other's.
  Mask weakly_coupled(const Word& overtone) const {
    constexpr double least_barrier = 0.1;  // in (nu + 1/2)^2; at zero the barrier is gone
    constexpr double most_coupling = 0.6;  // twice the size of the first-order change of nu
    constexpr double most_drift = 0.2;     // in units of the spacing of the levels
    const HeunEquation<Real> equation = family_.at(roots_.principal.at);
    const Number delta = uncoupled_degree(equation);
    const Word barrier = square(plus(delta, family_.l + 0.5)).re;
    const Word coupling = 4.0 * norm(equation.p * equation.chi) *
                          (barrier + norm(equation.epsilon)) * (barrier + norm(equation.tau));
    const Number drift = plus(equation.chi - delta, -(family_.l + 1.0 + overtone));
    return barrier > least_barrier &&
           coupling < square(most_coupling) * barrier * barrier * barrier &&
           norm(drift) < square(most_drift);
  }

 private:
  void count(const Mask& lanes) { evaluations_ = select(lanes, evaluations_ + 1.0, evaluations_); }

  /// nu - l, where nu (nu + 1) = E.
  Number uncoupled_degree(const HeunEquation<Real>& equation) const {
    const Word half = family_.l + 0.5;
    const Number shift = equation.shift(roots_.angular.at);
    return shift * inverse(plus(lane_sqrt(plus(shift, half * half)), half));
  }

  template <class T>
  Degree<T> degree_at(const Complex<T>& offset_squared) const {
    return {roots_.centre, lane_sqrt(offset_squared) * roots_.side};
  }

  void choose_depths() {
    const HeunEquation<Real> equation = family_.at(roots_.principal.at);
    const Real p2 = norm(equation.p);
    const Real chi2 = norm(equation.chi);
    const Real epsilon2 = norm(equation.epsilon);
    const Real tau2 = norm(equation.tau);
    const auto term_ratio = [&](double k) {
      return p2 * (chi2 + k * k) * (epsilon2 + k * k) * (tau2 + k * k) *
             (1 / square(square(k * k)));
    };
    const Real precision = lane_roundoff<Real>();
    depth_.all = depth_.wide = terms_needed(term_ratio, square(precision));
    // A row of the fraction weighs in with the square of its term.
    fraction_depth_.all = fraction_depth_.wide = terms_needed(term_ratio, precision);
    if constexpr (std::same_as<Real, BigFloat>) {
      constexpr int narrow_bits = 88;  // that a double-double is trusted with
      if (fits_double_double(roots_.principal.at.im)) {
        const Real coarse = ldexp(precision, narrow_bits);
        depth_.wide = std::max(roots_.cleared, terms_needed(term_ratio, square(coarse)));
        fraction_depth_.wide = std::max(roots_.cleared, terms_needed(term_ratio, coarse));
      }
    }
    angular_depth_ = spheroidal_depth(family_.l, equation.c_squared);
  }

  /// Converges the spheroidal eigenvalue and nu at one frequency.
  Mask settle(const HeunEquation<Real>& equation, const Mask& lanes) {
    const Mask settled = spheroidal_search(roots_.angular, family_.l, family_.m, equation.c_squared,
                                           angular_depth_, lanes);
    const Recurrence<Real> recurrence(equation, family_.l, equation.shift(roots_.angular.at));
    const auto characteristic = [&](const Number& offset_squared, const Mask& /*lanes*/) {
      return recurrence.characteristic(degree_at(offset_squared), fraction_depth_, roots_.cleared);
    };
    return secant_search(roots_.degree, characteristic, finest_tolerance<Real>(), settled);
  }

  /// chi - nu - t, less the nearest whole number.
  template <class T>
  Complex<T> mismatch(const HeunEquation<T>& equation, const Complex<T>& y,
                      const Degree<T>& nu) const {
    const Recurrence<T> recurrence(equation, family_.l, equation.shift(y));
    const Complex<T> phase = nu.offset + recurrence.defect(nu, depth_);
    const Word level = rint(rough(equation.chi.re) - rough(phase.re) - nu.centre) + nu.centre;
    return plus(equation.chi, -level) - phase;
  }

  HeunFamily<Real> family_;
  Roots<Real> roots_;
  Depth<Word> depth_;
  Depth<Word> fraction_depth_;
  Word angular_depth_;
  Word evaluations_ = Word(0.0);
};

}  // namespace quasibound::hypergeometric
