// The baselines: the continued fraction as it is usually written, with a fixed number of terms and
// secant steps in omega from the hydrogen-like level.

#include <complex>

#include <benchmark/benchmark.h>

#include "bench/workloads.hpp"
#include "models/problem_evaluator.hpp"
#include "spectra/request/request.hpp"

namespace quasibound {
namespace {

template <class Real>
using Textbook =
    std::conditional_t<std::same_as<Real, double>, std::complex<double>, Complex<Real>>;

template <class Real>
Complex<Real> textbook_root(const RadialProblem& problem, const Recurrence& rows, int terms,
                            int digits) {
  using Number = Complex<Real>;
  auto recurrence = problem_evaluator<Number>({rows.alpha, rows.beta, rows.gamma});
  SymbolBinder<Number> binder(problem);
  const auto mu = convert<Real>(problem.mass);
  const auto fraction = [&](const Number& omega) {
    recurrence.bind(binder.at_frequency(omega, sqrt(mu * mu - omega * omega)));
    recurrence.expand(0, 1);
    recurrence.extend(3);
    std::array<std::array<Textbook<Real>, 3>, 3> c;
    for (int k = 0; k < 9; ++k) {
      const Number& value = recurrence.series(k / 3)[k % 3];
      c[k / 3][k % 3] = {value.re, value.im};
    }
    const auto at = [&](int row, double k) { return (c[row][2] * k + c[row][1]) * k + c[row][0]; };
    Textbook<Real> tail;
    for (int k = terms; k > 0; --k) tail = at(0, k - 1) * at(2, k) / (at(1, k) - tail);
    if constexpr (std::same_as<Real, double>) {
      return Number(c[1][0].real() - tail.real(), c[1][0].imag() - tail.imag());
    } else {
      return c[1][0] - tail;
    }
  };
  Number before = mu * (1 - mu * mu / 8);
  Number value_before = fraction(before);
  Number omega = before - mu * mu * mu * mu * mu / 8;
  constexpr int most_steps = 40;
  for (int step = 0; step < most_steps; ++step) {
    const Number value = fraction(omega);
    const Number change = value * (omega - before) / (value_before - value);
    before = std::exchange(omega, omega + change);
    value_before = value;
    const double scale = std::same_as<Real, double> ? log2_abs(omega.re) : log2_abs(omega.im);
    if (log2_abs(change) < scale - bits_for_digits(digits)) break;
  }
  return omega;
}

RadialProblem problem_of(const Case& mode) { return find_model(mode.model).build(completed(mode)); }

Case baseline_case() { return {"kerr", {{"a", 0.9}, {"mu", 0.3}, {"l", 1}, {"m", 1}}}; }

/// A baseline counts only if it finds the mode.
template <class Real>
void time_textbook(benchmark::State& state, const Case& mode, int terms, int digits,
                   int agreeing_digits) {
  const RadialProblem problem = problem_of(mode);
  const Recurrence rows = problem.recurrence();
  Complex<Real> omega;
  for ([[maybe_unused]] auto round : state)
    omega = textbook_root<Real>(problem, rows, terms, digits);
  const Result exact = solve(mode, {.digits = agreeing_digits + 2});
  if (!(log2_abs(convert<BigFloat>(omega.im) / BigFloat(exact.im) - 1) <
        -bits_for_digits(agreeing_digits))) {
    state.SkipWithError("the textbook fraction missed the mode");
  }
  state.counters["terms"] = terms;
}

void textbook_double(benchmark::State& state) {
  time_textbook<double>(state, baseline_case(), 4000, 12, 5);
}

void textbook_mpfr(benchmark::State& state) {
  const WorkingPrecision precision(bits_for_digits(50));
  time_textbook<BigFloat>(state, baseline_case(), 4000, 30, 20);
}

/// Fifty digits of both parts at mu = range / 100. The truncation errs by exp(-8 sqrt(N eta)).
void textbook_converged(benchmark::State& state) {
  const double mu = static_cast<double>(state.range(0)) / 100;
  const WorkingPrecision precision(bits_for_digits(76));
  const auto terms = static_cast<int>(square(53 * std::log(10) / 8) / (mu * mu / 2));
  time_textbook<BigFloat>(state, {"schwarzschild", {{"mu", mu}, {"l", 1}}}, terms, 32, 49);
}

// A repetition is about as long as a scan, so that it is as likely to be undisturbed.
BENCHMARK(textbook_double)->Iterations(100)->Repetitions(workload_repetitions);
BENCHMARK(textbook_mpfr);
BENCHMARK(textbook_converged)->Arg(2)->Iterations(1)->Repetitions(1);
BENCHMARK(textbook_converged)->Arg(30);

}  // namespace
}  // namespace quasibound
