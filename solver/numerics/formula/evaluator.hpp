#pragma once

// Evaluates formulas to the precision of a type. One whose terms cancel far out, which its tape's
// loss rate says, is run in MPFR with as many more bits as it loses at the place in hand.

#include <optional>

#include "numerics/formula/tape_runner.hpp"

namespace quasibound {

/// The members are those of TapeRunner.
template <class T>
class Evaluator : private TapeRunner<T> {
  using Plain = TapeRunner<T>;

 public:
  explicit Evaluator(std::shared_ptr<const Tape> recorded);
  explicit Evaluator(const std::vector<Expression>& outputs,
                     const std::vector<std::string>& inputs = {})
      : Evaluator(std::make_shared<const Tape>(outputs, inputs)) {}

  using Plain::series;
  using Plain::step_value;
  using Plain::tape;
  using Plain::value;

  void bind(std::span<const T> inputs);
  const T& at(const T& r) { return wide_ ? widely_at(r) : Plain::at(r); }
  std::vector<T> at_each(std::span<const T> places);
  void jitter();
  void expand(const T& r, const T& scale);
  void expand_along(const T& r, int velocity);
  void extend(int terms);

 private:
  using Wide = std::conditional_t<is_complex<T>, Complex<BigFloat>, BigFloat>;

  /// The precision for a coordinate of this log2 size.
  int wide_bits(double size) const;
  const T& widely_at(const T& r);
  void copy_values();
  void copy_first_terms();

  std::optional<TapeRunner<Wide>> wide_;
  double size_ = 0;  ///< of the coordinate of the series in hand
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
