#include "numerics/algorithms/pade.hpp"

#include <numeric>

#include "numerics/numbers/fma_clones.hpp"

namespace quasibound {
namespace {

/// A solution other than zero of `count` homogeneous equations in count + 1 unknowns.
template <class Real>
QUASIBOUND_FMA_CLONES Series<Real> null_vector(std::vector<Series<Real>> rows) {
  const int count = static_cast<int>(rows.size());
  std::vector<int> columns(count + 1);
  std::iota(columns.begin(), columns.end(), 0);
  int rank = 0;
  for (; rank < count; ++rank) {
    int best_row = rank;
    int best_column = rank;
    // The choice of a pivot needs no more than the leading word.
    using Size = std::conditional_t<std::same_as<Real, BigFloat>, BigFloat, double>;
    Size largest(0);
    for (int row = rank; row < count; ++row) {
      for (int column = rank; column <= count; ++column) {
        if (Size size = abs(convert<Size>(rows[row][columns[column]])); size > largest) {
          largest = std::move(size);
          best_row = row;
          best_column = column;
        }
      }
    }
    if (largest == 0) break;
    std::swap(rows[rank], rows[best_row]);
    std::swap(columns[rank], columns[best_column]);
    const Real inverse = Real(1) / rows[rank][columns[rank]];
    for (int row = rank + 1; row < count; ++row) {
      const Real factor = rows[row][columns[rank]] * inverse;
      for (int column = rank + 1; column <= count; ++column) {
        rows[row][columns[column]] -= factor * rows[rank][columns[column]];
      }
    }
  }
  Series<Real> solution(count + 1, Real(0));
  solution[columns[rank]] = Real(1);
  for (int row = rank - 1; row >= 0; --row) {
    Real sum(0);
    for (int column = row + 1; column <= rank; ++column) {
      sum += rows[row][columns[column]] * solution[columns[column]];
    }
    solution[columns[row]] = -sum / rows[row][columns[row]];
  }
  return solution;
}

template <class Real>
Complex<Real> polynomial_at(const Series<Real>& a, const Complex<Real>& z) {
  if (z.im == Real(0)) return sum_at(a, z.re);
  Complex<Real> sum;
  for (int k = length(a) - 1; k >= 0; --k) sum = sum * z + a[k];
  return sum;
}

}  // namespace

template <class Real>
Complex<Real> Rational<Real>::at(const Complex<Real>& z) const {
  const Complex<Real> below = polynomial_at(denominator, z);
  constexpr double lowest_power = -1e6;  // the logarithm of a zero has to fit an int
  const int power = -static_cast<int>(std::max(log2_abs(below), lowest_power));
  return ldexp(polynomial_at(numerator, z), power) / ldexp(below, power);
}

template <class Real>
double Rational<Real>::pole_term(const Complex<Real>& z) const {
  constexpr int most_steps = 12;
  constexpr double settled_share = 1e-14;  // a few roundings of double
  const double reach = abs(to_double(z)) / 4;
  const Series<Real> slope = derivative(denominator);
  Complex<Real> pole = z;
  for (int step = 0; step < most_steps && length(denominator) > 1; ++step) {
    const Complex<Real> steepness = polynomial_at(slope, pole);
    const Complex<Real> change = polynomial_at(denominator, pole) / steepness;
    pole -= change;
    if (!(abs(to_double(pole - z)) < reach)) break;
    if (abs(to_double(change)) < settled_share * reach) {
      return abs(to_double(polynomial_at(numerator, pole) / steepness / (z - pole)));
    }
  }
  return 0;
}

template <class Real>
Rational<Real> pade(const Series<Real>& series, int numerator_degree, int denominator_degree) {
  std::vector<Series<Real>> rows(denominator_degree);
  for (int row = 0; row < denominator_degree; ++row) {
    rows[row].reserve(denominator_degree + 1);
    for (int column = 0; column <= denominator_degree; ++column) {
      rows[row].push_back(coefficient(series, numerator_degree + 1 + row - column));
    }
  }
  Series<Real> denominator = null_vector(std::move(rows));
  return {product(series, denominator, numerator_degree + 1), std::move(denominator)};
}

template struct Rational<double>;
template struct Rational<DoubleDouble>;
template struct Rational<BigFloat>;
template Rational<double> pade(const Series<double>&, int, int);
template Rational<DoubleDouble> pade(const Series<DoubleDouble>&, int, int);
template Rational<BigFloat> pade(const Series<BigFloat>&, int, int);

}  // namespace quasibound
