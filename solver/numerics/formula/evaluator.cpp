#include "numerics/formula/evaluator.hpp"

#include <algorithm>

namespace quasibound {
namespace {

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

}  // namespace

template <class T>
int Evaluator<T>::wide_bits(double size) const {
  const double lost = tape()->loss_rate * (size > 1 ? std::min(size, largest_size) : 1);
  return filled_limbs(precision_bits<RealOf<T>>() + 8 + static_cast<int>(lost));
}

template <class T>
void Evaluator<T>::copy_values() {
  for (const int index : tape()->results)
    this->values_[index] = converted<T>(wide_->step_value(index));
}

template <class T>
void Evaluator<T>::copy_first_terms() {
  copy_values();
  this->series_.resize(this->values_.size());
  for (const int index : tape()->results) this->series_[index].assign(1, step_value(index));
}

template <class T>
Evaluator<T>::Evaluator(std::shared_ptr<const Tape> recorded) : Plain(std::move(recorded)) {
  if (tape()->loss_rate == 0) return;
  {
    const WorkingPrecision precision(wide_bits(largest_size));
    wide_.emplace(tape());
  }
  for (const int index : tape()->constants)
    this->values_[index] = converted<T>(wide_->step_value(index));
}

template <class T>
void Evaluator<T>::jitter() {
  if (!wide_) Plain::jitter();
}

template <class T>
void Evaluator<T>::bind(std::span<const T> inputs) {
  if (!wide_) return Plain::bind(inputs);
  {
    const WorkingPrecision precision(wide_bits(largest_size));
    std::vector<Wide> exact;
    for (const T& input : inputs) exact.push_back(converted<Wide>(input));
    wide_->bind(exact);
  }
  copy_values();
}

template <class T>
const T& Evaluator<T>::widely_at(const T& r) {
  {
    const WorkingPrecision precision(wide_bits(log2_abs(r)));
    wide_->at(converted<Wide>(r));
  }
  copy_values();
  return value(0);
}

template <class T>
std::vector<T> Evaluator<T>::at_each(std::span<const T> places) {
  if (!wide_) return Plain::at_each(places);
  std::vector<T> outputs;
  for (const T& r : places) {
    widely_at(r);
    for (const int index : tape()->results) outputs.push_back(step_value(index));
  }
  return outputs;
}

template <class T>
void Evaluator<T>::expand(const T& r, const T& scale) {
  if (!wide_) return Plain::expand(r, scale);
  {
    const WorkingPrecision precision(wide_bits(size_ = log2_abs(r)));
    wide_->expand(converted<Wide>(r), converted<Wide>(scale));
  }
  copy_first_terms();
}

template <class T>
void Evaluator<T>::expand_along(const T& r, int velocity) {
  if (!wide_) return Plain::expand_along(r, velocity);
  {
    const WorkingPrecision precision(wide_bits(size_ = log2_abs(r)));
    wide_->expand_along(converted<Wide>(r), velocity);
  }
  copy_first_terms();
}

template <class T>
void Evaluator<T>::extend(int terms) {
  if (!wide_) return Plain::extend(terms);
  {
    const WorkingPrecision precision(wide_bits(size_));
    wide_->extend(terms);
  }
  for (int output = 0; output < length(tape()->results); ++output) {
    const Series<Wide>& exact = wide_->series(output);
    Series<T>& own = this->series_[tape()->results[output]];
    for (int k = length(own); k < length(exact); ++k) own.push_back(converted<T>(exact[k]));
  }
}

template class Evaluator<double>;
template class Evaluator<DoubleDouble>;
template class Evaluator<BigFloat>;
template class Evaluator<Complex<double>>;
template class Evaluator<Complex<DoubleDouble>>;
template class Evaluator<Complex<BigFloat>>;

}  // namespace quasibound
