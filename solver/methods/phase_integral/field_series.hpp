#pragma once

// Short Taylor series of a tape's outputs at several complex places at once. The series are so
// short that an Evaluator spends its time on bookkeeping, which the places share here.

#include <array>
#include <functional>

#include "models/problem_evaluator.hpp"

namespace quasibound {

/// One real number for each place: a vector register's worth of doubles, or one wider number.
template <class Real>
struct Batch {
  static constexpr int size = std::same_as<Real, double> ? 4 : 1;
  std::array<Real, size> at{};

  Batch() = default;
  // Copies go number by number, and so by whole registers. The default ones move half a register at
  // a time, which stalls the next load.
  Batch(const Batch& x) { *this = x; }
  Batch& operator=(const Batch& x) {
    for (int k = 0; k < size; ++k) at[k] = x.at[k];
    return *this;
  }
  ~Batch() = default;
  Batch(double x) { at.fill(Real(x)); }

  template <class Operation>
  static Batch each(const Batch& x, const Batch& y, Operation operation) {
    Batch result;
    for (int k = 0; k < size; ++k) result.at[k] = operation(x.at[k], y.at[k]);
    return result;
  }
  friend Batch operator+(const Batch& x, const Batch& y) { return each(x, y, std::plus{}); }
  friend Batch operator-(const Batch& x, const Batch& y) { return each(x, y, std::minus{}); }
  friend Batch operator*(const Batch& x, const Batch& y) { return each(x, y, std::multiplies{}); }
  friend Batch operator/(const Batch& x, const Batch& y) { return each(x, y, std::divides{}); }
  friend Batch operator-(const Batch& x) { return Batch() - x; }
  Batch& operator+=(const Batch& y) { return *this = *this + y; }
  Batch& operator-=(const Batch& y) { return *this = *this - y; }
};

template <class Real>
Complex<Real> number_at(const Complex<Batch<Real>>& z, int place) {
  return {z.re.at[place], z.im.at[place]};
}

template <class Real>
void set_number(Complex<Batch<Real>>& z, int place, const Complex<Real>& value) {
  z.re.at[place] = value.re;
  z.im.at[place] = value.im;
}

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
