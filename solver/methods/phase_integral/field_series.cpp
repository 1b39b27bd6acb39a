#include "methods/phase_integral/field_series.hpp"

#include <numeric>

#include "numerics/formula/tape_series.hpp"
#include "numerics/numbers/fma_clones.hpp"

namespace quasibound {
namespace {

std::shared_ptr<const Tape> with_every_step(const Tape& tape) {
  auto copy = std::make_shared<Tape>(tape);
  copy->results.resize(tape.steps.size());
  std::iota(copy->results.begin(), copy->results.end(), 0);
  return copy;
}

/// A quotient of batches is dear, so its reciprocal is kept.
template <class T>
T next_term(const Tape::Step& step, const std::vector<Series<T>>& all, const Series<T>& own,
            const T& reciprocal, int k) {
  return series_term(step, all, own, k,
                     [&](const T& x, const T& /*divisor*/) { return x * reciprocal; });
}

/// The values of all steps, and what the later terms of a quotient or a root are multiplied by.
template <class Real, class T = Complex<Batch<Real>>>
[[gnu::flatten]] QUASIBOUND_FMA_CLONES void set_first_terms(const Tape& tape, const T& r,
                                                            std::vector<T>& reciprocals,
                                                            std::vector<Series<T>>& all) {
  for (const int index : tape.varying) {
    const Tape::Step& step = tape.steps[index];
    T& value = all[index][0];
    if (step.operation == Operation::coordinate) {
      value = r;
    } else if (step.operation == Operation::function) {
      for (int place = 0; place < batch_size<Real>; ++place) {
        set_number(value, place, elementary(step.function, number_at(all[step.left][0], place)));
      }
      reciprocals[index] = T(0.5) / value;
    } else {
      if (step.operation == Operation::divide) reciprocals[index] = T(1) / all[step.right][0];
      value = next_term(step, all, all[index], reciprocals[index], 0);
    }
  }
}

template <class T>
[[gnu::flatten]] QUASIBOUND_FMA_CLONES void add_later_terms(const Tape& tape,
                                                            const std::vector<int>& degrees,
                                                            const std::vector<T>& reciprocals,
                                                            const T& scale, int terms,
                                                            std::vector<Series<T>>& all) {
  for (int k = 1; k < terms; ++k) {
    for (const int index : tape.varying) {
      if (degrees[index] < k) continue;
      const Tape::Step& step = tape.steps[index];
      all[index][k] = step.operation == Operation::coordinate
                          ? scale
                          : next_term(step, all, all[index], reciprocals[index], k);
    }
  }
}

}  // namespace

template <class Real>
FieldSeries<Real>::FieldSeries(const std::shared_ptr<const Tape>& tape)
    : tape_(tape),
      steps_(with_every_step(*tape)),
      series_(tape->steps.size(), Series<Numbers>(1)),
      reciprocals_(tape->steps.size()) {
  find_degrees(*tape, 1, degrees_);
}

template <class Real>
void FieldSeries<Real>::bind(const SymbolValues<Real>& symbols) {
  steps_.bind(std::vector<Complex<Real>>(symbols.begin(), symbols.end()));
  for (int index = 0; index < std::ssize(series_); ++index) {
    for (int place = 0; degrees_[index] == 0 && place < batch_size<Real>; ++place) {
      set_number(series_[index][0], place, steps_.value(index));
    }
  }
}

template <class Real>
void FieldSeries<Real>::expand(const Numbers& r, const Numbers& scale, int terms) {
  for (const int index : tape_->varying)
    series_[index].resize(std::min(terms, degrees_[index] + 1));
  if (tape_->loss_rate > 0) return expand_each(r, scale, terms);
  set_first_terms<Real>(*tape_, r, reciprocals_, series_);
  add_later_terms(*tape_, degrees_, reciprocals_, scale, terms, series_);
}

// A formula that cancels far out needs the bits that an Evaluator makes up.
template <class Real>
void FieldSeries<Real>::expand_each(const Numbers& r, const Numbers& scale, int terms) {
  for (int place = 0; place < batch_size<Real>; ++place) {
    steps_.expand(number_at(r, place), number_at(scale, place));
    steps_.extend(terms);
    for (const int index : tape_->results) {
      for (int k = 0; k < length(series_[index]); ++k) {
        set_number(series_[index][k], place, coefficient(steps_.series(index), k));
      }
    }
  }
}

template class FieldSeries<double>;
template class FieldSeries<DoubleDouble>;
template class FieldSeries<BigFloat>;

}  // namespace quasibound
