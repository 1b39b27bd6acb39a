#pragma once

// Labels a level of the equation in models/heun_problem.hpp. Level n is the one that overtone n of
// a light field turns into as the mass grows. It is followed by the rule of
// methods/heun/semiclassical.hpp, whose steps are cheap and long. Where that rule may mislead, it
// is followed by the exact condition of methods/heun/matching.hpp.

#include "methods/heun/shooting_search.hpp"

namespace quasibound::heun {

template <class Word>
class MassContinuation {
 public:
  using Number = Complex<Word>;
  using Mask = MaskOf<Word>;
  using Level = SemiclassicalLevel<Word>;
  using Rule = SemiclassicalRule<Word>;

  MassContinuation(const HeunFamily<Word>& family, const Word& overtone)
      : family_(family), overtone_(overtone) {}

  const Level& level() const { return level_; }

  /// By the rule alone. Returns the lanes that arrive; the others stop where it may mislead.
  Mask follow_rule() { return follow_rule(Word(1.0)); }

  /// By the rule up to a mass well below the last that it reaches, and on by the exact condition.
  /// Returns the lanes that arrive.
  Mask follow_exactly() {
    constexpr double retreat = 0.92;  // of that mass
    constexpr Pace pace{.first_step = 2e-3, .shortest_step = 1e-6, .most_steps = 400};
    follow_rule();
    const Mask handed_over = follow_rule(share_ * retreat);
    const Mask found = move_to_root(level_, share_, handed_over);
    return advance(Word(1.0), found, pace, [&](Level& trial, const Word& share, Mask& lanes) {
      const SecantRoot<Word> guess = trial.principal;
      const Mask settled = move_to_root(trial, share, lanes);
      return select(settled, exact_miss(guess, trial.principal, share), Word(HUGE_VAL));
    });
  }

 private:
  /// The steps are in shares of the mass that has been reached.
  struct Pace {
    double first_step;
    double shortest_step;
    int most_steps;
  };

  /// From hydrogen's level to a share of the mass.
  Mask follow_rule(const Word& goal) {
    constexpr double light_mass = 0.12;  // over l + 1/2: half of what removes a static barrier
    constexpr int rounds = 2;            // each takes the turning points a step further
    constexpr Pace pace{.first_step = 0.2, .shortest_step = 1e-4, .most_steps = 100};
    share_ = smaller(goal, (family_.l + 0.5) * light_mass / family_.mass);
    const Rule light(family_.lightened(share_), overtone_);
    level_ = light.newtonian_level();
    for (int round = 0; round < rounds; ++round) light.correct(level_, light.applies());
    return advance(goal, light.applies(), pace, [&](Level& trial, const Word& share, Mask& lanes) {
      const Word miss = Rule(family_.lightened(share), overtone_).correct(trial, lanes);
      lanes = lanes && !(miss < 1.0 && Rule::misleads(level_, trial));
      return miss;
    });
  }

  /// Predicts and corrects. `correct(trial, share, lanes)` returns the miss of the prediction,
  /// below 1 for a step that counts, and may take lanes out, which then stay where they were.
  template <class Correct>
  Mask advance(const Word& goal, const Mask& lanes, const Pace& pace, const Correct& correct) {
    Level before = level_;
    Word share_before = share_;
    Word step = share_ * pace.first_step;
    Mask active = lanes && share_ < goal;
    for (int count = 0; count < pace.most_steps && any(active); ++count) {
      const Word next = smaller(goal, share_ + step);
      Level trial = predicted(before, share_before, next);
      const Word miss = correct(trial, next, active);
      const Mask accepted = active && miss < 1.0;
      step = (next - share_) * step_factor(miss);
      before.assign(accepted, level_);
      level_.assign(accepted, trial);
      share_before = select(accepted, share_, share_before);
      share_ = select(accepted, next, share_);
      active = active && share_ < goal && step > share_ * pace.shortest_step;
    }
    return lanes && share_ == goal;
  }

  /// The miss of a linear prediction goes as the square of the step. The factor is 1/3 to 2.
  static Word step_factor(const Word& miss) {
    constexpr double caution = 0.75;
    constexpr double least_miss = 0.12;
    constexpr double most_miss = 4;
    return caution / sqrt(select(miss < most_miss, miss, Word(most_miss)) + least_miss);
  }

  /// Linear in the mass for N, and for mu^2 t, which is constant for a light field.
  Level predicted(const Level& before, const Word& share_before, const Word& next) const {
    const Word lever =
        select(share_ > share_before, (next - share_) / (share_ - share_before), Word(0.0));
    Level trial = level_;
    trial.principal.at = level_.principal.at + (level_.principal.at - before.principal.at) * lever;
    for (const auto point : {&Level::inner, &Level::outer}) {
      trial.*point = level_.*point * (square(share_ / next) * (lever + 1.0)) -
                     before.*point * (square(share_before / next) * lever);
    }
    return trial;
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

  /// A step counts if the root lands within a small share of the distance to any other, and if the
  /// slope, which an unseen neighbour would change, stays much the same. The horizon has a ladder
  /// of modes near Re sigma = 0, whose rungs are 1 apart in 2 sigma.
  Word exact_miss(const SecantRoot<Word>& guess, const SecantRoot<Word>& root,
                  const Word& share) const {
    constexpr double tolerated_miss = 0.02;
    constexpr double tolerated_slope_change = 0.25;
    const HeunFamily<Word> family = family_.lightened(share);
    const Number two_sigma = family.at(root.at).two_sigma;
    const Word clearance = larger(Word(1.0), abs(two_sigma.re) * 0.5 - 2.0);
    const Word in_rungs = norm(two_sigma - family.at(guess.at).two_sigma) / square(clearance);
    const Word in_spacings = norm((root.at - guess.at) * root.slope);
    const Word slope_change = norm(root.slope - guess.slope) / norm(guess.slope);
    return sqrt(larger(larger(in_rungs, in_spacings) * (1 / square(tolerated_miss)),
                       square(slope_change * (1 / square(tolerated_slope_change)))));
  }

  HeunFamily<Word> family_;
  Word overtone_;
  Level level_{};
  Word share_{};  ///< of the family's mass, at which the level stands
};

}  // namespace quasibound::heun
