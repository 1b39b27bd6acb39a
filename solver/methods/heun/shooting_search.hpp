#pragma once

// The search for a root of the condition in methods/heun/matching.hpp, from a semiclassical level.

#include "methods/heun/matching.hpp"
#include "methods/heun/semiclassical.hpp"

namespace quasibound::heun {

template <class Real>
struct ShootingRoots {
  SecantRoot<Real> principal;
  SecantRoot<Real> angular;  ///< the unknown of the field's angular equation
  MatchingPath<WordOf<Real>> path;

  /// The roots in another type.
  template <class Map>
  auto mapped(const Map& map) const -> ShootingRoots<decltype(map(principal.at.re))> {
    return {principal.mapped(map), angular.mapped(map), path};
  }
};

/// Where the search starts. For a narrow level all starts real, so that no imaginary part is larger
/// than the width will be.
template <class Word>
ShootingRoots<Word> start_from(const SemiclassicalLevel<Word>& level, const MaskOf<Word>& narrow) {
  // Of the way across the well in sqrt(t). The line on which a broad level oscillates is best known
  // near the outer turning point.
  const Word middle_share = select(narrow, Word(0.4), Word(0.8));
  constexpr double least_tilt = 0.5;  // keeps the path below the inner horizon
  const auto start = [&](const Complex<Word>& z) {
    return Complex<Word>(z.re, select(narrow, Word(0.0), z.im));
  };
  const auto on_path = [&](const Complex<Word>& t) {
    return select(narrow, Complex<Word>(sqrt(norm(t)), Word(0.0)), t);
  };
  Complex<Word> inner = on_path(level.inner);
  inner.im = select(inner.re < 0.0, smaller(inner.im, inner.re * least_tilt), inner.im);
  const Complex<Word> outer = on_path(level.outer);
  return {{start(level.principal.at), start(level.principal.slope)},
          {start(level.angular), {Word(1.0), Word(0.0)}},
          {inner, square(lane_sqrt(inner) * (1.0 - middle_share) + lane_sqrt(outer) * middle_share),
           outer, select(narrow, Word(1.0), Word(0.0))}};
}

/// A field converges its angular eigenvalue in the lanes that it is given, takes out those in which
/// it cannot, and shoots in the rest.
struct ScalarField {
  template <class Real>
  Mismatch<Real> mismatch(const HeunFamily<Real>& family, const HeunEquation<Real>& equation,
                          ShootingRoots<Real>& roots, int order, MaskOf<Real>& lanes) const {
    lanes = spheroidal_search(roots.angular, family.l, family.m, equation.c_squared,
                              spheroidal_depth(family.l, equation.c_squared), lanes);
    const Complex<Real> e = plus(equation.shift(roots.angular.at), family.l * (family.l + 1.0));
    const ScalarForm<Real> form{family.gap};
    return Matching<Real, ScalarForm<Real>>(equation, e, form, roots.path, order).mismatch(lanes);
  }
};

template <class Real, class Field>
class FieldSearch {
 public:
  using Number = Complex<Real>;
  using Word = WordOf<Real>;
  using Mask = MaskOf<Real>;

  FieldSearch(const HeunFamily<Real>& family, const ShootingRoots<Real>& roots,
              const Field& field = {})
      : family_(family), field_(field), start_(roots.principal), roots_(roots) {
    if constexpr (!std::same_as<LaneOf<Real>, double>) {
      order_ = 2 * (double_order * precision_bits<Real>() / (2 * precision_bits<double>()) + 1);
    }
  }

  const ShootingRoots<Real>& roots() const { return roots_; }
  Word evaluations() const { return evaluations_; }
  Word depth() const { return Word(1.0 * order_); }

  /// Finds the first digits, by default some seven of each part, with short series unless the path
  /// loses too many of them. Returns the lanes that settled.
  Mask approach(const Mask& active, const Word& tolerance = Word(1e-5),
                Convergence convergence = Convergence::each_part) {
    constexpr int short_order = 16;
    const ShootingRoots<Real> before = roots_;
    const Mask settled = search(Real(tolerance), short_order, active, convergence);
    const Mask again = active && !settled;
    if (!any(again)) return settled;
    roots_.principal = select(again, before.principal, roots_.principal);
    roots_.angular = select(again, before.angular, roots_.angular);
    return settled || search(Real(tolerance), order_, again, convergence);
  }

  /// For a broad level whose path loses digits, as it does when the inner horizon has caught the
  /// turning point. Tries wider turns about the horizons, and keeps the path with
  /// the least error.
  void widen_path(const Mask& active) {
    Complex<Word> best = roots_.path.inner;
    const Word radius = sqrt(norm(best));
    Word least = mismatch(roots_.principal.at, order_, active).error;
    for (const double angle : {-1.5, -2.0, -2.5}) {
      for (const double stretch : {1.0, 2.5, 6.0}) {
        roots_.path.inner = {radius * (stretch * std::cos(angle)),
                             radius * (stretch * std::sin(angle))};
        const Word error = mismatch(roots_.principal.at, order_, active).error;
        const Mask better = active && error < least;
        least = select(better, error, least);
        best = select(better, roots_.path.inner, best);
      }
    }
    roots_.path.inner = best;
  }

  Mask converge(const Real& tolerance, const Mask& active) {
    return search(tolerance, order_, active);
  }

  /// Steps with the slope that is known, until what is left to do is within the tolerance or is
  /// mere noise. The error is that of the last mismatch, and what the fall of the steps leaves to
  /// be expected. It is infinite if they do not fall.
  Appraisal<Real> appraise(const Word& tolerance, Mask active) {
    constexpr int most_steps = 10;
    constexpr double caution = 4;  // the steps do not fall quite evenly
    const Number reciprocal = inverse(roots_.principal.slope);
    Number& principal = roots_.principal.at;
    const Mask narrow = roots_.path.narrow > 0.0;
    const Word sensitivity = width_sensitivity();
    // All sizes are relative changes of the width.
    const auto size_of = [&](const Number& step) {
      return abs(step.re) * sensitivity + abs(step.im / principal.im);
    };
    Word noise(HUGE_VAL);
    Word remainder(HUGE_VAL);
    Word flux_error(0.0);
    Number last_step{};
    for (int count = 0; count < most_steps && any(active); ++count) {
      const Mismatch<Real> found = mismatch(principal, order_, active);
      const Number step = found.value * reciprocal;
      principal = select(active, principal - step, principal);
      noise = select(active, noise_in_principal(found.error) * sensitivity, noise);
      flux_error = select(active && narrow, found.flux_error, flux_error);
      const Word size = size_of(step);
      Word next = size * slope_deviation;
      if (count > 0) {
        // The steps fall by a complex factor, which may turn an error of Re N into one of Im N.
        const Word turned = size_of(step * step * inverse(last_step));
        next = larger(size * size / size_of(last_step),
                      select(abs(step.re) * sensitivity > noise, turned, Word(0.0)));
      }
      const Word left = select(next * 2.0 < size, next * caution, Word(HUGE_VAL));
      const Mask above_noise =
          size > (noise + flux_error) * 2.0;  // a step holds that of two mismatches
      remainder = select(active, select(above_noise, left, smaller(left, size)), remainder);
      last_step = step;
      active = active && remainder * stated_deviations > tolerance && above_noise;
    }
    const Word error = (noise + remainder) / sensitivity;
    const Word im_error = (noise + remainder + flux_error) * abs(principal.im);
    using Measured = Noisy<Real>;
    const Complex<Measured> uncertain =
        Complex<Measured>(principal.re, principal.im) + guessed<Measured>(0, {error, im_error});
    return appraised(family_.mapped(Measured::rounded_once).at(uncertain).omega);
  }

  /// One more step, with longer series. The error is the size of that step, and its noise.
  Appraisal<Real> confirm(const Mask& active) {
    constexpr int lengthening = 10;  // by one term in so many
    order_ += 2 * (order_ / (2 * lengthening) + 1);
    Number& principal = roots_.principal.at;
    const Number before = family_.at(principal).omega;
    const Mismatch<Real> found = mismatch(principal, order_, active);
    principal = principal - found.value * inverse(roots_.principal.slope);
    const HeunEquation<Real> equation = family_.at(principal);
    const Number omega = equation.omega;
    const Word noise = noise_in_principal(found.error);
    const Real re_noise =
        noise * taxicab_size(family_.frequency_slope(equation, roots_.principal.at));
    const Real im_noise = abs(omega.im) * (noise * width_sensitivity() + found.flux_error);
    return {omega, {abs(omega.re - before.re) + re_noise, abs(omega.im - before.im) + im_noise}};
  }

  /// Whether the root is the level that the search started from, and none of its neighbours.
  Mask stayed_on_level() const {
    constexpr double most_drift = 0.2;  // in spacings: twice the error of the semiclassical level
    return drift_of(roots_.principal.at) < most_drift;
  }

 private:
  Word drift_of(const Number& principal) const {
    return sqrt(norm(rough((principal - start_.at) * start_.slope)));
  }

  /// Adds the rounding of N and of the numbers of the equation to the error of a mismatch. A phase
  /// of about N + l half turns is in proportion to these.
  Word noise_in_principal(const Word& error) const {
    constexpr double roundings = 2;
    const Word roundoff = rough(lane_roundoff<Real>());
    const Word size = taxicab_size(roots_.principal.at);
    const Word in_spacings = error + (size + family_.l) * roundoff * roundings;
    return in_spacings * taxicab_size(inverse(roots_.principal.slope)) + size * roundoff * 2.0;
  }

  /// The relative change of the width for a unit of error in N. A narrow width errs in proportion
  /// to itself. It goes as a power of the binding energy, as sigma, which vanishes at the
  /// superradiant threshold, and at most as exp(4 pi sigma). Near extremality sigma is large, and
  /// that gives way to a power of it.
  Word width_sensitivity() const {
    constexpr double away_from_threshold = 10;
    const HeunEquation<Real> equation = family_.at(roots_.principal.at);
    const Number rise =
        family_.frequency_slope(equation, roots_.principal.at) * family_.two_sigma_slope();
    const Word relative_rise = taxicab_size(rise * inverse(equation.two_sigma));
    // Twice the 2 nu + 1 of a wave that goes as t^nu between the horizon and the well.
    const Word highest_power = (family_.l + 1.0 + taxicab_size(equation.epsilon)) * 4.0;
    const Word exponential =
        select(family_.gap > 0.0, taxicab_size(rise) * (2 * std::numbers::pi), Word(HUGE_VAL));
    const Word if_narrow =
        relative_rise + smaller(exponential, relative_rise * highest_power) + away_from_threshold;
    return select(roots_.path.narrow > 0.0, if_narrow, 1.0 / abs(rough(roots_.principal.at.im)));
  }

  Mask search(const Real& tolerance, int order, const Mask& active,
              Convergence convergence = Convergence::each_part) {
    const auto residual = [&](const Number& principal, const Mask& lanes) {
      return mismatch(principal, order, lanes).value;
    };
    return secant_search(roots_.principal, residual, tolerance, active, convergence);
  }

  /// Not a number where the angular eigenvalue is not found, where the noise is too much, or
  /// where the search has left for another level. That ends the search.
  Mismatch<Real> mismatch(const Number& principal, int order, const Mask& lanes) {
    constexpr double half_spacing = 0.5;
    constexpr double most_noise = 1e-4;  // in spacings; more would spoil the slope
    evaluations_ = select(lanes, evaluations_ + 1.0, evaluations_);
    Mask sound = lanes && drift_of(principal) < half_spacing;
    Mismatch<Real> result = field_.mismatch(family_, family_.at(principal), roots_, order, sound);
    result.value.re = select(sound && result.error < most_noise, result.value.re, Real(Word(NAN)));
    return result;
  }

  HeunFamily<Real> family_;
  Field field_;
  SecantRoot<Real> start_;
  ShootingRoots<Real> roots_;
  int order_ = double_order;
  Word evaluations_ = Word(0.0);
};

template <class Real>
using ShootingSearch = FieldSearch<Real, ScalarField>;

}  // namespace quasibound::heun
