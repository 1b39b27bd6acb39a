#pragma once

// Taylor arithmetic at run-time order. A series is the list of its coefficients; those past the
// end of the list are zero, so that polynomials cost only their degree. Each function gives
// coefficient k of a result from the coefficients below it, which lets a caller extend a series
// until it has converged, or feed it back into a differential equation.

#include <algorithm>
#include <vector>

#include "numerics/numbers/complex.hpp"

namespace quasibound {

template <class T>
using Series = std::vector<T>;

template <class T>
int length(const Series<T>& a) {
  return static_cast<int>(a.size());
}

template <class T>
T coefficient(const Series<T>& a, int k) {
  return k >= 0 && k < length(a) ? a[k] : T(0);
}

/// The sum of a_j b_(k-j) over first <= j <= last.
template <class T>
T convolution(const Series<T>& a, const Series<T>& b, int k, int first, int last) {
  first = std::max(first, k - length(b) + 1);
  last = std::min(last, length(a) - 1);
  if (first > last) return T(0);
  if constexpr (std::same_as<T, DoubleDouble>) {
    return reversed_dot(&a[first], &b[k - first], last - first + 1);
  } else {
    T sum = a[first] * b[k - first];
    for (int j = first + 1; j <= last; ++j) sum += a[j] * b[k - j];
    return sum;
  }
}

/// Of a b.
template <class T>
T product_coefficient(const Series<T>& a, const Series<T>& b, int k) {
  return convolution(a, b, k, 0, k);
}

/// Of q = a / b, from q b = a, times b_0.
template <class T>
T quotient_remainder(const Series<T>& a, const Series<T>& b, const Series<T>& q, int k) {
  return coefficient(a, k) - convolution(b, q, k, 1, k);
}

/// Of s = sqrt(a), from s s = a, times 2 s_0; for k >= 1.
template <class T>
T root_remainder(const Series<T>& a, const Series<T>& s, int k) {
  return coefficient(a, k) - convolution(s, s, k, 1, k - 1);
}

/// Of y = F(u), from y' = F'(u) u', where `slope` is the series of F'(u); for k >= 1.
template <class T>
T chain_coefficient(const Series<T>& u, const Series<T>& slope, int k) {
  T sum(0);
  for (int j = std::max(1, k - length(slope) + 1); j <= std::min(k, length(u) - 1); ++j) {
    sum += u[j] * slope[k - j] * j;
  }
  return sum / k;
}

template <class T>
Series<T> product(const Series<T>& a, const Series<T>& b, int terms) {
  Series<T> p;
  p.reserve(terms);
  for (int k = 0; k < terms; ++k) p.push_back(product_coefficient(a, b, k));
  return p;
}

template <class T>
Series<T> quotient(const Series<T>& a, const Series<T>& b, int terms) {
  Series<T> q;
  q.reserve(terms);
  for (int k = 0; k < terms; ++k) q.push_back(quotient_remainder(a, b, q, k) / b[0]);
  return q;
}

/// The square root whose constant term is `root`.
template <class T>
Series<T> square_root(const Series<T>& a, const T& root, int terms) {
  Series<T> s{root};
  s.reserve(terms);
  for (int k = 1; k < terms; ++k) s.push_back(root_remainder(a, s, k) / (2 * root));
  return s;
}

template <class T>
Series<T> derivative(const Series<T>& a) {
  Series<T> d;
  d.reserve(a.size());
  for (int k = 1; k < length(a); ++k) d.push_back(a[k] * k);
  return d;
}

/// The sum of the series at t.
template <class T, class Argument>
T sum_at(const Series<T>& a, const Argument& t) {
  T sum(0);
  for (int k = length(a) - 1; k >= 0; --k) sum = sum * t + a[k];
  return sum;
}

}  // namespace quasibound
