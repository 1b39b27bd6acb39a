#pragma once

// The recurrence behind taylor_step(), for the two units that compile it.

#include "numerics/numbers/fma_clones.hpp"
#include "numerics/ode/taylor_step.hpp"

namespace quasibound::taylor {

// No vector is passed out of the two units, so it does not matter how one is.
#pragma GCC diagnostic ignored "-Wpsabi"
using Vector [[gnu::vector_size(4 * sizeof(double))]] = double;

[[gnu::always_inline]] inline Vector times_i(const Vector& x) {
  return __builtin_shufflevector(-x, x, 2, 3, 4, 5);
}

/// The real parts of the two solutions, then their imaginary parts.
template <class Real>
struct Quad {
  std::array<Real, 4> x{};

  static Quad unit(int solution) {
    Quad one;
    one.x[solution] = 1;
    return one;
  }
  void add(const Real& factor, const Quad& y) {
    if (factor == 0) return;
    for (int lane = 0; lane < 4; ++lane) x[lane] += factor * y.x[lane];
  }
  Quad times(double factor) const {
    return {{x[0] * factor, x[1] * factor, x[2] * factor, x[3] * factor}};
  }
  Quad over(double divisor) const {
    return {{x[0] / divisor, x[1] / divisor, x[2] / divisor, x[3] / divisor}};
  }
  Quad turned() const { return {{-x[2], -x[3], x[0], x[1]}}; }
  Quad operator+(const Quad& y) const {
    return {{x[0] + y.x[0], x[1] + y.x[1], x[2] + y.x[2], x[3] + y.x[3]}};
  }
  Complex<Real> of(int solution) const { return {x[solution], x[solution + 2]}; }
  Magnitude<Real> size(int solution) const {
    return magnitude(x[solution]) + magnitude(x[solution + 2]);
  }
};

/// y_(k-1), k y_k and k (k-1) y_k.
template <class Real>
struct Term {
  Quad<Real> before;
  Quad<Real> first;
  Quad<Real> second;
};

/// A_(j+1), B_j and C_j.
template <class Real>
struct Coefficients {
  Complex<Real> a;
  Complex<Real> b;
  Complex<Real> c;
};

/// Kept between steps, so that they allocate nothing.
template <class Real>
struct Scratch {
  Series<Complex<Real>> c;
  std::vector<Coefficients<Real>> coefficients;
  std::vector<Term<Real>> terms;
};

/// Leaves out the powers that cannot matter, and returns the size of C, but at most 1.
template <class Real>
Magnitude<Real> gather(const Shapes<Real>& shapes, Magnitude<Real> tolerance,
                       Scratch<Real>& scratch) {
  const auto size = [](const Complex<Real>& z) { return magnitude(z.re) + magnitude(z.im); };
  Magnitude<Real> strength = 0;
  for (const Complex<Real>& c : scratch.c) strength += size(c);
  strength = std::min<Magnitude<Real>>(strength, 1);
  const auto kept = [&](const Series<Complex<Real>>& series, Magnitude<Real> negligible) {
    int count = length(series);
    while (count > 0 && size(series[count - 1]) <= negligible) --count;
    return count;
  };
  const int count = std::max({kept(shapes[0], tolerance) - 1, kept(shapes[1], tolerance),
                              kept(scratch.c, tolerance * strength)});
  scratch.coefficients.resize(count);
  for (int j = 0; j < count; ++j) {
    scratch.coefficients[j] = {coefficient(shapes[0], j + 1), coefficient(shapes[1], j),
                               coefficient(scratch.c, j)};
  }
  return strength;
}

template <bool OnAxis, class Real>
Quad<Real> known_part(const Coefficients<Real>* coefficients, const Term<Real>* last, int count) {
  Quad<Real> by_a;
  Quad<Real> by_b;
  Quad<Real> by_c;
  Quad<Real> imaginary;
  Quad<Real> off_axis;
  // The newest term comes last, so that the sum does not wait for it.
  for (int j = count - 1; j >= 0; --j) {
    const auto& [a, b, c] = coefficients[j];
    const Term<Real>& term = last[-j];
    by_a.add(a.re, term.second);
    by_b.add(b.re, term.first);
    by_c.add(c.re, term.before);
    imaginary.add(c.im, term.before);
    if constexpr (!OnAxis) {
      imaginary.add(b.im, term.first);
      off_axis.add(a.im, term.second);
    }
  }
  if constexpr (!OnAxis) imaginary = imaginary + off_axis;
  return by_c + imaginary.turned() + by_b + by_a;
}

template <bool OnAxis, class Real>
void horner_step(Quad<Real>& sum, const Complex<Real>& t, Quad<Real> term) {
  term.add(t.re, sum);
  if constexpr (!OnAxis) term.add(t.im, sum.turned());
  sum = term;
}

template <bool OnAxis, class Real>
void sum_series(const std::array<Complex<Real>, 2>& t, Magnitude<Real> tolerance,
                Magnitude<Real> strength, int most_terms, Scratch<Real>& scratch,
                TaylorStep<Real>& step) {
  // A series may have gaps, so this many terms in a row have to be negligible.
  constexpr int quiet_terms = 2;
  const int count = length(scratch.coefficients);
  std::vector<Term<Real>>& terms = scratch.terms;
  if (length(terms) <= most_terms + count) terms.resize(most_terms + count + 1);
  Quad<Real> y = Quad<Real>::unit(1);
  terms[1] = {Quad<Real>::unit(0), y, {}};
  Magnitude<Real> total = 1;
  int k = 2;
  long operations = 0;
  // Every power of the coefficients has to show in the series before its tail can be trusted.
  for (int quiet = 0; quiet < quiet_terms || k < count + 2; ++k) {
    if (k > most_terms + count) return;
    const Quad<Real> second =
        known_part<OnAxis>(scratch.coefficients.data(), &terms[k - 1], std::min(count, k - 1))
            .times(-1);
    terms[k] = {y, second.over(k - 1), second};
    y = terms[k].first.over(k);
    const Magnitude<Real> even = terms[k].first.size(0);
    const Magnitude<Real> odd = terms[k].first.size(1);
    total += std::max(even, odd);
    quiet = even <= tolerance * strength && odd <= tolerance ? quiet + 1 : 0;
    operations += (OnAxis ? 16 : 24) * std::min(count, k - 1) + 60;
  }
  step.terms = k;
  Magnitude<Real> largest = 1;
  Quad<Real> start_value = y;
  Quad<Real> end_value = y;
  Quad<Real> start_slope;
  Quad<Real> end_slope;
  while (--k > 0) {
    horner_step<OnAxis>(start_value, t[0], terms[k].before);
    horner_step<OnAxis>(start_slope, t[0], terms[k].first);
    horner_step<OnAxis>(end_value, t[1], terms[k].before);
    horner_step<OnAxis>(end_slope, t[1], terms[k].first);
  }
  const auto matrix = [&](const Quad<Real>& value, const Quad<Real>& slope) {
    largest = std::max({largest, slope.size(0), slope.size(1)});
    return Matrix<Real>{value.of(0), value.of(1), slope.of(0), slope.of(1)};
  };
  step.ends = {matrix(start_value, start_slope), matrix(end_value, end_slope)};
  step.operations = static_cast<double>(operations);
  step.accuracy = tolerance + resolution<Real>(precision_bits<Real>()) * total / largest;
}

template <class Real>
TaylorStep<Real> step_in(const Shapes<Real>& shapes, std::span<const Complex<Real>> weights,
                         const std::array<Complex<Real>, 2>& t, bool on_axis, int bits,
                         int most_terms) {
  static thread_local Scratch<Real> own;
  Scratch<Real>& scratch = own;
  combine_shapes(shapes, weights, scratch.c);
  const Magnitude<Real> tolerance = resolution<Real>(bits);
  const Magnitude<Real> strength = gather(shapes, tolerance, scratch);
  TaylorStep<Real> step;
  if (on_axis) {
    sum_series<true>(t, tolerance, strength, most_terms, scratch, step);
  } else {
    sum_series<false>(t, tolerance, strength, most_terms, scratch, step);
  }
  return step;
}

template <class Real>
QUASIBOUND_FMA_CLONES [[gnu::flatten]] TaylorStep<Real> hardware_step(
    const Shapes<Real>& shapes, std::span<const Complex<Real>> weights,
    const std::array<Complex<Real>, 2>& t, bool on_axis, int bits, int most_terms) {
  return step_in(shapes, weights, t, on_axis, bits, most_terms);
}

}  // namespace quasibound::taylor
