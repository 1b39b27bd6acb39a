#pragma once

// Labels a level of the vector field of models/proca_equation.hpp. It starts as hydrogen's, of the
// principal number j + S + n + 1, and is followed by the exact condition as the mass grows.

#include "methods/heun/mass_steps.hpp"
#include "methods/heun/vector_field.hpp"

namespace quasibound::heun {

template <class Word>
class VectorContinuation {
 public:
  using Number = Complex<Word>;
  using Mask = MaskOf<Word>;

  VectorContinuation(const HeunFamily<Word>& family, const VectorField<Word>& field,
                     const Word& overtone)
      : family_(family), field_(field), overtone_(overtone) {}

  /// Returns the lanes that arrive at the mass of the family.
  Mask follow() {
    // Up to this mass over the root of 1 + min(j, l), the fine structure is under a tenth of a
    // spacing.
    constexpr double light_mass = 0.15;
    constexpr MassPace pace{.first_step = 0.4, .shortest_step = 1e-4, .most_steps = 150};
    const Word lesser = family_.l + smaller(field_.polarization, Word(0.0));
    steps_.share = smaller(Word(1.0), sqrt(lesser + 1.0) * light_mass / family_.mass);
    steps_.level = guide(steps_.share).newtonian_level();
    steps_.level.angular = {Word(1.0), Word(0.0)};
    const Mask found = move_to_root(steps_.level, steps_.share, steps_.share > 0.0);
    return steps_.advance(Word(1.0), found, pace,
                          [&](Level& trial, const Word& share, Mask& lanes) {
                            const Level guess = trial;
                            const Mask settled = move_to_root(trial, share, lanes);
                            return select(settled, miss(guess, trial, share), Word(HUGE_VAL));
                          });
  }

  /// For the last search.
  ShootingRoots<Word> start() const {
    return displaced(start_from(steps_.level, is_narrow(steps_.level)),
                     spacing(steps_.level) * last_offset);
  }

  Word evaluations() const { return evaluations_; }

 private:
  using Level = SemiclassicalLevel<Word>;

  /// In spacings.
  static constexpr double step_offset = 1e-3;
  static constexpr double last_offset = 1e-4;

  /// In N. The levels crowd below the superradiant threshold of a nearly extremal hole.
  static Word spacing(const Level& level) {
    return 1.0 / larger(Word(1.0), sqrt(norm(level.principal.slope)));
  }

  /// Such a scalar has no barrier. That of the vector lies a length or two outside the horizon.
  Mask is_s_wave() const { return family_.l + field_.polarization == 0.0; }

  /// The real axis still serves such a level, and no mode of the barrier or the horizon is near it.
  static Mask is_narrow(const Level& level) {
    constexpr double widest = 0.02;  // in spacings
    return abs(level.principal.at.im) < spacing(level) * widest;
  }

  /// The rule of a scalar with l = j + S, whose turning points lay out the path.
  SemiclassicalRule<Word> guide(const Word& share) const {
    HeunFamily<Word> scalar = family_.lightened(share);
    scalar.l = scalar.l + field_.polarization;
    return {scalar, overtone_};
  }

  /// Replaces a level by the exact one beside it. Returns the lanes in which there is one.
  Mask move_to_root(Level& level, const Word& share, const Mask& lanes) {
    constexpr double tolerance = 3e-4;  // in spacings
    const Number angular = std::exchange(level.angular, {Word(0.0), Word(0.0)});
    guide(share).find_turning_points(level);
    level.angular = angular;
    const Number barrier{Word(1.5), Word(-0.75)};
    level.inner = select(is_s_wave(), barrier * (1.0 / family_.unit), level.inner);
    VectorSearch<Word> search(
        family_.lightened(share),
        displaced(start_from(level, Mask(false)), spacing(level) * step_offset), field_);
    const Mask settled = search.approach(
        lanes, spacing(level) * tolerance / sqrt(norm(level.principal.at)), Convergence::modulus);
    level.principal = search.roots().principal;
    level.angular = search.roots().angular.at;
    evaluations_ += search.evaluations();
    return settled && search.stayed_on_level();
  }

  /// A narrow level can be taken for none but its neighbours in the well. The inner turning point
  /// must not be taken for another either.
  Word miss(const Level& guess, const Level& found, const Word& share) const {
    constexpr double tolerated_miss = 0.1;  // in spacings
    constexpr double turning_miss = 0.4;    // of its distance from the horizon
    const Word of_level = select(
        is_narrow(guess) && is_narrow(found),
        sqrt(norm(found.principal.at - guess.principal.at)) / (spacing(found) * tolerated_miss),
        exact_miss(guess.principal, found.principal,
                   root_clearance(family_.lightened(share), found.principal)));
    const Word moved = sqrt(norm(found.inner - guess.inner) / norm(guess.inner));
    return select(is_s_wave(), of_level, larger(of_level, moved * (1 / turning_miss)));
  }

  HeunFamily<Word> family_;
  VectorField<Word> field_;
  Word overtone_;
  MassSteps<Word> steps_;
  Word evaluations_ = Word(0.0);
};

}  // namespace quasibound::heun
