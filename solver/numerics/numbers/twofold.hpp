#pragma once

// Double-double arithmetic: an unevaluated sum hi + lo with |lo| <= ulp(hi)/2, good for about
// 104 bits. The algorithms are the classical ones of Dekker and Knuth, on a fused multiply-add.

#include <cmath>
#include <compare>
#include <concepts>

namespace quasibound {

template <class Word>
struct Twofold {
  Word hi{};
  Word lo{};

  Twofold() = default;
  Twofold(const Word& high, const Word& low) : hi(high), lo(low) {}
  template <std::convertible_to<Word> Value>
  Twofold(const Value& value) : hi(static_cast<Word>(value)), lo(0.0) {}

  /// a + b without error.
  static Twofold sum(const Word& a, const Word& b) {
    const Word s = a + b;
    const Word b_share = s - a;
    return {s, (a - (s - b_share)) + (b - b_share)};
  }
  /// The same where |a| >= |b|.
  static Twofold ordered_sum(const Word& a, const Word& b) {
    const Word s = a + b;
    return {s, b - (s - a)};
  }
  /// a * b without error.
  static Twofold product(const Word& a, const Word& b) {
    using std::fma;
    const Word p = a * b;
    return {p, fma(a, b, -p)};
  }

  friend Twofold operator-(const Twofold& x) { return {-x.hi, -x.lo}; }
  friend Twofold operator+(const Twofold& x, const Twofold& y) {
    const Twofold high = sum(x.hi, y.hi);
    const Twofold low = sum(x.lo, y.lo);
    const Twofold first = ordered_sum(high.hi, high.lo + low.hi);
    return ordered_sum(first.hi, first.lo + low.lo);
  }
  friend Twofold operator-(const Twofold& x, const Twofold& y) { return x + -y; }
  friend Twofold operator*(const Twofold& x, const Twofold& y) {
    const Twofold p = product(x.hi, y.hi);
    return ordered_sum(p.hi, p.lo + (x.hi * y.lo + x.lo * y.hi));
  }
  template <std::convertible_to<Word> Value>
  friend Twofold operator*(const Twofold& x, const Value& factor) {
    const auto y = static_cast<Word>(factor);
    const Twofold p = product(x.hi, y);
    return ordered_sum(p.hi, p.lo + x.lo * y);
  }
  template <std::convertible_to<Word> Value>
  friend Twofold operator*(const Value& x, const Twofold& y) {
    return y * x;
  }
  friend Twofold operator/(const Twofold& x, const Twofold& y) {
    const Word first = x.hi / y.hi;
    const Twofold back = y * first;
    return ordered_sum(first, ((x.hi - back.hi) + (x.lo - back.lo)) / y.hi);
  }
  Twofold& operator+=(const Twofold& y) { return *this = *this + y; }
  Twofold& operator-=(const Twofold& y) { return *this = *this - y; }
  Twofold& operator*=(const Twofold& y) { return *this = *this * y; }
  Twofold& operator/=(const Twofold& y) { return *this = *this / y; }
};

using DoubleDouble = Twofold<double>;

/// The sum of a[j] b[-j] over 0 <= j < count.
DoubleDouble reversed_dot(const DoubleDouble* a, const DoubleDouble* b, int count);

inline std::partial_ordering operator<=>(const DoubleDouble& x, const DoubleDouble& y) {
  return x.hi == y.hi ? x.lo <=> y.lo : x.hi <=> y.hi;
}
inline bool operator==(const DoubleDouble& x, const DoubleDouble& y) {
  return x.hi == y.hi && x.lo == y.lo;
}

inline DoubleDouble abs(const DoubleDouble& x) { return x.hi < 0 ? -x : x; }
inline DoubleDouble ldexp(const DoubleDouble& x, int power) {
  return {std::ldexp(x.hi, power), std::ldexp(x.lo, power)};
}
inline DoubleDouble sqrt(const DoubleDouble& x) {
  const double root = std::sqrt(x.hi);
  if (root == 0) return root;
  return DoubleDouble::ordered_sum(root, (x - DoubleDouble::product(root, root)).hi / (2 * root));
}
inline bool isfinite(const DoubleDouble& x) { return std::isfinite(x.hi + x.lo); }
inline double to_double(const DoubleDouble& x) { return x.hi; }
inline double log2_abs(const DoubleDouble& x) { return std::log2(std::abs(x.hi)); }

}  // namespace quasibound
