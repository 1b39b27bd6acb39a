#pragma once

// A level of the equation in models/heun_problem.hpp, however broad it is, by Bohr and Sommerfeld's
// rule with Langer's E + 1/4 (Phys. Rev. 51, 669) in the quartic P,
//
//   (1/pi) int_(t_2)^(t_3) sqrt(P)/D dt = n + 1/2,
//
// where t_0 ... t_3 are the roots of P. Above the barrier t_2 and t_3 are complex, and so is the
// level.
//
// At the top of the barrier t_1 and t_2 would meet. So E is given an imaginary part -gamma, which
// leads them past each other on the side of the decaying level, and the integral is carried back
// to gamma = 0 to first order. With the action B of the barrier, the rule then stands for
// Gamma(1/2 + i B) by Stirling's formula. That errs by less than a tenth of the spacing of the
// levels, except near the poles of the gamma function. These are modes of the barrier itself, with
// which a level may trade places. So it may where t_2 meets t_0 or the inner horizon, as it
// does for a heavy field that turns with a rapidly spinning hole.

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
  Complex<Word> displacement;  ///< of t_2 by gamma
  Complex<Word> innermost;     ///< t_0
  Complex<Word> split;         ///< (t_1 - t_0)/2, whose continuity tells those two apart
  Complex<Word> barrier;       ///< B = (1/pi) int_(t_1)^(t_2) sqrt(-P)/D dt

  /// Up to just above the top of the barrier.
  MaskOf<Word> is_narrow() const {
    constexpr double least_barrier = -0.1;
    return barrier.re > least_barrier;
  }

  void assign(const MaskOf<Word>& lanes, const SemiclassicalLevel& other) {
    using Level = SemiclassicalLevel;
    principal = select(lanes, other.principal, principal);
    for (const auto part : {&Level::angular, &Level::inner, &Level::outer, &Level::displacement,
                            &Level::innermost, &Level::split, &Level::barrier}) {
      this->*part = select(lanes, other.*part, this->*part);
    }
  }
};

template <class Word>
class SemiclassicalRule {
 public:
  using Number = Complex<Word>;
  using Mask = MaskOf<Word>;
  using Level = SemiclassicalLevel<Word>;

  /// gamma moves B by 1/4 to 1/2, and is small enough beside (l + 1/2)^2 for the first order.
  SemiclassicalRule(const HeunFamily<Word>& family, const Word& overtone)
      : family_(family),
        overtone_(overtone),
        gamma_(square(family.l + 0.5) / (family.l * 2.0 + 2.0)) {}

  /// The lanes in which the quadrature errs by less than a tenth of a spacing.
  Mask applies() const {
    constexpr double highest_multipole = 40;
    constexpr double highest_overtone = 100;
    return family_.l <= highest_multipole && overtone_ <= highest_overtone;
  }

  /// Hydrogen's level, with the turning points that the three highest powers of P give.
  Level newtonian_level() const {
    const Number one{Word(1.0), Word(0.0)};
    const Number principal = family_.principal_for(one * (family_.l + 1.0 + overtone_));
    const Number angular = one * spheroidal_slope<Word>(family_.l, family_.m);
    const Quartic p = quartic_of(family_.at(principal), angular);
    const Number sum = (p[3] + lane_sqrt(p[3] * p[3] - p[2] * p[4] * 4.0)) * -0.5;
    return {
        {principal, one}, angular, p[2] * inverse(sum), sum * inverse(p[4]), one, one, one, one};
  }

  /// Solves the rule from a predicted level. Returns the miss of the prediction, which is below 1
  /// if the level and its turning points cannot have been taken for others.
  Word correct(Level& level, const Mask& active) const {
    constexpr double tolerance = 0.005;  // in spacings, like the next
    constexpr double level_miss = 0.5;
    constexpr double turning_miss = 0.4;  // of the distance to the other roots of P
    const Level guess = level;
    Quartic p{};
    const auto residual = [&](const Number& principal, const Mask& lanes) {
      const HeunEquation<Word> equation = family_.at(principal);
      const Number angular =
          level.angular -
          spheroidal_residual(family_.l, family_.m, equation.c_squared, level.angular, Word(1.0));
      level.angular = select(lanes, angular, level.angular);
      const Quartic here = quartic_of(equation, angular);
      for (std::size_t k = 0; k < p.size(); ++k) p[k] = select(lanes, here[k], p[k]);
      for (Number* point : {&level.inner, &level.outer}) {
        *point = select(lanes, halley_step(p, *point), *point);
      }
      return plus(action<Stretch::well>(p, level.inner, level.outer), -0.5 - overtone_);
    };
    const Word spacings = sqrt(norm(level.principal.at * level.principal.slope));
    const Mask settled = secant_search(level.principal, residual, tolerance / spacings, active,
                                       Convergence::modulus);
    measure_barrier(p, level);
    level.displacement = times_i(level.inner * plus(level.inner, family_.gap)) *
                         inverse(recentred<2>(p, level.inner)[1]) * -gamma_;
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

  /// Moves the turning points from their predicted places to those of the level's N.
  void find_turning_points(Level& level) const {
    constexpr int halley_steps = 2;
    const Quartic p = quartic_of(family_.at(level.principal.at), level.angular);
    for (Number* point : {&level.inner, &level.outer}) {
      for (int step = 0; step < halley_steps; ++step) *point = halley_step(p, *point);
    }
  }

  /// Whether the true level may have traded places with another mode between these two.
  Mask misleads(const Level& before, const Level& after) const {
    return meets_barrier_modes(before.barrier, after.barrier) || meets_innermost_point(after) ||
           meets_inner_horizon(after) || is_displaced_too_far(after);
  }

 private:
  using Quartic = std::array<Number, 5>;
  enum class Stretch { well, barrier };

  /// The poles of Gamma(1/2 + i B) lie on the positive imaginary axis.
  static Mask meets_barrier_modes(const Number& before, const Number& after) {
    constexpr double clearance = 0.3;  // from here on they move the level by under 0.03 spacings
    return after.im > 0.0 && (abs(after.re) < clearance || after.re * before.re < 0.0);
  }

  /// Whether t_2 has come so near t_0 as to push it between the horizons.
  Mask meets_innermost_point(const Level& level) const {
    constexpr double clearance =
        0.025;  // of the gap; t_0 touches the inner horizon where K vanishes there
    return level.innermost.re > family_.gap * (clearance - 1);
  }

  /// Whether t_2 is near the inner horizon, where K then nearly vanishes.
  Mask meets_inner_horizon(const Level& level) const {
    constexpr double clearance = 0.35;  // of the gap
    return norm(plus(level.inner, family_.gap)) < square(family_.gap * clearance);
  }

  /// The first order in gamma fails once that moves t_2 about as far as t_0 or t_3 is from it.
  static Mask is_displaced_too_far(const Level& level) {
    constexpr double most_share = 0.9;  // up to here the level errs by under 0.15 spacings
    const Word room = smaller(norm(level.inner - level.innermost), norm(level.inner - level.outer));
    return norm(level.displacement) > room * square(most_share);
  }

  Quartic quartic_of(const HeunEquation<Word>& equation, const Number& angular) const {
    const Number e = plus(equation.shift(angular), square(family_.l + 0.5));
    return equation.quartic({e.re, e.im - gamma_}).coefficients();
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
      const Number d = t * plus(t, family_.gap);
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

  HeunFamily<Word> family_;
  Word overtone_;
  Word gamma_;
};

}  // namespace quasibound::heun
