#include "numerics/formula/tape_runner.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace quasibound {
namespace {

/// The degree of a series that does not end.
constexpr int endless = 1 << 28;

template <class T>
[[gnu::noinline]] T leaf_value(const Expression::Node& node) {
  using Real = RealOf<T>;
  if (node.operation == Operation::literal) return convert<Real>(node.literal);
  if (node.operation == Operation::computed) {
    const WorkingPrecision precision(std::same_as<Real, BigFloat> ? precision_bits<Real>()
                                                                  : stand_in_bits);
    return convert<Real>(node.compute());
  }
  if constexpr (is_complex<T>) {
    return T(0, 1);
  } else {
    throw std::logic_error("a complex expression was evaluated in real arithmetic");
  }
}

template <class T>
[[gnu::always_inline]] inline T compute(const Tape::Step& step, const T* values) {
  switch (step.operation) {
    case Operation::negate:
      return -values[step.left];
    case Operation::add:
      return values[step.left] + values[step.right];
    case Operation::subtract:
      return values[step.left] - values[step.right];
    case Operation::multiply:
      return values[step.left] * values[step.right];
    case Operation::divide:
      return values[step.left] / values[step.right];
    case Operation::function:
      return elementary(step.function, values[step.left]);
    default:
      return leaf_value<T>(step.source.node());
  }
}

}  // namespace

template <class T>
TapeRunner<T>::TapeRunner(std::shared_ptr<const Tape> tape)
    : values_(tape->steps.size()), tape_(std::move(tape)) {
  for (const int index : tape_->constants)
    values_[index] = compute(tape_->steps[index], values_.data());
}

template <class T>
void TapeRunner<T>::jitter() {
  using Real = RealOf<T>;
  constexpr std::array<double, 3> units{1, -1, -2};
  std::size_t count = 0;
  for (const int index : tape_->constants) {
    T& value = values_[index] = compute(tape_->steps[index], values_.data());
    // A number as short as a float is taken to be exact.
    if (value == T(static_cast<float>(Point(to_double(value)).re))) continue;
    value += value * (epsilon<Real>() * units.at(count++ % units.size()));
  }
}

template <class T>
void TapeRunner<T>::bind(std::span<const T> inputs) {
  for (const int index : tape_->bound) {
    const Tape::Step& step = tape_->steps[index];
    values_[index] =
        step.operation == Operation::symbol ? inputs[step.left] : compute(step, values_.data());
  }
}

template <class T>
[[gnu::flatten]] const T& TapeRunner<T>::at(const T& r) {
  for (const int index : std::span(tape_->varying).first(tape_->varying_for_values)) {
    const Tape::Step& step = tape_->steps[index];
    values_[index] = step.operation == Operation::coordinate ? r : compute(step, values_.data());
  }
  return value(0);
}

template <class T>
void TapeRunner<T>::expand(const T& r, const T& scale) {
  scale_ = scale;
  velocity_ = -1;
  start_series(r, 1);
}

template <class T>
void TapeRunner<T>::expand_along(const T& r, int velocity) {
  velocity_ = tape_->results[velocity];
  start_series(r, endless);
}

template <class T>
void TapeRunner<T>::start_series(const T& r, int coordinate_degree) {
  degrees_.assign(values_.size(), 0);
  for (const int index : tape_->varying) {
    const Tape::Step& step = tape_->steps[index];
    values_[index] = step.operation == Operation::coordinate ? r : compute(step, values_.data());
    int& degree = degrees_[index];
    switch (step.operation) {
      case Operation::coordinate:
        degree = coordinate_degree;
        break;
      case Operation::negate:
        degree = degrees_[step.left];
        break;
      case Operation::add:
      case Operation::subtract:
        degree = std::max(degrees_[step.left], degrees_[step.right]);
        break;
      case Operation::multiply:
        degree = std::min(endless, degrees_[step.left] + degrees_[step.right]);
        break;
      case Operation::divide:
        degree = degrees_[step.right] == 0 ? degrees_[step.left] : endless;
        break;
      default:
        degree = endless;
    }
  }
  series_.resize(values_.size());
  for (std::size_t index = 0; index < values_.size(); ++index) {
    series_[index].assign(1, values_[index]);
  }
  terms_ = 1;
}

template <class T>
T TapeRunner<T>::next_coefficient(int index) const {
  const Tape::Step& step = tape_->steps[index];
  const int k = terms_;
  if (step.operation == Operation::coordinate) {
    return velocity_ < 0 ? scale_ : coefficient(series_[velocity_], k - 1) / k;
  }
  const Series<T>& left = series_[step.left];
  switch (step.operation) {
    case Operation::negate:
      return -left[k];
    case Operation::add:
      return coefficient(left, k) + coefficient(series_[step.right], k);
    case Operation::subtract:
      return coefficient(left, k) - coefficient(series_[step.right], k);
    case Operation::multiply:
      return product_coefficient(left, series_[step.right], k);
    case Operation::divide:
      return quotient_coefficient(left, series_[step.right], series_[index], k);
    default:
      return step.function == Elementary::sqrt ? root_coefficient(left, series_[index], k)
                                               : chain_coefficient(left, series_[step.right], k);
  }
}

template <class T>
void TapeRunner<T>::extend(int terms) {
  // A series that grows by many terms at once is allocated once.
  for (const int index : terms > terms_ + 4 ? std::span(tape_->varying) : std::span<const int>()) {
    series_[index].reserve(std::min(terms, degrees_[index] + 1));
  }
  for (; terms_ < terms; ++terms_) {
    bool growing = false;
    for (const int index : tape_->varying) {
      if (degrees_[index] < terms_) continue;
      series_[index].push_back(next_coefficient(index));
      growing = true;
    }
    if (!growing) terms_ = endless;
  }
}

template class TapeRunner<double>;
template class TapeRunner<DoubleDouble>;
template class TapeRunner<BigFloat>;
template class TapeRunner<Complex<double>>;
template class TapeRunner<Complex<DoubleDouble>>;
template class TapeRunner<Complex<BigFloat>>;

}  // namespace quasibound
