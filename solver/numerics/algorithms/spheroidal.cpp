#include "numerics/algorithms/spheroidal.hpp"

#include <cmath>
#include <cstdlib>

#include "numerics/failure.hpp"

// In the basis of normalised Legendre functions of degree j, z couples j to j - 1 with the square
// u_j = (j^2 - m^2)/(4 j^2 - 1). The operator is then tridiagonal in steps of two, with diagonal
// j(j + 1) - c^2 (u_j + u_(j+1)) and squared couplings c^4 u_(j+1) u_(j+2). Eliminating all rows
// but j = l leaves two continued fractions, whose poles lie near the other eigenvalues.

namespace quasibound {
namespace {

template <class T>
class SpheroidalRows {
 public:
  SpheroidalRows(int l, int m, const T& c_squared)
      : l_(l), m_(std::abs(m)), c_squared_(c_squared), top_(l) {
    // Each further row weighs in by about (c^2/4)^2 / (j(j + 1) - l(l + 1))^2 once it is distant.
    const double size = to_double(abs(c_squared));
    for (double weight = 0; weight > -precision_bits<Real>() - 8;) {
      top_ += 2;
      const double gap = top_ * (top_ + 1.0) - l * (l + 1.0) - size;
      if (gap > size) weight += 2 * std::log2(size / (3 * gap));
    }
  }

  /// The root nearest the guess, by Newton's method.
  T refine(T eigenvalue) const {
    constexpr int most_steps = 40;
    const double half_precision = precision_bits<Real>() / 2.0 + 4;
    for (int step = 0; step < most_steps; ++step) {
      const Pivot above = eliminated(eigenvalue, top_, -2);
      const Pivot below = eliminated(eigenvalue, m_ + (l_ - m_) % 2, 2);
      const T change =
          (diagonal(l_) - eigenvalue - above.value - below.value) / (1 + above.slope + below.slope);
      eigenvalue += change;
      if (log2_abs(change) < -half_precision) return eigenvalue;
    }
    throw Failure("the spheroidal eigenvalue did not converge");
  }

 private:
  using Real = RealOf<T>;
  struct Pivot {
    T value;
    T slope;
  };

  Real u(int j) const { return Real(1.0 * j * j - 1.0 * m_ * m_) / (4.0 * j * j - 1); }
  T diagonal(int j) const { return T(j * (j + 1.0)) - c_squared_ * (u(j) + u(j + 1)); }

  /// What the rows from `first` up to, but without, l subtract from row l, and its slope in A.
  Pivot eliminated(const T& eigenvalue, int first, int stride) const {
    Pivot pivot{T(0), T(0)};
    for (int j = first; j != l_; j += stride) {
      const int lower = std::min(j, j + stride);
      const T inverse = T(1) / (diagonal(j) - eigenvalue - pivot.value);
      pivot.value = square(c_squared_) * (u(lower + 1) * u(lower + 2)) * inverse;
      pivot.slope = pivot.value * (1 + pivot.slope) * inverse;
    }
    return pivot;
  }

  int l_;
  int m_;
  T c_squared_;
  int top_;
};

}  // namespace

template <class T>
T spheroidal_eigenvalue(int l, int m, const T& c_squared) {
  // |dA/dc^2| is about 1 at most, and neighbours of one parity start at least 6 apart.
  constexpr double longest_stride = 0.5;
  constexpr double largest_argument = 1e4;
  const auto rough = to_double(c_squared);
  if (!(abs(rough) < largest_argument)) {
    throw Failure("the argument of the spheroidal eigenvalue is out of range");
  }
  if (c_squared == T(0)) return T(l * (l + 1.0));
  using Rough = std::remove_const_t<decltype(rough)>;
  const int strides = 1 + static_cast<int>(abs(rough) / longest_stride);
  Rough eigenvalue(l * (l + 1.0));
  Rough change(0);
  for (int stride = 1; stride <= strides; ++stride) {
    const Rough next =
        SpheroidalRows<Rough>(l, m, rough * stride / strides).refine(eigenvalue + change);
    change = next - eigenvalue;
    eigenvalue = next;
  }
  if constexpr (std::same_as<T, Rough>) {
    return eigenvalue;
  } else if constexpr (is_complex<T>) {
    return SpheroidalRows<T>(l, m, c_squared).refine(convert_complex<RealOf<T>>(eigenvalue));
  } else {
    return SpheroidalRows<T>(l, m, c_squared).refine(eigenvalue);
  }
}

template double spheroidal_eigenvalue(int, int, const double&);
template DoubleDouble spheroidal_eigenvalue(int, int, const DoubleDouble&);
template BigFloat spheroidal_eigenvalue(int, int, const BigFloat&);
template Complex<double> spheroidal_eigenvalue(int, int, const Complex<double>&);
template Complex<DoubleDouble> spheroidal_eigenvalue(int, int, const Complex<DoubleDouble>&);
template Complex<BigFloat> spheroidal_eigenvalue(int, int, const Complex<BigFloat>&);

}  // namespace quasibound
