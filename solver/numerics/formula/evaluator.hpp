#pragma once

// Runs a Tape on numbers and on Taylor series, in any real or complex type.

#include <memory>
#include <span>
#include <vector>

#include "numerics/formula/tape.hpp"
#include "numerics/numbers/series.hpp"

namespace quasibound {

/// More terms than any polynomial has.
constexpr int any_degree = 1 << 20;

/// Holds scratch space, so each thread needs its own. For BigFloat it keeps the constants at the
/// precision of its construction. Outside a function's domain the results are NaN. A tape
/// with a loss rate is run in MPFR, with as many more bits as it loses at the place in hand.
template <class T>
class Evaluator {
 public:
  explicit Evaluator(std::shared_ptr<const Tape> tape) : Evaluator(std::move(tape), true) {}
  explicit Evaluator(const std::vector<Expression>& outputs,
                     const std::vector<std::string>& inputs = {})
      : Evaluator(std::make_shared<const Tape>(outputs, inputs)) {}

  const std::shared_ptr<const Tape>& tape() const { return tape_; }

  /// Gives the inputs their values, and computes all that depends on them alone.
  void bind(std::span<const T> inputs);

  /// Moves to the coordinate r, and returns the first output.
  const T& at(const T& r);
  /// An output at the last coordinate.
  const T& value(int output) const { return values_[tape_->results[output]]; }

  /// Any step of the tape there.
  const T& step_value(int step) const { return values_[step]; }

  /// Moves each constant that is not exact by a unit or two of its last place. A result that then
  /// changes depends on how its parameters were rounded.
  void jitter();

  /// Starts the series of all outputs in t, where the coordinate is r + scale * t.
  void expand(const T& r, const T& scale);
  /// Starts them in x, where the coordinate is r at x = 0 and dr/dx is the output `velocity`.
  void expand_along(const T& r, int velocity);
  /// Carries the series on to so many terms.
  void extend(int terms);
  /// The series of an output. That of a polynomial ends at its degree.
  const Series<T>& series(int output) const { return series_[tape_->results[output]]; }

 private:
  template <class>
  friend class Evaluator;
  using Wide = std::conditional_t<is_complex<T>, Complex<BigFloat>, BigFloat>;

  Evaluator(std::shared_ptr<const Tape> tape, bool makes_up_losses);
  /// Calls work(wide evaluator) with the bits that a coordinate of this log2 size needs.
  template <class Work>
  void widely(double size, const Work& work);
  void copy_wide_results();

  T compute(const Tape::Step& step) const;
  void start_series(const T& r, int coordinate_degree);
  T next_coefficient(int index) const;

  std::shared_ptr<const Tape> tape_;
  std::vector<T> values_;
  std::vector<Series<T>> series_;
  std::vector<int> degrees_;
  T scale_{};
  int velocity_ = -1;
  int terms_ = 0;
  std::vector<Evaluator<Wide>> wide_;  ///< one, if the tape has a loss rate
  double size_ = 0;                    ///< of the coordinate of the series in hand
};

/// The value of an expression that holds no symbol and no coordinate.
template <class T>
T constant_value(const Expression& x) {
  return Evaluator<T>(std::vector{x}).value(0);
}

/// The same for a real constant whose terms may cancel: it is computed in a wider type.
template <class Real>
Real widely_computed(const Expression& x) {
  if constexpr (std::same_as<Real, double>) return to_double(constant_value<DoubleDouble>(x));
  BigFloat wide;
  {
    const WorkingPrecision precision(filled_limbs(precision_bits<Real>() + 64));
    wide = constant_value<BigFloat>(x);
  }
  return convert<Real>(wide);
}

extern template class Evaluator<double>;
extern template class Evaluator<DoubleDouble>;
extern template class Evaluator<BigFloat>;
extern template class Evaluator<Complex<double>>;
extern template class Evaluator<Complex<DoubleDouble>>;
extern template class Evaluator<Complex<BigFloat>>;

}  // namespace quasibound
