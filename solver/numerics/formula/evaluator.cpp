#include "numerics/formula/evaluator.hpp"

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

/// log2 of the largest coordinate at which a formula is ever asked for.
constexpr double largest_size = 280;

template <class To, class From>
To converted(const From& x) {
  if constexpr (is_complex<To>) {
    return convert_complex<RealOf<To>>(x);
  } else {
    return convert<To>(x);
  }
}

template <class T>
int wide_bits(const Tape& tape, double size) {
  const double lost = tape.loss_rate * (size > 1 ? std::min(size, largest_size) : 1);
  return filled_limbs(precision_bits<RealOf<T>>() + 8 + static_cast<int>(lost));
}

}  // namespace

template <class T>
template <class Work>
[[gnu::noinline]] void Evaluator<T>::widely(double size, const Work& work) {
  const WorkingPrecision precision(wide_bits<T>(*tape_, size));
  work(wide_.front());
}

template <class T>
[[gnu::noinline]] void Evaluator<T>::copy_wide_results() {
  for (const int index : tape_->results)
    values_[index] = converted<T>(wide_.front().values_[index]);
}

template <class T>
Evaluator<T>::Evaluator(std::shared_ptr<const Tape> tape, bool makes_up_losses)
    : tape_(std::move(tape)), values_(tape_->steps.size()) {
  if (makes_up_losses && tape_->loss_rate > 0) {
    {
      const WorkingPrecision precision(wide_bits<T>(*tape_, largest_size));
      wide_.push_back(Evaluator<Wide>(tape_, false));
    }
    for (const int index : tape_->constants)
      values_[index] = converted<T>(wide_.front().values_[index]);
    return;
  }
  for (const int index : tape_->constants) values_[index] = compute(tape_->steps[index]);
}

template <class T>
void Evaluator<T>::jitter() {
  using Real = RealOf<T>;
  if (!wide_.empty()) return;
  constexpr std::array<double, 3> units{1, -1, -2};
  std::size_t count = 0;
  for (const int index : tape_->constants) {
    T& value = values_[index] = compute(tape_->steps[index]);
    // A number as short as a float is taken to be exact.
    if (value == T(static_cast<float>(Point(to_double(value)).re))) continue;
    value += value * (epsilon<Real>() * units.at(count++ % units.size()));
  }
}

template <class T>
inline T Evaluator<T>::compute(const Tape::Step& step) const {
  switch (step.operation) {
    case Operation::negate:
      return -values_[step.left];
    case Operation::add:
      return values_[step.left] + values_[step.right];
    case Operation::subtract:
      return values_[step.left] - values_[step.right];
    case Operation::multiply:
      return values_[step.left] * values_[step.right];
    case Operation::divide:
      return values_[step.left] / values_[step.right];
    case Operation::function:
      return elementary(step.function, values_[step.left]);
    default:
      return leaf_value<T>(step.source.node());
  }
}

template <class T>
void Evaluator<T>::bind(std::span<const T> inputs) {
  if (!wide_.empty()) {
    widely(largest_size, [&](Evaluator<Wide>& wide) {
      std::vector<Wide> exact;
      for (const T& input : inputs) exact.push_back(converted<Wide>(input));
      wide.bind(exact);
    });
    return copy_wide_results();
  }
  for (const int index : tape_->bound) {
    const Tape::Step& step = tape_->steps[index];
    values_[index] = step.operation == Operation::symbol ? inputs[step.left] : compute(step);
  }
}

template <class T>
[[gnu::flatten]] const T& Evaluator<T>::at(const T& r) {
  if (!wide_.empty()) [[unlikely]] {
    widely(log2_abs(r), [&](Evaluator<Wide>& wide) { wide.at(converted<Wide>(r)); });
    copy_wide_results();
    return value(0);
  }
  for (const int index : std::span(tape_->varying).first(tape_->varying_for_values)) {
    const Tape::Step& step = tape_->steps[index];
    values_[index] = step.operation == Operation::coordinate ? r : compute(step);
  }
  return value(0);
}

template <class T>
void Evaluator<T>::expand(const T& r, const T& scale) {
  scale_ = scale;
  velocity_ = -1;
  start_series(r, 1);
}

template <class T>
void Evaluator<T>::expand_along(const T& r, int velocity) {
  velocity_ = tape_->results[velocity];
  start_series(r, endless);
}

template <class T>
void Evaluator<T>::start_series(const T& r, int coordinate_degree) {
  if (!wide_.empty()) {
    size_ = log2_abs(r);
    widely(size_, [&](Evaluator<Wide>& wide) {
      wide.scale_ = converted<Wide>(scale_);
      wide.velocity_ = velocity_;
      wide.start_series(converted<Wide>(r), coordinate_degree);
    });
    copy_wide_results();
    series_.resize(values_.size());
    for (const int index : tape_->results) series_[index].assign(1, values_[index]);
    return;
  }
  degrees_.assign(values_.size(), 0);
  for (const int index : tape_->varying) {
    const Tape::Step& step = tape_->steps[index];
    values_[index] = step.operation == Operation::coordinate ? r : compute(step);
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
T Evaluator<T>::next_coefficient(int index) const {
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
void Evaluator<T>::extend(int terms) {
  if (!wide_.empty()) {
    widely(size_, [&](Evaluator<Wide>& wide) { wide.extend(terms); });
    for (const int index : tape_->results) {
      const Series<Wide>& exact = wide_.front().series_[index];
      for (int k = length(series_[index]); k < length(exact); ++k)
        series_[index].push_back(converted<T>(exact[k]));
    }
    return;
  }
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

template class Evaluator<double>;
template class Evaluator<DoubleDouble>;
template class Evaluator<BigFloat>;
template class Evaluator<Complex<double>>;
template class Evaluator<Complex<DoubleDouble>>;
template class Evaluator<Complex<BigFloat>>;

}  // namespace quasibound
