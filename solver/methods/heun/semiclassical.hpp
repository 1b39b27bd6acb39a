#pragma once

// Labels a level of the equation in models/heun_problem.hpp, however broad it is. Level n is the
// one that overtone n of a light field turns into as the mass grows. What is followed here is the
// root of Bohr and Sommerfeld's rule with Langer's E + 1/4 in the quartic P,
//
//   (1/pi) int_(t_2)^(t_3) sqrt(P)/D dt = n + 1/2,
//
// where t_0 ... t_3 are the roots of P. Above the barrier t_2 and t_3 are complex, and so is the
// level. A step in the mass costs a fiftieth of one with the exact condition.
//
// At the top of the barrier t_1 and t_2 would meet. So E is given an imaginary part -gamma, which
// leads them past each other on the side of the decaying level, and the integral is carried back
// to gamma = 0 to first order. With the action B of the barrier, the rule then stands for
// Gamma(1/2 + i B) by Stirling's formula. That errs by less than a tenth of the spacing of the
// levels, except near the poles of the gamma function. These are modes of the barrier itself, with
// which a level may trade places. So it may where t_2 meets t_0, as it does for a heavy field
// that turns with a rapidly spinning hole. In both cases the level is left unlabelled.

#include "models/heun_problem.hpp"
#include "numerics/algorithms/spheroidal_lanes.hpp"
#include "numerics/lanes/polynomial.hpp"

namespace quasibound::heun {

template <class Word>
struct SemiclassicalLevel {
  SecantRoot<Word> principal;  ///< N, and the levels that a unit of N holds
  Complex<Word> angular;       ///< the y of numerics/algorithms/spheroidal_lanes.hpp
  Complex<Word> inner;         ///< t_2
  Complex<Word> outer;         ///< t_3
  Complex<Word> innermost;     ///< t_0
  Complex<Word> split;         ///< (t_1 - t_0)/2, whose continuity tells those two apart
  Complex<Word> barrier;       ///< B = (1/pi) int_(t_1)^(t_2) sqrt(-P)/D dt

  void assign(const MaskOf<Word>& lanes, const SemiclassicalLevel& other) {
    using Level = SemiclassicalLevel;
    principal = {select(lanes, other.principal.at, principal.at),
                 select(lanes, other.principal.slope, principal.slope)};
    for (const auto part : {&Level::angular, &Level::inner, &Level::outer, &Level::innermost,
                            &Level::split, &Level::barrier}) {
      this->*part = select(lanes, other.*part, this->*part);
    }
  }
};

template <class Word>
class MassContinuation {
 public:
  using Number = Complex<Word>;
  using Mask = MaskOf<Word>;
  using Level = SemiclassicalLevel<Word>;

  /// gamma moves B by 1/4 to 1/2, and is small enough beside (l + 1/2)^2 for the first order.
  MassContinuation(const HeunFamily<Word>& family, const Word& overtone)
      : family_(family),
        overtone_(overtone),
        gamma_(square(family.l + 0.5) / (family.l * 2.0 + 2.0)) {}

  /// Leaves the level at the family's mass, and returns the lanes in which it got there.
  Mask follow(Level& level) const {
    // Up to here the quadrature errs by less than a tenth of a spacing.
    constexpr double highest_multipole = 40;
    constexpr double highest_overtone = 100;
    constexpr double light_mass = 0.12;  // over l + 1/2: half of what removes a static barrier
    constexpr double first_step = 0.2;   // of the mass, like the next
    constexpr double shortest_step = 1e-4;
    constexpr int most_steps = 100;
    Mask sound = family_.l <= highest_multipole && overtone_ <= highest_overtone;
    Word share = smaller(Word(1.0), (family_.l + 0.5) * light_mass / family_.mass);
    const HeunFamily<Word> light = family_.lightened(share);
    level = newtonian_level(light);
    // Each round takes the turning points a step further.
    for (int round = 0; round < 2; ++round) correct(level, light, sound);

    Level before = level;
    Word share_before = share;
    Word step = share * first_step;
    Mask active = sound && share < 1.0;
    for (int count = 0; count < most_steps && any(active); ++count) {
      const Word next = smaller(Word(1.0), share + step);
      Level trial = predicted(before, share_before, level, share, next);
      const Word miss = correct(trial, family_.lightened(next), active);
      const Mask accepted = active && miss < 1.0;
      sound = sound && !(accepted && (meets_barrier_modes(level.barrier, trial.barrier) ||
                                      meets_innermost_point(trial)));
      step = (next - share) * step_factor(miss);
      before.assign(accepted, level);
      level.assign(accepted, trial);
      share_before = select(accepted, share, share_before);
      share = select(accepted, next, share);
      active = active && sound && share < 1.0 && step > share * shortest_step;
    }
    return sound && share == 1.0;
  }

 private:
  using Quartic = std::array<Number, 5>;
  enum class Stretch { well, barrier };

  /// The miss of a linear prediction goes as the square of the step. The factor is 1/3 to 2.
  static Word step_factor(const Word& miss) {
    constexpr double caution = 0.75;
    constexpr double least_miss = 0.12;
    constexpr double most_miss = 4;
    return caution / sqrt(select(miss < most_miss, miss, Word(most_miss)) + least_miss);
  }

  /// The poles of Gamma(1/2 + i B) lie on the positive imaginary axis.
  static Mask meets_barrier_modes(const Number& before, const Number& after) {
    constexpr double clearance = 0.3;  // from here on they move the level by under 0.03 spacings
    return after.im > 0.0 && (abs(after.re) < clearance || after.re * before.re < 0.0);
  }

  /// Whether t_2 has come so near t_0 as to push it between the horizons.
  static Mask meets_innermost_point(const Level& level) {
    constexpr double clearance = 0.05;  // t_0 touches the inner horizon where K vanishes there
    return level.innermost.re > clearance - 2;
  }

  /// Linear in the mass for N, and for mu^2 t, which is constant for a light field.
  static Level predicted(const Level& before, const Word& share_before, const Level& level,
                         const Word& share, const Word& next) {
    const Word lever =
        select(share > share_before, (next - share) / (share - share_before), Word(0.0));
    Level trial = level;
    trial.principal.at = level.principal.at + (level.principal.at - before.principal.at) * lever;
    for (const auto point : {&Level::inner, &Level::outer}) {
      trial.*point = level.*point * (square(share / next) * (lever + 1.0)) -
                     before.*point * (square(share_before / next) * lever);
    }
    return trial;
  }

  Quartic quartic_of(const HeunEquation<Word>& equation, const Number& angular) const {
    const Number e = plus(equation.shift(angular), square(family_.l + 0.5));
    return equation.quartic({e.re, e.im - gamma_});
  }

  /// Hydrogen's level, with the turning points that the three highest powers of P give.
  Level newtonian_level(const HeunFamily<Word>& family) const {
    const Number one{Word(1.0), Word(0.0)};
    const Number principal = family.principal_for(one * (family.l + 1.0 + overtone_));
    const Number angular = one * spheroidal_slope<Word>(family.l, family.m);
    const Quartic p = quartic_of(family.at(principal), angular);
    const Number sum = (p[3] + lane_sqrt(p[3] * p[3] - p[2] * p[4] * 4.0)) * -0.5;
    return {{principal, one}, angular, p[2] * inverse(sum), sum * inverse(p[4]), one, one, one};
  }

  static Number halley_step(const Quartic& p, const Number& t) {
    const Quartic local = recentred<3>(p, t);
    return t - local[0] * local[1] * inverse(local[1] * local[1] - local[0] * local[2]);
  }

  /// The action between two turning points, by the Gauss-Chebyshev rule in w = t^(1/4), which
  /// brings their very different sizes together.
  template <Stretch Over>
  Number action(const Quartic& p, const Number& from, const Number& to) const {
    constexpr int nodes = Over == Stretch::well ? 7 : 3;
    const Number first = lane_sqrt(lane_sqrt(from));
    const Number last = lane_sqrt(lane_sqrt(to));
    const Number middle = (first + last) * 0.5;
    const Number half = (last - first) * 0.5;
    // The phase of the integrand, near enough to choose the sign of its root.
    const Number phase = Over == Stretch::well ? Number(Word(1.0), Word(0.0))
                                               : times_i(square(half)) * (1.0 / norm(half));
    Number sum{Word(0.0), Word(0.0)};
#pragma GCC unroll 8
    for (int k = 0; k < nodes; ++k) {
      const double angle = (k + 0.5) * std::numbers::pi / nodes;
      const Number w = middle + half * std::cos(angle);
      const Number t = square(w * w);
      const Number d = t * plus(t, 2.0);
      const Number value = recentred<1>(p, t)[0];
      Number term = lane_sqrt(value * square(half * conj(phase) * (w * w * w) * inverse(d)));
      if constexpr (Over == Stretch::well) {
        term = term * plus(times_i(d * inverse(value)) * (gamma_ * -0.5), 1.0);
      }
      sum = sum + term * (std::sin(angle) * 4 / nodes);
    }
    return Over == Stretch::well ? sum : -times_i(sum * phase);
  }

  /// Finds t_0 and t_1 from the two lowest powers of P, and with it B.
  void measure_barrier(const Quartic& p, Level& level) const {
    const Number reciprocal = inverse(level.inner * level.outer);
    const Number scale = inverse(p[4]) * reciprocal;
    const Number product = p[0] * scale;
    const Number mean = (p[1] * scale + product * (level.inner + level.outer) * reciprocal) * -0.5;
    const Number split = lane_sqrt(mean * mean - product);
    level.split = select((split * conj(level.split)).re > 0.0, split, -split);
    level.innermost = mean - level.split;
    level.barrier = action<Stretch::barrier>(p, mean + level.split, level.inner);
  }

  /// Solves the rule from a predicted level. Returns the miss of the prediction, which is below 1
  /// if the level and its turning points cannot have been taken for others.
  Word correct(Level& level, const HeunFamily<Word>& family, const Mask& active) const {
    constexpr double tolerance = 0.005;  // in spacings, like the next
    constexpr double level_miss = 0.5;
    constexpr double turning_miss = 0.4;  // of the distance to the other roots of P
    const Level guess = level;
    Quartic p{};
    const auto residual = [&](const Number& principal, const Mask& lanes) {
      const HeunEquation<Word> equation = family.at(principal);
      const Number angular =
          level.angular -
          spheroidal_residual(family.l, family.m, equation.c_squared, level.angular, Word(1.0));
      level.angular = select(lanes, angular, level.angular);
      const Quartic here = quartic_of(equation, angular);
      for (std::size_t k = 0; k < p.size(); ++k) p[k] = select(lanes, here[k], p[k]);
      for (Number* point : {&level.inner, &level.outer}) {
        *point = select(lanes, halley_step(p, *point), *point);
      }
      return plus(action<Stretch::well>(p, level.inner, level.outer), -0.5 - overtone_);
    };
    const Mask settled =
        secant_search(level.principal, residual, tolerance / (family.l + 1.0 + overtone_), active,
                      Convergence::modulus);
    measure_barrier(p, level);
    Word miss = norm((level.principal.at - guess.principal.at) * level.principal.slope) *
                (1 / square(level_miss));
    for (const auto point : {&Level::inner, &Level::outer}) {
      // P''/2P' at a root is the sum of the inverse distances to the others.
      const Quartic local = recentred<3>(p, level.*point);
      miss = miss + norm((level.*point - guess.*point) * local[2]) /
                        (norm(local[1]) * square(turning_miss));
    }
    return select(settled, sqrt(miss), Word(HUGE_VAL));
  }

  HeunFamily<Word> family_;
  Word overtone_;
  Word gamma_;
};

}  // namespace quasibound::heun
