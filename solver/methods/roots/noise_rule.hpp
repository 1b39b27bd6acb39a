#pragma once

// The rule for the secant steps on a quantisation condition, which knows its noise. Each step comes
// with an estimate of the error that is left, for the whole and for the imaginary part, so that no
// evaluation is spent on seeing that the search has ended.

#include "methods/condition.hpp"
#include "numerics/algorithms/secant.hpp"

namespace quasibound {

enum class SearchOutcome {
  converged,  ///< to the goal, or to the noise
  noisy,      ///< the slope is lost in the noise
  strayed,
  stalled,
};

template <class Real>
struct NoisyRoot : SecantRoot<Real> {
  SearchOutcome outcome = SearchOutcome::stalled;
  Noise<Real> noise{};  ///< of the root, from that of the condition and its own rounding
  Noise<Real> left{};   ///< what the iteration has left
  int evaluations = 0;
  /// Whether the last step but one has led to a smaller value than any before.
  bool borne_out = false;
};

template <class Real>
struct NoisySearch {
  Complex<Real> start;
  /// The first trial is this far below the start.
  Real offset;
  /// The root has to lie so near the seed.
  double radius = 0;
  /// Whether the root is exactly real.
  bool real = false;
  std::function<bool(const NoisyRoot<Real>&)> is_sharp;
};

template <class Real>
class NoiseRule {
 public:
  using Number = Complex<Real>;
  static constexpr int most_steps = 17;  // twice what a root takes from the edge of its radius

  /// Searches until the root is sharp, or as sharp as the noise allows.
  static NoisyRoot<Real> root_of(const Condition& condition, const Seed& seed,
                                 const Accuracy& accuracy, const NoisySearch<Real>& search) {
    NoiseRule rule(seed, search);
    const auto residual = [&](const Number& z, bool /*active*/) {
      return rule.noted(condition(Frequency<Real>(z, seed.unknown), accuracy));
    };
    secant_steps<Real>(rule.root_, residual, rule, true);
    return rule.root_;
  }

  bool trusts(int count, const Chord<Real>& chord) {
    const Noise<Real> sum = before_ + now_;
    const NoisyChord fresh{chord, sum * size_of(1 / chord.rise), sum.im / sum.whole};
    if (count > 1 && !(slope_error(fresh).whole < slope_error(chord_).whole)) return false;
    chord_ = fresh;
    return true;
  }

  Number step(int count, const Number& proposed) const {
    if (count == 0) return root_.at - search_.start;
    return search_.real ? proposed.re : proposed;
  }

  bool goes_on(int count, const Number& taken) {
    // Beyond this many radii a trial is not worth an evaluation.
    constexpr double farthest_trial = 2;
    if (count == 0) return true;
    if (count == 1 && !(chord_.noise.whole < slope_deviation)) return ends(SearchOutcome::noisy);
    if (!isfinite(taken)) return ends(SearchOutcome::stalled);
    const double distance = abs(to_double(root_.at) - seed_.value);
    if (distance > farthest_trial * search_.radius) return ends(SearchOutcome::strayed);
    estimate_errors(size_of(taken), count > 1);
    const bool at_noise = root_.left.whole <= root_.noise.whole && root_.left.im <= root_.noise.im;
    if (!at_noise && !search_.is_sharp(root_)) return true;
    return ends(distance > search_.radius ? SearchOutcome::strayed : SearchOutcome::converged);
  }

 private:
  /// A value or a step is taken for noise up to so many times the estimate of that.
  static constexpr double noise_margin = 4;

  struct NoisyChord : Chord<Real> {
    Noise<Real> noise{};  ///< relative
    /// How complex the condition is: 1, or the tiny share of its noise that is imaginary.
    Magnitude<Real> complexity = 1;
  };

  NoiseRule(const Seed& seed, const NoisySearch<Real>& search)
      : seed_(seed), search_(search), root_{{search.start - search.offset, 1}} {}

  Number noted(const Residual<Real>& residual) {
    const Magnitude<Real> height = size_of(residual.value).whole;
    root_.borne_out = ++root_.evaluations > 2 &&
                      (2 * height < lowest_ || height < noise_margin * residual.noise.whole);
    lowest_ = std::min(lowest_, height);
    before_ = std::exchange(now_, residual.noise);
    return residual.value;
  }

  void estimate_errors(const Noise<Real>& step, bool follows_step) {
    root_.noise = now_ * size_of(1 / root_.slope) +
                  size_of(root_.at) * resolution<Real>(precision_bits<Real>());
    root_.left = step * slope_error(chord_);
    // Steps that shrink more slowly than the spacing suggests have the last word.
    if (follows_step && step.whole > noise_margin * root_.noise.whole) {
      const auto shrinking = std::min<Magnitude<Real>>(step.whole / last_step_, 1);
      root_.left.whole = std::max(root_.left.whole, step.whole * shrinking);
    }
    last_step_ = step.whole;
  }

  /// The slope changes by about itself over half a spacing.
  Noise<Real> slope_error(const NoisyChord& chord) const {
    const Magnitude<Real> curvature = 2 / seed_.spacing;
    return chord.noise + (size_of(chord.from - root_.at) + size_of(chord.to - root_.at)) *
                             Noise<Real>{curvature, curvature * chord.complexity};
  }

  bool ends(SearchOutcome outcome) {
    root_.outcome = outcome;
    return false;
  }

  const Seed& seed_;
  const NoisySearch<Real>& search_;
  NoisyRoot<Real> root_;
  NoisyChord chord_{};
  Noise<Real> before_;  ///< of the last two values
  Noise<Real> now_;
  Magnitude<Real> lowest_ = HUGE_VAL;
  Magnitude<Real> last_step_ = 0;
};

}  // namespace quasibound
