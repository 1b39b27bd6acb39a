#pragma once

// Carries a level from a lighter field to a heavier one, by a predictor and a corrector.

#include "methods/heun/shooting_search.hpp"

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
  Level before{};
  Word earlier{};  ///< the share of that level

  /// Predicts and corrects. `correct(trial, share, lanes)` returns the miss of the prediction,
  /// below 1 for a step that counts, and may take lanes out, which then stay where they were.
  template <class Correct>
  Mask advance(const Word& goal, const Mask& lanes, const MassPace& pace, const Correct& correct) {
    before = level;
    earlier = share;
    Word step = share * pace.first_step;
    Mask active = lanes && share < goal;
    for (int count = 0; count < pace.most_steps && any(active); ++count) {
      const Word next = smaller(goal, share + step);
      Level trial = predicted(next);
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

  /// For an exact level. Next to the superradiant threshold of a nearly extremal hole its frequency
  /// may stand still while N runs, and is then the one to extrapolate.
  void predict_frequency(const HeunFamily<Word>& family, const Word& next, Level& trial) const {
    constexpr double standing_share = 0.5;  // of the rate at which the mass grows
    const Complex<Word> omega = family.lightened(share).at(level.principal.at).omega;
    const Complex<Word> change = omega - family.lightened(earlier).at(before.principal.at).omega;
    const Mask stands = norm(change) < square(family.mass * (share - earlier) * standing_share);
    trial.principal.at =
        select(stands, family.lightened(next).principal_at(omega + change * lever_to(next)),
               trial.principal.at);
  }

 private:
  Word lever_to(const Word& next) const {
    return select(share > earlier, (next - share) / (share - earlier), Word(0.0));
  }

  /// The miss of a linear prediction goes as the square of the step. The factor is 1/3 to 2.
  static Word step_factor(const Word& miss) {
    constexpr double caution = 0.75;
    constexpr double least_miss = 0.12;
    constexpr double most_miss = 4;
    return caution / sqrt(select(miss < most_miss, miss, Word(most_miss)) + least_miss);
  }

  /// Linear in the mass for N, and for mu^2 t, which is constant for a light field.
  Level predicted(const Word& next) const {
    const Word lever = lever_to(next);
    Level trial = level;
    trial.principal.at = level.principal.at + (level.principal.at - before.principal.at) * lever;
    for (const auto point : {&Level::inner, &Level::outer}) {
      trial.*point = level.*point * (square(share / next) * (lever + 1.0)) -
                     before.*point * (square(earlier / next) * lever);
    }
    return trial;
  }
};

/// The distance in N from a root to the next one, within a small factor. That may be a level of the
/// well, or a mode of the horizon. Those form a ladder near Re sigma = 0, with rungs 1 apart in
/// 2 sigma, which on an extremal hole closes up to a branch cut. `least` is a distance in 2 sigma
/// that is taken to be free of them.
template <class Word>
Word root_clearance(const HeunFamily<Word>& family, const SecantRoot<Word>& root,
                    const Word& least = Word(0.0)) {
  const HeunEquation<Word> equation = family.at(root.at);
  const Word to_ladder =
      larger(larger(family.gap * 0.5, least), abs(equation.two_sigma.re) * 0.5 - family.gap);
  const Word rise =
      sqrt(norm(family.frequency_slope(equation, root.at))) * family.two_sigma_slope();
  return smaller(to_ladder / rise, 1.0 / sqrt(norm(root.slope)));
}

/// A step counts if the root lands within a small share of its clearance, and if the slope, which
/// an unseen neighbour would change, stays much the same.
template <class Word>
Word exact_miss(const SecantRoot<Word>& guess, const SecantRoot<Word>& root,
                const Word& clearance) {
  constexpr double tolerated_miss = 0.02;
  constexpr double tolerated_slope_change = 0.25;
  const Word slope_change = norm(root.slope - guess.slope) / norm(guess.slope);
  return larger(sqrt(norm(root.at - guess.at)) / (clearance * tolerated_miss),
                slope_change * (1 / square(tolerated_slope_change)));
}

/// The slope depends on the path, so a search starts far enough off to measure it.
template <class Word>
ShootingRoots<Word> displaced(ShootingRoots<Word> roots, const Word& offset) {
  roots.principal.at.re += offset;
  return roots;
}

}  // namespace quasibound::heun
