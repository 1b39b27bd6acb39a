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
/// precision of its construction. Outside a function's domain the results are NaN.
template <class T>
class TapeRunner {
 public:
  explicit TapeRunner(std::shared_ptr<const Tape> tape);

  const std::shared_ptr<const Tape>& tape() const { return tape_; }

  /// Gives the inputs their values, and computes all that depends on them alone.
  void bind(std::span<const T> inputs);

  /// Moves to the coordinate r, and returns the first output.
  const T& at(const T& r);
  /// An output at the last coordinate.
  const T& value(int output) const { return values_[tape_->results[output]]; }

  /// All outputs at each of these coordinates in turn, far quicker than one by one.
  std::vector<T> at_each(std::span<const T> places) const;

  /// Any step of the tape at the last coordinate.
  const T& step_value(int step) const { return values_[step]; }

  /// Moves each constant that is not exact by a unit or two of its last place. A result that then
  /// changes depends on how its parameters were rounded.
  void jitter();

  /// Starts the series of all outputs in t, where the coordinate is r + scale * t.
  void expand(const T& r, const T& scale);
  /// Starts them in x, where the coordinate is r at x = 0 and dr/dx is the output `velocity`.
  void expand_along(const T& r, int velocity);
  /// Carries the series on to so many terms.
  [[gnu::flatten]] void extend(int terms);
  /// The series of an output. That of a polynomial ends at its degree.
  const Series<T>& series(int output) const { return series_[tape_->results[output]]; }

 protected:
  std::vector<T> values_;          ///< of each step
  std::vector<Series<T>> series_;  ///< of each step

 private:
  void start_series(const T& r, int coordinate_degree);
  T step_term(int index, int k) const;

  std::shared_ptr<const Tape> tape_;
  std::vector<int> degrees_;
  T scale_{};
  int velocity_ = -1;
  int terms_ = 0;
};

extern template class TapeRunner<double>;
extern template class TapeRunner<DoubleDouble>;
extern template class TapeRunner<BigFloat>;
extern template class TapeRunner<Complex<double>>;
extern template class TapeRunner<Complex<DoubleDouble>>;
extern template class TapeRunner<Complex<BigFloat>>;

}  // namespace quasibound
