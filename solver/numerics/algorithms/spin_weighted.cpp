#include "numerics/algorithms/spin_weighted.hpp"

#include <numbers>
#include <vector>

#include "numerics/algorithms/homotopy.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// The operator j(j + 1) - c^2 z^2 + 2 c s z in the spin-weighted spherical harmonics of degree j.
/// It is symmetric and has five diagonals, as z has three (Cook and Zalutskiy, Phys. Rev. D 90,
/// 124021, section II):
///
///   <j|z|j> = -m s / (j (j + 1)),    <j - 1|z|j>^2 = (j^2 - m^2)(j^2 - s^2) / (j^2 (4 j^2 - 1)).
template <class Real>
class HarmonicMatrix {
 public:
  using Number = Complex<Real>;

  /// With the degrees that the working precision needs up to this |c|.
  HarmonicMatrix(int s, int l, int m, double largest)
      : s_(s), lowest_(std::max(std::abs(m), std::abs(s))), own_(l - lowest_) {
    const int size = own_ + 1 + degrees_above(l, largest);
    z_.reserve(size + 2);
    for (int row = 0; row < size + 2; ++row) {
      const double j = lowest_ + row;
      z_.push_back({Real(-1.0 * m * s) / Real(j * (j + 1)),
                    sqrt(Real((j * j - m * m) * (j * j - s * s)) / Real(j * j * (4 * j * j - 1)))});
    }
    rows_.resize(size);
  }

  void set_argument(const Number& c) {
    const Number linear = c * (2.0 * s_);
    const Number quadratic = c * c;
    for (int row = 0; row < std::ssize(rows_); ++row) {
      const auto& [middle, below] = z_[row];
      const auto& [next, above] = z_[row + 1];
      rows_[row] = {linear * middle - quadratic * (square(below) + square(middle) + square(above)) +
                        unperturbed(row),
                    (linear - quadratic * (middle + next)) * above,
                    -quadratic * (above * z_[row + 2].below)};
    }
  }

  /// det(H - E), with a slope near 1 at small c. The rows are eliminated from both ends towards
  /// that of l, whose pivot is the one that may vanish.
  Number determinant(const Number& eigenvalue) {
    work_ = rows_;
    Number product = 1;
    negative_pivots_ = 0;
    const auto eliminate = [&](int row, int next, const Number& near, const Number& far) {
      const Number pivot = work_[row].diagonal - eigenvalue;
      negative_pivots_ += pivot.re < 0 ? 1 : 0;
      product = product * pivot / (unperturbed(row) - unperturbed(own_));
      const Number reciprocal = inverse(pivot);
      const Number share = near * reciprocal;
      work_[next].diagonal -= share * near;
      const int beyond = 2 * next - row;
      if (beyond < 0 || (row < own_ && beyond > own_)) return;
      work_[beyond].diagonal -= far * far * reciprocal;
      work_[std::min(next, beyond)].first -= share * far;
    };
    for (int row = static_cast<int>(rows_.size()) - 1; row > own_; --row)
      eliminate(row, row - 1, work_[row - 1].first, work_[std::max(row - 2, 0)].second);
    for (int row = 0; row < own_; ++row)
      eliminate(row, row + 1, work_[row].first, work_[row].second);
    negative_pivots_ += work_[own_].diagonal.re < eigenvalue.re ? 1 : 0;
    return product * (eigenvalue - work_[own_].diagonal);
  }

  /// For a real c, how many eigenvalues lie below this one, less those of lower l. The negative
  /// pivots count them, by Sylvester's law of inertia.
  int surplus_below(const Real& eigenvalue) {
    determinant(Number(eigenvalue));
    return negative_pivots_ - own_;
  }

 private:
  struct Cosine {
    Real middle;
    Real below;
  };
  /// An entry on the diagonal, and the two to its right.
  struct Row {
    Number diagonal;
    Number first;
    Number second;
  };

  double unperturbed(int row) const { return (lowest_ + row) * (lowest_ + row + 1.0); }

  /// From a bound on the components of the eigenvector, whose squares enter the eigenvalue.
  int degrees_above(int l, double c) const {
    const double linear = c * std::abs(s_);
    const long double goal = std::ldexp(1.0L, -precision_bits<Real>() / 2 - 1);
    long double last = 1;
    long double before = 0;
    int k = 0;
    while (std::max(last, before * c) > goal) {
      ++k;
      const double gap = std::max(k * (2.0 * l + k + 1) - c * c - 2 * linear, 1.0);
      const double near = linear + c * c * std::abs(s_) / (l + k);
      before = std::exchange(last, std::min((near * last + c * c / 4 * before) / gap, 1.0L));
    }
    return k;
  }

  int s_;
  int lowest_;
  int own_;
  int negative_pivots_ = 0;
  std::vector<Cosine> z_;
  std::vector<Row> rows_;
  std::vector<Row> work_;
};

template <class Real>
bool settle_eigenvalue(HarmonicMatrix<Real>& matrix, const Complex<Real>& c, SecantRoot<Real>& root,
                       const Real& tolerance) {
  matrix.set_argument(c);
  const auto residual = [&](const Complex<Real>& trial, bool /*active*/) {
    return matrix.determinant(trial);
  };
  return secant_search(root, residual, tolerance, true, Convergence::modulus);
}

SecantRoot<double> followed_spin_weighted(int s, int l, int m, const Point& c) {
  // The neighbours start at least 4 away, and |d^2 E/dc^2| is about 1.
  constexpr double longest_stride = 0.6;
  constexpr double shortest_stride = 1e-4;
  constexpr double tolerated_miss = 0.4;
  constexpr double passing_error = 1e-2;
  const double size = sqrt(norm(c));
  const double start = l * (l + 1.0);
  HarmonicMatrix<double> matrix(s, l, m, size);
  const auto correct = [&](double share, SecantRoot<double>& trial, const Point& /*last*/) {
    const Point predicted = trial.at;
    const double tolerance = share == 1 ? finest_tolerance<double>() : passing_error / start;
    return settle_eigenvalue(matrix, c * share, trial, tolerance) &&
           norm(trial.at - predicted) < square(tolerated_miss);
  };
  const Strides strides{longest_stride / size, longest_stride / size, shortest_stride / size};
  const Point rate = c * (-2.0 * m * s * s / start);
  if (const auto root = continued_root<double>({start, 1}, rate, strides, correct)) return *root;
  throw Failure("the spin-weighted spheroidal eigenvalue meets another");
}

/// At a real c the eigenvalues keep their order, although pairs of them draw exponentially close as
/// c grows. Halves a bracket of that of l until it is this narrow.
template <class Real>
Real bisected_eigenvalue(HarmonicMatrix<Real>& matrix, Real lower, Real upper, const Real& width) {
  while (upper - lower > width) {
    const Real middle = (lower + upper) / 2;
    (matrix.surplus_below(middle) > 0 ? upper : lower) = middle;
  }
  return (lower + upper) / 2;
}

template <class Real>
Real eigenvalue_at_real_argument(int s, int l, int m, const Real& c) {
  const double size = abs(to_double(c));
  // No eigenvalue moves further than the norm of the terms in c. The bracket is lopsided, so that
  // no trial meets a diagonal entry.
  const double shift = size * (size + 2 * std::abs(s)) + 1;
  const double start = l * (l + 1.0);
  HarmonicMatrix<Real> matrix(s, l, m, size);
  matrix.set_argument(Complex<Real>(c));
  return bisected_eigenvalue(matrix, Real(start - std::numbers::sqrt2 * shift), Real(start + shift),
                             ldexp(Real(start + shift), 2 - precision_bits<Real>()));
}

}  // namespace

template <class Real>
Complex<Real> spin_weighted_eigenvalue(int s, int l, int m, const Complex<Real>& c) {
  constexpr double largest_argument = 200;
  const Point near = to_double(c);
  if (!(norm(near) < square(largest_argument)))
    throw Failure("the argument of the spheroidal eigenvalue is out of range");
  if (c == Complex<Real>(0)) return l * (l + 1.0);
  // Below this, neighbouring eigenvalues stay so far apart that following one is safe.
  const double crowded = 3 + l / 2.0;
  if (c.im == Real(0) && abs(near.re) > crowded) return eigenvalue_at_real_argument(s, l, m, c.re);
  SecantRoot<Real> root =
      followed_spin_weighted(s, l, m, near).mapped([](double x) { return Real(x); });
  if constexpr (!std::same_as<Real, double>) {
    HarmonicMatrix<Real> matrix(s, l, m, abs(near));
    if (!settle_eigenvalue(matrix, c, root, finest_tolerance<Real>()))
      throw Failure("the spheroidal eigenvalue did not converge");
  }
  return root.at;
}

template Complex<double> spin_weighted_eigenvalue(int, int, int, const Complex<double>&);
template Complex<DoubleDouble> spin_weighted_eigenvalue(int, int, int,
                                                        const Complex<DoubleDouble>&);
template Complex<BigFloat> spin_weighted_eigenvalue(int, int, int, const Complex<BigFloat>&);

}  // namespace quasibound
