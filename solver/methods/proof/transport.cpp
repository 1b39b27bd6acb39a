#include "methods/proof/transport.hpp"

#include <algorithm>

namespace quasibound::proof {
namespace {

/// One step as A_2 y'' + A_1 y' + A_0 y = 0 on 0 <= t <= 1, with A_2(0) = 1.
struct UnitStep {
  /// The coefficient of t^j in A_k is number 3 j + 2 - k.
  Balls coefficients;
  /// Lemma 2: |A_1/A_2| + sqrt|A_0/A_2| is at most `rate`, and a residual of 1 moves y and y' by
  /// at most `amplification`.
  Upper rate;
  Upper amplification;
};

/// Bounds |top/bottom| on the step by the first terms of its series and their remainder.
Upper quotient_bound(const Balls& top, const Balls& bottom, const Lower& least_bottom) {
  constexpr slong terms = 10;
  constexpr slong bits = 40;
  Balls quotient(std::max(std::ssize(top), terms + std::ssize(bottom) - 1));
  Upper sum;
  Upper remainder;
  Ball rest;
  for (slong n = 0; n < std::ssize(quotient); ++n) {
    const slong known = std::min(n, std::ssize(bottom) - 1);
    rest = n < std::ssize(top) ? top[n] : Ball();
    if (known > 0) {
      ARB(acb_dot)
      (quotient[n].get(), rest.get(), 1, bottom[1].get(), 1, quotient[n - 1].get(), -1, known,
       bits);
      rest = quotient[n];
    }
    quotient[n] = n < terms ? rest.middle() : Ball();
    sum += upper(quotient[n]);
    remainder += n < terms ? rest.radius() : upper(rest);
  }
  return sum + remainder / least_bottom;
}

UnitStep unit_step(const BallEquation& equation, const Ball& from, const Ball& length) {
  const Ball half = length * 0.5;
  Lower least = 1;
  for (const auto& [place, orders] : equation.singularities) {
    const Lower ratio = (lower(from + half - place) - upper(half)) / upper(from - place);
    for (int times = 0; times < orders[2]; ++times) least = least * ratio;
  }
  if (!(Upper() < least)) throw TooWide("a step comes too near a singular point");
  const LeadingCoefficient leading(equation, from);
  const Ball scale = length / leading.value;
  const std::array<Balls, 3> local{
      stretched(shifted(equation.polynomials[0], from), scale * length, length),
      stretched(shifted(equation.polynomials[1], from), scale, length),
      stretched(leading.polynomial, 1, length)};
  UnitStep step;
  step.coefficients.resize(3 * std::max({local[0].size(), local[1].size(), local[2].size()}));
  for (std::size_t k = 0; k < 3; ++k) {
    for (std::size_t j = 0; j < local[k].size(); ++j)
      step.coefficients[3 * j + 2 - k] = local[k][j];
  }
  step.rate =
      quotient_bound(local[1], local[2], least) + sqrt(quotient_bound(local[0], local[2], least));
  step.amplification = exp(step.rate) / (least * larger(1, step.rate.itself()));
  return step;
}

struct EndValues {
  Ball value;
  Ball slope;
};

/// Lemma 2: y(1) and y'(1) from exact y(0) and y'(0). The series of y'' is cut to exact numbers,
/// so no radius feeds on another, and whatever is cut off is added to the residual.
EndValues solved_on(const UnitStep& step, const EndValues& start, double log2_tolerance) {
  // A few terms in a row may vanish by a symmetry.
  constexpr int small_terms_at_end = 3;
  constexpr double guard_bits = 16;
  const slong bits = WorkingPrecision::bits();
  const slong width = std::ssize(step.coefficients);
  const double rate = ARB(mag_get_d)(step.rate.get());
  // The coefficient of t^n in the k-th derivative is number 3 n + k.
  Balls series{start.value, start.slope, 0, start.slope};
  series.reserve(4 * bits);
  EndValues end{start.value + start.slope, start.slope};
  Upper residual;
  Ball next;
  std::array<double, 2> sizes{};
  int small_terms = 0;
  slong last = 4 * bits;
  for (slong n = 0; n <= last + 2 + width / 3; ++n) {
    series.resize(3 * n + 7);
    // Falling terms need fewer and fewer bits.
    const auto needed =
        static_cast<slong>(std::clamp(std::max(sizes[0], sizes[1]) - log2_tolerance + guard_bits,
                                      30.0, static_cast<double>(bits)));
    const slong own_bits = static_cast<double>(n) < rate + 2 ? bits : needed;
    const auto sum_next = [&](slong sum_bits) {
      ARB(acb_dot)
      (next.get(), nullptr, 1, step.coefficients[1].get(), 1, series[3 * n + 1].get(), -1,
       std::min(width - 1, 3 * n + 2), sum_bits);
    };
    sum_next(own_bits);
    // Where the solution is a polynomial, a small term is a difference of large ones.
    if (own_bits < bits && next.radius().log2() > log2_tolerance) sum_next(bits);
    const Upper size = upper(next);
    if (n > last) {
      residual += size;
      continue;
    }
    residual += next.radius();
    ARB(acb_get_mid)(series[3 * n + 2].get(), next.get());
    ARB(acb_div_ui)(series[3 * n + 4].get(), series[3 * n + 2].get(), n + 1, own_bits);
    ARB(acb_div_ui)(series[3 * n + 6].get(), series[3 * n + 4].get(), n + 2, own_bits);
    ARB(acb_add)(end.slope.get(), end.slope.get(), series[3 * n + 4].get(), bits);
    ARB(acb_add)(end.value.get(), end.value.get(), series[3 * n + 6].get(), bits);
    sizes = {sizes[1], size.log2()};
    small_terms = sizes[1] < log2_tolerance ? small_terms + 1 : 0;
    if (small_terms == small_terms_at_end) last = n;
  }
  const Upper error = residual * step.amplification;
  return {end.value.widened(error), end.slope.widened(error)};
}

/// Lemma 3, for v = (dy/dt)/y.
Enclosure stepped(const UnitStep& step, const Enclosure& v, const Pace& pace) {
  // The solution with the other slope only scales the radius, for which three digits suffice.
  constexpr double wronskian_bits = 10;
  const double growth = ARB(mag_get_d)(step.rate.get()) / std::log(2);
  if (!(growth < WorkingPrecision::bits())) throw TooWide("a step is too long for its bounds");
  const double amplification = step.amplification.log2();
  const double rough = -wronskian_bits - growth - amplification;
  const double fine = std::max(-pace.bits - amplification, rough + v.radius.log2());
  const EndValues y = solved_on(step, {1, v.centre}, std::min(rough, fine));
  if (ARB(mag_is_zero)(v.radius.get()) != 0) return Enclosure(y.slope / y.value);
  const EndValues other = solved_on(step, {0, 1}, rough);
  const Lower least = lower(y.value) - v.radius * upper(other.value);
  const Upper wronskian = upper(y.value * other.slope - y.slope * other.value);
  return Enclosure(y.slope / y.value, v.radius * wronskian / (lower(y.value) * least));
}

}  // namespace

Balls shifted(Balls polynomial, const Ball& origin) {
  // Horner's scheme, whose radii grow less than those of Arb's quicker ways.
  const slong degree = std::ssize(polynomial) - 1;
  for (slong lowest = degree - 1; lowest >= 0; --lowest) {
    for (slong j = lowest; j < degree; ++j) {
      ARB(acb_addmul)
      (polynomial[j].get(), polynomial[j + 1].get(), origin.get(), WorkingPrecision::bits());
    }
  }
  return polynomial;
}

Balls stretched(Balls polynomial, Ball factor, const Ball& length) {
  for (Ball& coefficient : polynomial) {
    coefficient = coefficient * factor;
    factor = factor * length;
  }
  return polynomial;
}

LeadingCoefficient::LeadingCoefficient(const BallEquation& equation, const Ball& origin,
                                       const Singularity* left_out) {
  for (const Singularity& point : equation.singularities) {
    if (&point == left_out) continue;
    const Ball distance = origin - point.place;
    const Ball slope = 1 / distance;
    for (int times = 0; times < point.orders[2]; ++times) {
      value = value * distance;
      polynomial.emplace_back();
      for (std::size_t j = polynomial.size() - 1; j > 0; --j) {
        ARB(acb_addmul)
        (polynomial[j].get(), polynomial[j - 1].get(), slope.get(), WorkingPrecision::bits());
      }
    }
  }
}

Enclosure transported(const BallEquation& equation, Enclosure u, const Ball& from, const Ball& to,
                      const Pace& pace) {
  const Ball whole = to - from;
  if (whole.is_zero()) return u;
  double done = 0;
  for (const double share : PathPlanner(equation).shares(from.rough(), to.rough(), pace)) {
    const Ball length = whole * (Ball(share) - done);
    u = stepped(unit_step(equation, from + whole * done, length), u * length, pace) * (1 / length);
    done = share;
  }
  return u;
}

}  // namespace quasibound::proof
