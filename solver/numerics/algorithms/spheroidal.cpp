#include "numerics/algorithms/spheroidal.hpp"

#include "numerics/algorithms/homotopy.hpp"
#include "numerics/algorithms/spheroidal_lanes.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

[[noreturn]] void lose_spheroidal_root() {
  throw Failure("the spheroidal eigenvalue did not converge");
}

template <class Real>
bool converge_spheroidal(SecantRoot<Real>& y, int l, int m, const Complex<Real>& c_squared) {
  return nearest_spheroidal_root(y, l, m, c_squared, spheroidal_depth(l, c_squared), true);
}

/// y in double: at once where its branch is certain, and else followed from c^2 = 0.
SecantRoot<double> followed_spheroidal(int l, int m, const Complex<double>& c_squared) {
  // |dA/dc^2| is about 1 at most, and neighbours of one parity start at least 6 apart.
  constexpr double longest_stride = 0.5;
  const SecantRoot<double> at_zero{spheroidal_slope<double>(l, m), 1};
  SecantRoot<double> y = at_zero;
  if (spheroidal_search(y, l, m, c_squared, spheroidal_depth(l, c_squared), true)) return y;
  const double stride = longest_stride / abs(c_squared);
  const auto correct = [&](double share, SecantRoot<double>& trial, const Point& /*last*/) {
    return converge_spheroidal(trial, l, m, c_squared * share);
  };
  if (const auto root = continued_root<double>(at_zero, 0, {stride, stride, stride}, correct))
    return *root;
  lose_spheroidal_root();
}

}  // namespace

template <class Real>
Complex<Real> spheroidal_eigenvalue(int l, int m, const Complex<Real>& c_squared) {
  constexpr double largest_argument = 1e4;
  if (!(abs(to_double(c_squared)) < largest_argument)) {
    throw Failure("the argument of the spheroidal eigenvalue is out of range");
  }
  if (c_squared == 0) return l * (l + 1.0);
  SecantRoot<Real> y =
      followed_spheroidal(l, m, to_double(c_squared)).mapped([](double x) { return Real(x); });
  if (!std::same_as<Real, double> && !converge_spheroidal(y, l, m, c_squared))
    lose_spheroidal_root();
  return plus(c_squared * y.at, l * (l + 1.0));
}

template Complex<double> spheroidal_eigenvalue(int, int, const Complex<double>&);
template Complex<DoubleDouble> spheroidal_eigenvalue(int, int, const Complex<DoubleDouble>&);
template Complex<BigFloat> spheroidal_eigenvalue(int, int, const Complex<BigFloat>&);

}  // namespace quasibound
