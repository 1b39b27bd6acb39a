#pragma once

// Labels a level of the equation in models/heun_problem.hpp. Level n is the one that overtone n of
// a light field turns into as its mass grows, and its charge in proportion. It is followed by the
// rule of methods/heun/semiclassical.hpp, whose steps are cheap and long. Where that rule may
// mislead, it is followed by the exact condition of methods/heun/matching.hpp.

#include "methods/heun/mass_steps.hpp"
#include "methods/heun/shooting_search.hpp"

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
    constexpr MassPace pace{.first_step = 2e-3, .shortest_step = 1e-6, .most_steps = 400};
    follow_rule();
    const Mask handed_over = follow_rule(steps_.share * retreat);
    const Mask found = move_to_root(steps_.level, steps_.share, handed_over);
    return steps_.advance(
        Word(1.0), found, pace, [&](Level& trial, const Word& share, Mask& lanes) {
          const SecantRoot<Word> guess = trial.principal;
          const Mask settled = move_to_root(trial, share, lanes);
          return select(settled, exact_miss(family_.lightened(share), guess, trial.principal),
                        Word(HUGE_VAL));
        });
  }

 private:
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
    const HeunFamily<Word> family = family_.lightened(share);
    Rule(family, overtone_).find_turning_points(level);
    ShootingSearch<Word> search(family, start_from(level, Mask(false)));
    const Mask settled = search.approach(lanes);
    level.principal = search.roots().principal;
    level.angular = search.roots().angular.at;
    return settled && search.stayed_on_level();
  }

  HeunFamily<Word> family_;
  Word overtone_;
  MassSteps<Word> steps_;
};

}  // namespace quasibound::heun
