#pragma once

// Carries a level from a lighter field to a heavier one, by a predictor and a corrector.

#include "methods/heun/semiclassical.hpp"

namespace quasibound::heun {

/// The steps are in shares of the mass that has been reached.
struct MassPace {
  double first_step;
  double shortest_step;
  int most_steps;
};

template <class Word>
struct MassSteps {
  using Mask = MaskOf<Word>;
  using Level = SemiclassicalLevel<Word>;

  Level level{};
  Word share{};  ///< of the family's mass, at which the level stands

  /// Predicts and corrects. `correct(trial, share, lanes)` returns the miss of the prediction,
  /// below 1 for a step that counts, and may take lanes out, which then stay where they were.
  template <class Correct>
  Mask advance(const Word& goal, const Mask& lanes, const MassPace& pace, const Correct& correct) {
    Level before = level;
    Word earlier = share;
    Word step = share * pace.first_step;
    Mask active = lanes && share < goal;
    for (int count = 0; count < pace.most_steps && any(active); ++count) {
      const Word next = smaller(goal, share + step);
      Level trial = predicted(before, earlier, next);
      const Word miss = correct(trial, next, active);
      const Mask accepted = active && miss < 1.0;
      step = (next - share) * step_factor(miss);
      before.assign(accepted, level);
      level.assign(accepted, trial);
      earlier = select(accepted, share, earlier);
      share = select(accepted, next, share);
      active = active && share < goal && step > share * pace.shortest_step;
    }
    return lanes && share == goal;
  }

 private:
  /// The miss of a linear prediction goes as the square of the step. The factor is 1/3 to 2.
  static Word step_factor(const Word& miss) {
    constexpr double caution = 0.75;
    constexpr double least_miss = 0.12;
    constexpr double most_miss = 4;
    return caution / sqrt(select(miss < most_miss, miss, Word(most_miss)) + least_miss);
  }

  /// Linear in the mass for N, and for mu^2 t, which is constant for a light field.
  Level predicted(const Level& before, const Word& earlier, const Word& next) const {
    const Word lever = select(share > earlier, (next - share) / (share - earlier), Word(0.0));
    Level trial = level;
    trial.principal.at = level.principal.at + (level.principal.at - before.principal.at) * lever;
    for (const auto point : {&Level::inner, &Level::outer}) {
      trial.*point = level.*point * (square(share / next) * (lever + 1.0)) -
                     before.*point * (square(earlier / next) * lever);
    }
    return trial;
  }
};

/// A step counts if the root lands within a small share of the distance to any other, and if the
/// slope, which an unseen neighbour would change, stays much the same. The horizon has a ladder
/// of modes near Re sigma = 0, whose rungs are 1 apart in 2 sigma. An extremal one has a branch cut
/// there.
template <class Word>
Word exact_miss(const HeunFamily<Word>& family, const SecantRoot<Word>& guess,
                const SecantRoot<Word>& root) {
  constexpr double tolerated_miss = 0.02;
  constexpr double tolerated_slope_change = 0.25;
  const Complex<Word> two_sigma = family.at(root.at).two_sigma;
  const Word clearance = larger(family.gap * 0.5, abs(two_sigma.re) * 0.5 - family.gap);
  const Word in_rungs = norm(two_sigma - family.at(guess.at).two_sigma) / square(clearance);
  const Word in_spacings = norm((root.at - guess.at) * root.slope);
  const Word slope_change = norm(root.slope - guess.slope) / norm(guess.slope);
  return sqrt(larger(larger(in_rungs, in_spacings) * (1 / square(tolerated_miss)),
                     square(slope_change * (1 / square(tolerated_slope_change)))));
}

}  // namespace quasibound::heun
