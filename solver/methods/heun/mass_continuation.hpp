#pragma once

// Labels a level of the equation in models/heun_problem.hpp. Level n is the one that overtone n of
// a light field turns into as its mass grows, and its charge in proportion. It is followed by the
// rule of methods/heun/semiclassical.hpp, whose steps are cheap and long. Where that rule may
// mislead, it is followed by the exact condition of methods/heun/matching.hpp.

#include "methods/heun/mass_steps.hpp"

namespace quasibound::heun {

template <class Word>
class MassContinuation {
 public:
  using Mask = MaskOf<Word>;
  using Level = SemiclassicalLevel<Word>;
  using Rule = SemiclassicalRule<Word>;

  MassContinuation(const HeunFamily<Word>& family, const Word& overtone)
      : family_(family), overtone_(overtone) {}

  const Level& level() const { return steps_.level; }

  /// By the rule alone. Returns the lanes that arrive; the others stop where it may mislead.
  Mask follow_rule() { return follow_rule(Word(1.0)); }

  /// By the rule up to a mass well below the last that it reaches, and on by the exact condition.
  /// Returns the lanes that arrive.
  Mask follow_exactly() {
    constexpr double retreat = 0.92;  // of that mass
    constexpr MassPace pace{.first_step = 2e-3, .shortest_step = 1e-8, .most_steps = 1500};
    follow_rule();
    const Mask handed_over = follow_rule(steps_.share * retreat);
    const Mask found = move_to_root(steps_.level, steps_.share, handed_over);
    return steps_.advance(
        Word(1.0), found, pace, [&](Level& trial, const Word& share, Mask& lanes) {
          steps_.predict_frequency(family_, share, trial);
          const SecantRoot<Word> guess = trial.principal;
          const Mask settled = move_to_root(trial, share, lanes);
          return select(settled, exact_miss(guess, trial.principal, clearance(trial, share)),
                        Word(HUGE_VAL));
        });
  }

  /// For the last search after `follow_exactly`. The real axis keeps the digits of a narrow width.
  ShootingRoots<Word> exact_start() const {
    constexpr double widest = 1e-3;  // of the clearance, like the next
    constexpr double last_offset = 1e-4;
    const Word room = root_clearance(family_, level().principal);
    return displaced(start_from(level(), abs(level().principal.at.im) < room * widest),
                     room * last_offset);
  }

 private:
  /// Between a nearly extremal horizon and the well the waves go as t^nu, with nu (nu + 1) = E. If
  /// E > 0 a level passes the superradiant threshold smoothly, and may step over the ladder.
  Word clearance(const Level& level, const Word& share) const {
    constexpr double threshold_zone = 0.01;  // in K_+
    constexpr double ladder_zone = 5;        // in Re 2 sigma, over the gap and 1 + epsilon
    const HeunFamily<Word> family = family_.lightened(share);
    const HeunEquation<Word> equation = family.at(level.principal.at);
    const Word ladder = family.gap * ladder_zone * (abs(equation.epsilon.re) + 1.0);
    const Mask passes = equation.shift(level.angular).re + family.l * (family.l + 1.0) > 0.0 &&
                        abs(equation.two_sigma.re) > larger(ladder, abs(equation.two_sigma.im));
    return root_clearance(family, level.principal,
                          select(passes, threshold_zone / family.unit, Word(0.0)));
  }

  /// From hydrogen's level to a share of the mass.
  Mask follow_rule(const Word& goal) {
    constexpr double light_mass = 0.12;  // over l + 1/2: half of what removes a static barrier
    constexpr int rounds = 2;            // each takes the turning points a step further
    constexpr MassPace pace{.first_step = 0.2, .shortest_step = 1e-4, .most_steps = 100};
    steps_.share = smaller(goal, (family_.l + 0.5) * light_mass /
                                     larger(family_.mass, family_.mass - family_.repulsion));
    const Rule light(family_.lightened(steps_.share), overtone_);
    steps_.level = light.newtonian_level();
    for (int round = 0; round < rounds; ++round) light.correct(steps_.level, light.applies());
    return steps_.advance(goal, light.applies(), pace,
                          [&](Level& trial, const Word& share, Mask& lanes) {
                            const Rule rule(family_.lightened(share), overtone_);
                            const Word miss = rule.correct(trial, lanes);
                            lanes = lanes && !(miss < 1.0 && rule.misleads(steps_.level, trial));
                            return miss;
                          });
  }

  /// Replaces a level by the exact one beside it. Returns the lanes in which there is one.
  Mask move_to_root(Level& level, const Word& share, const Mask& lanes) const {
    constexpr double step_offset = 2e-3;  // of the clearance, like the next
    constexpr double tolerance = 1e-4;
    const HeunFamily<Word> family = family_.lightened(share);
    Rule(family, overtone_).find_turning_points(level);
    const Word room = root_clearance(family, level.principal);
    ShootingSearch<Word> search(family,
                                displaced(start_from(level, Mask(false)), room * step_offset));
    const Mask settled = search.approach(lanes, room * tolerance / sqrt(norm(level.principal.at)),
                                         Convergence::modulus);
    level.principal = search.roots().principal;
    level.angular = search.roots().angular.at;
    return settled && search.stayed_on_level();
  }

  HeunFamily<Word> family_;
  Word overtone_;
  MassSteps<Word> steps_;
};

}  // namespace quasibound::heun
