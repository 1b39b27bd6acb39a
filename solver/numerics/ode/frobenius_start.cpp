#include "numerics/ode/frobenius_start.hpp"

#include <numeric>

#include <fmt/core.h>

#include "numerics/numbers/fma_clones.hpp"
#include "numerics/ode/expansion.hpp"

namespace quasibound {
namespace {

constexpr int highest_order = 24;
/// Zeros that are this share apart are taken for one that rounding has split.
constexpr double split_share = 1e-7;

/// How far the cleared shapes are regular around one of the poles.
double regular_radius(LinearEquation& equation, double point, double longest) {
  double radius = longest;
  for (const Point& pole : equation.poles()) {
    const double distance = abs(pole - point);
    if (distance > split_share * std::max(abs(point), std::min(longest, 1.0)))
      radius = std::min(radius, distance);
  }
  if (equation.is_rational()) return radius;
  DiscBounds bounds(equation.cleared_shapes());
  constexpr double shrinking = 0.8;
  while (radius > split_share * longest * split_share && !bounds.is_smooth(point, radius))
    radius *= shrinking;
  return radius;
}

/// The first power whose coefficient is more than rounding noise beside the later ones.
template <class T>
int order_of(const Series<T>& series, double noise_bits) {
  double largest = -HUGE_VAL;
  for (const T& term : series) largest = std::max(largest, log2_abs(term));
  for (int k = 0; k < length(series); ++k) {
    if (!isfinite(series[k])) return -highest_order;
    if (log2_abs(series[k]) > largest - noise_bits) return k;
  }
  return highest_order;
}

/// What the terms before the k-th give to that power of the equation.
template <class Number>
QUASIBOUND_FMA_CLONES [[gnu::flatten]] Number earlier_terms(
    const std::array<const Series<Number>*, 3>& coefficients,
    const std::array<const Series<Number>*, 3>& terms, int k) {
  const auto part = [&](int j) { return convolution(*coefficients[j], *terms[j], k, 1, k); };
  return part(0) + part(1) + part(2);
}

}  // namespace

template <class Real>
FrobeniusStart<Real>::FrobeniusStart(LinearEquation& equation, const Expression& point, int sign,
                                     double longest) {
  constexpr double usual_clearance = 2.2;
  const int bits = precision_bits<Real>();
  const double clearance = std::max(usual_clearance, equation.least_clearance(bits));
  using Wider = std::conditional_t<std::same_as<Real, double>, DoubleDouble, BigFloat>;
  std::optional<WorkingPrecision> precision(std::in_place, filled_limbs(bits + 64));
  const auto origin = constant_value<Wider>(point);
  const double rough = to_double(origin);
  scale_ = sign * regular_radius(equation, rough, longest * clearance) / clearance;
  Evaluator<Wider> values(equation.cleared_shapes());
  values.expand(origin, scale_);
  values.extend(equation.is_rational()
                    ? any_degree
                    : highest_order / 2 + static_cast<int>(bits / std::log2(clearance)));

  const double noise_bits = precision_bits<Wider>() / 2.0;
  order_ = order_of(values.series(0), noise_bits);
  bool regular = order_ >= 0 && order_ < highest_order;
  for (int k = 1; k < equation.weight_count() + 2; ++k)
    regular &= order_of(values.series(k), noise_bits) >= order_ - std::min(k, 2);
  if (!regular)
    throw Failure(fmt::format("the equation has no power series at its end {:.6g}", rough));
  const Shapes<Wider> wide = shapes_in_t<Wider>(values, scale_, order_);
  precision.reset();
  origin_ = convert<Real>(origin);
  for (const Series<Complex<Wider>>& series : wide) {
    Series<Number>& shape = shapes_.emplace_back();
    // Each series is shifted, so that its first term is the one in the indicial equation.
    const int first = order_ - std::min(length(shapes_) - 1, 2);
    for (int j = first; j < length(series); ++j)
      shape.push_back(convert_complex<Real>(coefficient(series, j)));
  }
  int stride = 0;
  for (const Series<Number>& shape : shapes_) {
    for (int j = 1; j < length(shape); ++j) stride = shape[j] == 0 ? stride : std::gcd(stride, j);
    if (equation.is_rational()) quiet_terms_ = std::max(quiet_terms_, length(shape) - 1);
  }
  if (!equation.has_apparent_pair()) stride_ = std::max(stride, 1);
}

template <class Real>
auto FrobeniusStart<Real>::exponent_near(const Point& guess, const Integration<Real>& run) const
    -> Number {
  const Number larger = larger_exponent(run);
  const Number smaller = 1 - coefficient(shapes_[1], 0) - larger;
  return norm(to_double(larger) - guess) < norm(to_double(smaller) - guess) ? larger : smaller;
}

template <class Real>
auto FrobeniusStart<Real>::larger_exponent(const Integration<Real>& run) const -> Number {
  Series<Number> c;
  combine_shapes<Real>(shapes_, run.weights, c);
  const Number mean = (1 - coefficient(shapes_[1], 0)) / 2;
  return mean + sqrt(mean * mean - coefficient(c, 0));
}

template <class Real>
Solution<Real> FrobeniusStart<Real>::solution(const std::optional<Number>& exponent,
                                              const Noise<Real>& exponent_noise, bool nodeless,
                                              double longest, const Integration<Real>& run) const {
  Shapes<Real> own(3);
  if (run.apparent) {
    run.apparent->clear(shapes_, run.weights, origin_, Real(scale_), 1, own);
  } else {
    combine_shapes<Real>(shapes_, run.weights, own[2]);
  }
  const Series<Number>& a = (run.apparent ? own : shapes_)[0];
  const Series<Number>& b = (run.apparent ? own : shapes_)[1];
  const Series<Number>& c = own[2];
  // The indicial equation is rho^2 - sum rho + c_0 = 0.
  const Number sum = 1 - coefficient(b, 0);
  const Number rho = exponent ? *exponent : larger_exponent(run);
  const Number gap = 2 * rho - sum;
  const int count = std::max({length(a), length(b), length(c)});
  // The terms revive where the other exponent is reached.
  const double fewest = std::max(-to_double(gap.re), 0.0) + 4;
  const double most = 2 * fewest + count + quiet_terms_ + 1.5 * run.bits + 20;
  const Magnitude<Real> tolerance = resolution<Real>(run.bits);
  // Terms that add up to less than the first cannot make a zero. Larger ones cost digits.
  constexpr double nodeless_sum = 1.9;
  constexpr double bits_per_lost_efold = 36;
  const Magnitude<Real> largest_sum =
      nodeless ? nodeless_sum : std::exp(1 + run.bits / bits_per_lost_efold);

  Series<Number> y;
  Series<Number> first;
  Series<Number> second;
  for (Series<Number>* series : {&y, &first, &second}) series->reserve(run.bits);
  for (double t = std::min(1.0, longest / abs(scale_));; t /= 2) {
    // t is rounded so that the position is exact.
    const Real position = origin_ + Real(scale_ * t);
    const Real exact_t = (position - origin_) / Real(scale_);
    if (!(exact_t > Real(0))) throw Failure("the series at an end of the domain does not converge");
    y = {Number(1)};
    first = {rho};
    second = {rho * (rho - 1)};
    Number value = 1;
    Number slope = rho;
    Noise<Real> value_size{1, 0};
    Noise<Real> slope_size = size_of(rho);
    Real power = 1;
    int quiet = 0;
    for (int k = 1; k < most && value_size.whole <= largest_sum; ++k) {
      const auto known = earlier_terms<Number>({&c, &a, &b}, {&y, &second, &first}, k);
      // On a pole the other solution takes over, as it does a rounding away.
      const Number divisor = gap + k == 0 ? Number(epsilon<Real>()) : gap + k;
      y.push_back(k % stride_ == 0 ? known / (divisor * -k) : Number(0));
      first.push_back(y.back() * (rho + k));
      second.push_back(first.back() * (rho + (k - 1)));
      run.budget->template spend<Real>(24 * std::min(k, count) + 100);
      power *= exact_t;
      const Number term = y.back() * power;
      const Number slope_term = first.back() * power;
      value += term;
      slope += slope_term;
      value_size = value_size + size_of(term);
      const Noise<Real> size = size_of(slope_term);
      slope_size = slope_size + size;
      quiet =
          size.whole <= tolerance * std::min<Magnitude<Real>>(slope_size.whole, 1) ? quiet + 1 : 0;
      if (quiet < quiet_terms_ || k < fewest || (t > 0.5 && k < std::min<double>(count, most - 1)))
        continue;

      run.budget->note_series(k);
      Solution<Real> start{position, 1, 0, abs(scale_ * t)};
      const Real to_length = Real(start.length) / (position - origin_);
      const Magnitude<Real> accuracy = tolerance + resolution<Real>(precision_bits<Real>());
      start.transform({value, 0, slope * to_length, 0}, 0);
      const Noise<Real> inverse = size_of(1 / start.factor);
      start.noise = ((value_size * size_of(slope) + slope_size * size_of(value)) * accuracy +
                     exponent_noise * size_of(value * value)) *
                    inverse * inverse;
      return start;
    }
  }
}

template class FrobeniusStart<double>;
template class FrobeniusStart<DoubleDouble>;
template class FrobeniusStart<BigFloat>;

}  // namespace quasibound
