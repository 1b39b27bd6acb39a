#pragma once

// Short Taylor series of a tape's outputs at several complex places at once. The series are so
// short that an Evaluator spends its time on bookkeeping, which the places share here.

#include <array>
#include <functional>

#include "models/problem_evaluator.hpp"
#include "numerics/lanes/batch.hpp"

namespace quasibound {

template <class Real>
class FieldSeries {
 public:
  using Numbers = Complex<Batch<Real>>;

  explicit FieldSeries(const std::shared_ptr<const Tape>& tape);

  void bind(const SymbolValues<Real>& symbols);
  /// So many terms in t, where the coordinate is r + scale t.
  void expand(const Numbers& r, const Numbers& scale, int terms);
  /// That of a polynomial ends at its degree.
  const Series<Numbers>& series(int output) const { return series_[tape_->results[output]]; }

 private:
  void expand_each(const Numbers& r, const Numbers& scale, int terms);

  std::shared_ptr<const Tape> tape_;
  /// Its outputs are all the steps of the tape.
  Evaluator<Complex<Real>> steps_;
  std::vector<Series<Numbers>> series_;
  std::vector<int> degrees_;
  std::vector<Numbers> reciprocals_;  ///< of what a quotient's or a root's terms are divided by
};

extern template class FieldSeries<double>;
extern template class FieldSeries<DoubleDouble>;
extern template class FieldSeries<BigFloat>;

}  // namespace quasibound
