#pragma once

// Adaptive Gauss-Legendre quadrature in any real type, of several integrands at once.

#include <array>
#include <vector>

#include "numerics/failure.hpp"
#include "numerics/numbers/real.hpp"

namespace quasibound {

template <class Real>
struct GaussPoint {
  Real node;  ///< in (0, 1)
  Real weight;
};

/// The rule of so many points at the working precision. Each thread keeps the last one it used.
template <RealNumber Real>
const std::vector<GaussPoint<Real>>& gauss_rule(int points);

/// The integrals of the N values of f, which are analytic from `from` to `to`. An interval is
/// halved until its halves agree with it to two thirds of `bits`, relative to the first estimate;
/// the error of the halves is then below 2^-bits. Throws Failure if that is not reached.
template <std::size_t N, class Real, class Function>
std::array<Real, N> integrate(Function&& f, const Real& from, const Real& to, int bits) {
  using Sums = std::array<Real, N>;
  const std::vector<GaussPoint<Real>>& rule = gauss_rule<Real>(bits / 6 + 2);
  const auto apply = [&](const Real& left, const Real& right) {
    Sums sums{};
    for (const GaussPoint<Real>& point : rule) {
      const Sums values = f(left + (right - left) * point.node);
      for (std::size_t k = 0; k < N; ++k) sums[k] += values[k] * (point.weight * (right - left));
    }
    return sums;
  };
  struct Interval {
    Real left;
    Real right;
    Sums sums;
  };
  const Sums first = apply(from, to);
  std::vector<Interval> waiting{{from, to, first}};
  Sums total{};
  constexpr int most_halvings = 400;
  for (int count = 0; !waiting.empty(); ++count) {
    if (count == most_halvings) throw Failure("an action integral does not converge");
    const Interval whole = std::move(waiting.back());
    waiting.pop_back();
    const Real middle = (whole.left + whole.right) / Real(2);
    const Sums left = apply(whole.left, middle);
    const Sums right = apply(middle, whole.right);
    bool agrees = true;
    for (std::size_t k = 0; k < N; ++k) {
      const double size = log2_abs(abs(first[k]) + abs(left[k]) + abs(right[k]));
      agrees = agrees && log2_abs(left[k] + right[k] - whole.sums[k]) <= size - bits * 2 / 3.0;
    }
    for (std::size_t k = 0; agrees && k < N; ++k) total[k] += left[k] + right[k];
    if (!agrees)
      waiting.insert(waiting.end(), {{whole.left, middle, left}, {middle, whole.right, right}});
  }
  return total;
}

}  // namespace quasibound
