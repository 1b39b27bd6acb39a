#include "numerics/ode/taylor_stepper.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "numerics/failure.hpp"

namespace quasibound {
namespace {

/// A series may have gaps, so its tail is judged by this many terms.
constexpr int tail_terms = 4;
/// A step may be this much longer than the scale of its series.
constexpr double longest_reach = 4;
constexpr int most_taylor_steps = 50'000;

/// The order at which the work per unit length is least: steps of 0.37 of the radius of
/// convergence when a term has a fixed cost, and of 0.14 when its cost grows with the order.
int best_order(int accuracy_bits, bool polynomial) {
  return static_cast<int>(accuracy_bits * (polynomial ? 0.7 : 0.35)) + 12;
}

}  // namespace

template <class Real>
TaylorStepper<Real>::TaylorStepper(Evaluator<Number> coefficients, bool polynomial,
                                   int accuracy_bits)
    : coefficients_(std::move(coefficients)),
      polynomial_(polynomial),
      accuracy_bits_(accuracy_bits),
      terms_(best_order(accuracy_bits, polynomial)) {}

template <class Real>
void TaylorStepper<Real>::append(const Number& term) {
  const int k = length(y_);
  y_.push_back(term);
  first_.push_back(exponent_ ? term * (*exponent_ + k) : term * k);
  second_.push_back(exponent_ ? first_.back() * (*exponent_ + (k - 1)) : first_.back() * (k - 1));
}

template <class Real>
void TaylorStepper<Real>::expand(const SolutionPoint<Real>& point, const Singularity* singularity,
                                 bool may_end_early) {
  const int p = singularity ? singularity->order : 0;
  coefficients_.expand(point.position, scale_);
  coefficients_.extend(polynomial_ ? any_degree : p + 1);
  const Series<Number>& a = coefficients_.series(0);
  const Series<Number>& b = coefficients_.series(1);
  const Series<Number>& c = coefficients_.series(2);
  // Every power of a polynomial has to show in the series before its tail can be trusted.
  const int fewest = std::max({length(a), length(b), length(c)}) - p + 2 * tail_terms;
  terms_ = std::max(terms_, fewest);

  const Number inverse = 1 / coefficient(a, p);
  const Number scale_squared = scale_ * scale_;
  Number exponent_gap;
  y_.clear();
  first_.clear();
  second_.clear();
  exponent_.reset();
  if (singularity) {
    // The indicial equation is rho^2 - sum rho + product = 0.
    const Number sum = 1 - scale_ * coefficient(b, p - 1) * inverse;
    const Number product = scale_squared * coefficient(c, p - 2) * inverse;
    exponent_ = singularity->exponent.value_or((sum + sqrt(sum * sum - 4 * product)) / 2);
    exponent_gap = 2 * *exponent_ - sum;
    append(1);
  } else {
    append(point.value);
    append(point.slope * scale_);
  }
  for (int k = length(y_); k < terms_; ++k) {
    coefficients_.extend(k + p + 1);
    const Number known =
        convolution(a, second_, k + p, p + 1, k + p) +
        scale_ * convolution(b, first_, k + p - 1, p, k + p - 1) +
        scale_squared * convolution(c, y_, k + p - 2, std::max(p - 1, 0), k + p - 2);
    append(singularity ? known * inverse / ((exponent_gap + k) * -k)
                       : known * inverse / (k * (1.0 - k)));
    if (may_end_early && k >= fewest && k % tail_terms == 0 && reach() >= 1) break;
  }
}

/// The largest t at which the tail of the series is negligible; NaN if the series overflowed.
template <class Real>
double TaylorStepper<Real>::reach() const {
  if (!isfinite(y_.back())) return std::nan("");
  const double value_size = log2_abs(y_[0]);
  const double slope_size = log2_abs(y_[1]);
  double log_reach = std::log2(longest_reach);
  for (int k = length(y_) - tail_terms; k < length(y_); ++k) {
    const double room = -accuracy_bits_ - log2_abs(first_[k]);
    if (std::isinf(room)) continue;
    log_reach =
        std::min(log_reach, std::max((room + value_size) / k, (room + slope_size) / (k - 1)));
  }
  return std::exp2(log_reach);
}

/// A series can converge while it misses a feature that is exponentially small at its origin, such
/// as a Gaussian barrier ahead. Such a step shows in the coefficients at its far end.
template <class Real>
bool TaylorStepper<Real>::coefficients_hold(const Number& position, const Number& t) {
  constexpr int slack_bits = 16;  // a coefficient's tail enters y divided by the order squared
  coefficients_.at(position);
  const double leading = log2_abs(coefficients_.value(0));
  for (int output = 0; output < 3; ++output) {
    const Number& exact = coefficients_.value(output);
    const double size = std::max(log2_abs(exact), leading - output * log2_abs(scale_ * t));
    const double error = log2_abs(sum_at(coefficients_.series(output), t) - exact);
    if (!(error <= size - accuracy_bits_ + slack_bits)) return false;
  }
  return true;
}

template <class Real>
void TaylorStepper<Real>::count_nodes(SolutionPoint<Real>& point, const Number& t) const {
  if constexpr (std::same_as<Real, double>) {
    // A series of N terms holds fewer than N/e radians, so these samples are under pi/2 apart.
    const int samples = length(y_) / 4;
    bool positive = (y_[0].re != 0 ? y_[0].re : y_[1].re) > 0;
    for (int k = 1; k <= samples; ++k) {
      const double value = (k == samples ? point.value : sum_at(y_, t.re * k / samples)).re;
      if (value == 0 || (value > 0) != positive) {
        ++point.nodes;
        positive = !positive;
      }
    }
  }
}

/// One step, or none if its scale proves far too large. Says whether it moved.
template <class Real>
bool TaylorStepper<Real>::step(SolutionPoint<Real>& point, const Number& target,
                               const Singularity* singularity) {
  const Complex<double> here = to_double(point.position);
  const Number remaining = target - point.position;
  const double distance = abs(to_double(remaining));
  if (length_ == 0) length_ = distance;
  if (++steps_ > most_taylor_steps) {
    throw Failure(fmt::format("the integration needs more than {} steps", most_taylor_steps));
  }
  if (!(length_ >= distance || length_ > 64 * epsilon<double>() * abs(here) + 1e-150)) {
    throw Failure(fmt::format("the integration meets a singular point near {:.6g}{:+.6g}i", here.re,
                              here.im));
  }
  const bool within_reach = distance <= 2 * length_;
  const double share = within_reach ? 1 : length_ / distance;
  scale_ = remaining * share;
  expand(point, singularity, within_reach);

  // Far below the scale of the series, the early terms may have lost range.
  constexpr double shortest_reach = 1.0 / 64;
  double t_max = reach();
  for (; t_max >= shortest_reach; t_max /= 2) {
    // Positions on the way are doubles, which every arithmetic holds exactly.
    const bool arrives = t_max * share >= 1;
    const Number next =
        arrives ? target : convert_complex<Real>(to_double(point.position + scale_ * t_max));
    const Number displacement = next - point.position;
    const Number t = displacement / scale_;
    if (!polynomial_ && !coefficients_hold(next, t)) continue;

    point.position = next;
    point.value = sum_at(y_, t);
    point.slope = sum_at(first_, t) / displacement;
    count_nodes(point, t);
    const auto power =
        static_cast<int>(std::max(log2_abs(point.value), log2_abs(point.slope * displacement)));
    point.value = ldexp(point.value, -power);
    point.slope = ldexp(point.slope, -power);
    point.power += power;
    length_ = std::max(arrives ? length_ : 0, distance * share * t_max);
    return true;
  }
  length_ = distance * share * shortest_reach;
  return false;
}

template <class Real>
void TaylorStepper<Real>::advance(SolutionPoint<Real>& point, const Number& target) {
  while (!(point.position == target)) step(point, target, nullptr);
}

template <class Real>
SolutionPoint<Real> TaylorStepper<Real>::leave_singular_point(const Number& origin, int order,
                                                              const std::optional<Number>& exponent,
                                                              const Number& target) {
  const Singularity singularity{order, exponent};
  SolutionPoint<Real> point{.position = origin};
  while (!step(point, target, &singularity)) {
  }
  return point;
}

template class TaylorStepper<double>;
template class TaylorStepper<DoubleDouble>;
template class TaylorStepper<BigFloat>;

}  // namespace quasibound
