#pragma once

// The secant method on a quantisation condition, aware of its noise. Each step comes with an
// estimate of the error that is left, for the whole and for the imaginary part, so that no
// evaluation is spent on seeing that the search has ended.

#include "methods/condition.hpp"

namespace quasibound {

enum class SearchOutcome {
  converged,  ///< to the goal, or to the noise
  noisy,      ///< the slope is lost in the noise
  strayed,
  stalled,
};

template <class Real>
class Secant {
 public:
  using Number = Complex<Real>;

  /// `real` says that the root is exactly real.
  Secant(const Condition& condition, const Seed& seed, const Accuracy& accuracy, bool real)
      : condition_(condition), seed_(seed), accuracy_(accuracy), real_(real) {}

  /// From `start` and a second point `offset` below it, until is_small(error) holds. The root has
  /// to stay within `radius` of the seed.
  template <class IsSmall>
  SearchOutcome run(const Number& start, const Real& offset, double radius,
                    const IsSmall& is_small) {
    constexpr int most_steps = 16;
    constexpr double noisiest_slope = 1.0 / 32;
    Sample before = sample(start - offset);
    root = start;
    Magnitude<Real> last_size = 0;
    Magnitude<Real> lowest = size_of(before.residual.value).whole;
    for (int count = 0; count < most_steps; ++count) {
      const Sample now = sample(root);
      const Magnitude<Real> height = size_of(now.residual.value).whole;
      borne_out = count > 0 && (2 * height < lowest || height < 4 * now.residual.noise.whole);
      lowest = std::min(lowest, height);
      const Chord fresh = chord_between(before, now);
      if (count == 0 && !(fresh.noise.whole < noisiest_slope)) return SearchOutcome::noisy;
      if (count == 0 || slope_error(fresh).whole < slope_error(chord_).whole) chord_ = fresh;
      const Number step = correction(now.residual.value);
      if (!isfinite(step)) return SearchOutcome::stalled;
      root += step;
      before = now;
      if (abs(to_double(root) - seed_.value) > 2 * radius) return SearchOutcome::strayed;
      noise = now.residual.noise * size_of(1 / chord_.slope) +
              size_of(root) * resolution<Real>(precision_bits<Real>());
      left = size_of(step) * slope_error(chord_);
      // Steps that shrink more slowly than the spacing suggests have the last word.
      const Magnitude<Real> size = size_of(step).whole;
      if (size > 4 * noise.whole && count > 0)
        left.whole = std::max(left.whole, size * std::min<Magnitude<Real>>(size / last_size, 1));
      last_size = size;
      if (is_small(left) || (left.whole <= noise.whole && left.im <= noise.im)) {
        return abs(to_double(root) - seed_.value) > radius ? SearchOutcome::strayed
                                                           : SearchOutcome::converged;
      }
    }
    return SearchOutcome::stalled;
  }

  Number correction(const Number& value) const {
    const Number step = -value / chord_.slope;
    return real_ ? step.re : step;
  }
  const Number& slope() const { return chord_.slope; }

  Number root;
  Noise<Real> noise;  ///< of the root, from that of the condition and its own rounding
  Noise<Real> left;   ///< what the iteration has left
  int evaluations = 0;
  /// Whether the last step but one has led to a smaller value than any before.
  bool borne_out = false;

 private:
  struct Sample {
    Number z;
    Residual<Real> residual;
  };
  struct Chord {
    std::array<Number, 2> ends;
    Number slope;
    Noise<Real> noise;  ///< relative
    /// How complex the condition is: 1, or the tiny share of its noise that is imaginary.
    Magnitude<Real> complexity = 1;
  };

  Sample sample(const Number& z) {
    ++evaluations;
    return {z, condition_(Frequency<Real>(z, seed_.unknown), accuracy_)};
  }

  static Chord chord_between(const Sample& a, const Sample& b) {
    const Number rise = b.residual.value - a.residual.value;
    const Noise<Real> sum = a.residual.noise + b.residual.noise;
    return {{a.z, b.z}, rise / (b.z - a.z), sum * size_of(1 / rise), sum.im / sum.whole};
  }

  /// The slope changes by about itself over half a spacing.
  Noise<Real> slope_error(const Chord& chord) const {
    const Magnitude<Real> curvature = 2 / seed_.spacing;
    return chord.noise + (size_of(chord.ends[0] - root) + size_of(chord.ends[1] - root)) *
                             Noise<Real>{curvature, curvature * chord.complexity};
  }

  const Condition& condition_;
  const Seed& seed_;
  Accuracy accuracy_;
  bool real_;
  Chord chord_;
};

}  // namespace quasibound
