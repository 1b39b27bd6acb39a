#include "numerics/formula/tape_runner.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <stdexcept>

#include "numerics/formula/tape_series.hpp"

namespace quasibound {
namespace {

template <class T>
T leaf_value(const Expression::Node& node) {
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

/// use(the function of the two operands of a step that is no leaf).
template <class T, class Use>
[[gnu::always_inline]] inline auto with_operation(const Tape::Step& step, const Use& use) {
  switch (step.operation) {
    case Operation::negate:
      return use([](const T& x, const T& /*none*/) { return -x; });
    case Operation::add:
      return use(std::plus<T>());
    case Operation::subtract:
      return use(std::minus<T>());
    case Operation::multiply:
      return use(std::multiplies<T>());
    case Operation::divide:
      return use(std::divides<T>());
    default:
      return use([&](const T& x, const T& /*none*/) { return elementary(step.function, x); });
  }
}

/// The value of such a step.
template <class T>
[[gnu::always_inline]] inline T compute(const Tape::Step& step, const T* values) {
  return with_operation<T>(step, [&](const auto& operation) {
    return operation(values[step.left], values[std::max(step.right, 0)]);
  });
}

template <class T>
T constant_step(const Tape::Step& step, const T* values) {
  const Expression::Node& node = step.source.node();
  return node.left ? compute(step, values) : leaf_value<T>(node);
}

}  // namespace

template <class T>
TapeRunner<T>::TapeRunner(std::shared_ptr<const Tape> tape)
    : values_(tape->steps.size()), tape_(std::move(tape)) {
  for (const int index : tape_->constants)
    values_[index] = constant_step(tape_->steps[index], values_.data());
}

template <class T>
void TapeRunner<T>::jitter() {
  using Real = RealOf<T>;
  constexpr std::array<double, 3> units{1, -1, -2};
  std::size_t count = 0;
  for (const int index : tape_->constants) {
    T& value = values_[index] = constant_step(tape_->steps[index], values_.data());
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
std::vector<T> TapeRunner<T>::at_each(std::span<const T> places) const {
  constexpr std::size_t batch = 8;  // places that share the reading of a step
  std::vector<std::array<T, batch>> table(values_.size());
  for (std::size_t index = 0; index < table.size(); ++index) table[index].fill(values_[index]);
  std::vector<T> outputs;
  outputs.reserve(places.size() * tape_->results.size());
  for (std::size_t first = 0; first < places.size(); first += batch) {
    const auto own = places.subspan(first, std::min(batch, places.size() - first));
    for (const int index : std::span(tape_->varying).first(tape_->varying_for_values)) {
      const Tape::Step& step = tape_->steps[index];
      if (step.operation == Operation::coordinate) {
        std::ranges::copy(own, table[index].begin());
      } else {
        with_operation<T>(step, [&](const auto& operation) {
          const auto left = table[step.left];
          const auto right = table[std::max(step.right, 0)];
#pragma GCC unroll 8
          for (std::size_t k = 0; k < batch; ++k) table[index][k] = operation(left[k], right[k]);
        });
      }
    }
    for (std::size_t k = 0; k < own.size(); ++k) {
      for (const int index : tape_->results) outputs.push_back(table[index][k]);
    }
  }
  return outputs;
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
  start_series(r, endless_degree);
}

template <class T>
[[gnu::flatten]] void TapeRunner<T>::start_series(const T& r, int coordinate_degree) {
  find_degrees(*tape_, coordinate_degree, degrees_);
  for (const int index : tape_->varying) {
    const Tape::Step& step = tape_->steps[index];
    values_[index] = step.operation == Operation::coordinate ? r : compute(step, values_.data());
  }
  series_.resize(values_.size());
  for (std::size_t index = 0; index < values_.size(); ++index) {
    series_[index].assign(1, values_[index]);
  }
  terms_ = 1;
}

template <class T>
T TapeRunner<T>::step_term(int index, int k) const {
  const Tape::Step& step = tape_->steps[index];
  if (step.operation == Operation::coordinate) {
    return velocity_ < 0 ? scale_ : coefficient(series_[velocity_], k - 1) / k;
  }
  return series_term(step, series_, series_[index], k, std::divides<T>());
}

template <class T>
void TapeRunner<T>::extend(int terms) {
  // A series that grows by many terms at once is allocated once.
  for (const int index : terms > terms_ + 4 ? std::span(tape_->varying) : std::span<const int>()) {
    series_[index].reserve(std::min(terms, degrees_[index] + 1));
  }
  if (velocity_ < 0 && !tape_->has_slopes) {
    // No step waits for a later one, so each is carried to its end at once.
    for (const int index : tape_->varying) {
      const int count = std::min(terms, degrees_[index] + 1);
      for (int k = terms_; k < count; ++k) series_[index].push_back(step_term(index, k));
    }
    terms_ = std::max(terms_, terms);
  }
  for (; terms_ < terms; ++terms_) {
    bool growing = false;
    for (const int index : tape_->varying) {
      if (degrees_[index] < terms_) continue;
      series_[index].push_back(step_term(index, terms_));
      growing = true;
    }
    if (!growing) terms_ = endless_degree;
  }
}

template class TapeRunner<double>;
template class TapeRunner<DoubleDouble>;
template class TapeRunner<BigFloat>;
template class TapeRunner<Complex<double>>;
template class TapeRunner<Complex<DoubleDouble>>;
template class TapeRunner<Complex<BigFloat>>;

}  // namespace quasibound
