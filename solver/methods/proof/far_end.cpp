#include "methods/proof/far_end.hpp"

#include <algorithm>
#include <numbers>

#include "methods/proof/transport.hpp"

namespace quasibound::proof {
namespace {

/// The coefficient of P_k at the degree of P_2.
Ball far_limit(const BallEquation& equation, int k) {
  const std::size_t size = equation.polynomials[2].size();
  const Balls& polynomial = equation.polynomials[k];
  if (polynomial.size() > size) throw Failure("the equation has no limit at infinity");
  return polynomial.size() == size ? polynomial.back() : Ball();
}

Ball far_discriminant(const BallEquation& equation) {
  return far_limit(equation, 1) * far_limit(equation, 1) - 4 * far_limit(equation, 0);
}

class RiccatiDisc {
 public:
  RiccatiDisc(const BallEquation& equation, bool radiates)
      : gap_(radiates ? Point(0, -1) * analytic_sqrt(-far_discriminant(equation))
                      : analytic_sqrt(far_discriminant(equation))),
        exponent_((far_limit(equation, 1) + gap_) * -0.5) {
    if (!gap_.is_finite()) throw TooWide("the frequency is too near a branch cut");
    auto [p0, p1, p2] = equation.polynomials;
    p0.resize(p2.size());
    p1.resize(p2.size());
    for (std::size_t j = 0; j + 1 < p2.size(); ++j) {
      lower_terms_.push_back({upper(p0[j] + exponent_ * (p1[j] + exponent_ * p2[j])),
                              upper(p1[j] - p1.back() * p2[j]), upper(p2[j])});
    }
  }

  /// The way in which the wanted solution falls fastest, but at most 135 degrees from the axis.
  Point direction() const {
    constexpr double negligible_angle = 0.25;  // real steps are cheaper
    const Point gap = gap_.rough();
    const double angle = std::min(-std::atan2(gap.im, gap.re), 0.75 * std::numbers::pi);
    if (std::abs(angle) < negligible_angle) return 1;
    return {std::cos(angle), std::sin(angle)};
  }

  /// Lemma 5: holds u on the ray from s onwards. None if s is not far enough.
  std::optional<Enclosure> from(const Ball& s, const Point& direction) const {
    const Ball unit = direction / analytic_sqrt(Ball(direction) * conj(direction));
    const Upper inverse = Upper(1) / lower_real_part(s / unit);
    std::array<Upper, 3> sums;
    for (const auto& terms : lower_terms_) {
      for (int k = 0; k < 3; ++k) sums[k] = (sums[k] + terms[k]) * inverse;
    }
    const Lower leading = Lower(1) - sums[2];
    if (!(inverse < Lower(HUGE_VAL) && Upper() < leading)) return {};
    const Upper defect = sums[0] / leading;
    const Lower contraction = lower_real_part(gap_ * unit) - sums[1] / leading;
    if (!(defect * 8 < contraction * contraction)) return {};
    return Enclosure(exponent_, defect * 2 / contraction);
  }

 private:
  Ball gap_;       ///< the other exponent less the wanted one
  Ball exponent_;  ///< the limit of u
  /// Below the degree of P_2: the coefficients of P_0 + u P_1 + u^2 P_2, of P_1 - p P_2 and of P_2.
  std::vector<std::array<Upper, 3>> lower_terms_;
};

/// A ray from here that turns by 135 degrees keeps 1/sqrt(2) of this distance from the origin, so
/// no singular point lies between it and the real axis.
double clear_foot(const BallEquation& equation, double inner) {
  double foot = inner;
  for (const Singularity& point : equation.singularities)
    foot = std::max(foot, ARB(mag_get_d)((upper(point.place) * 2).get()));
  return foot > 0 ? foot : 1;
}

}  // namespace

Start far_start(const BallEquation& equation, bool radiates, double inner, const Pace& pace) {
  const RiccatiDisc disc(equation, radiates);
  const PathPlanner planner(equation);
  const Point direction = disc.direction();
  const double foot = clear_foot(equation, inner);
  // Going inwards, the disc shrinks as fast as the two solutions part going outwards.
  double folds = 0;
  double distance = 0;
  for (std::size_t steps = 0; std::isfinite(distance); ++steps) {
    check_step_count(steps);
    if (folds > pace.bits * std::numbers::ln2) {
      const Ball far = foot + Ball(distance) * direction;
      if (const auto u = disc.from(far, direction))
        return {foot, transported(equation, *u, far, foot, pace)};
    }
    const Point s = direction * distance + foot;
    const double length = planner.step(s, direction, abs(s), pace);
    folds += std::abs((planner.exponent_gap(s + direction * (length / 2)) * direction).re) * length;
    distance += length;
  }
  throw TooWide("no disc holds the wave at infinity");
}

double beyond_turning_points(const BallEquation& equation) {
  const RiccatiDisc disc(equation, false);
  double s = clear_foot(equation, 0);
  constexpr double growth = 1.25;
  while (std::isfinite(s) && !disc.from(disc.direction() * s, disc.direction())) s *= growth;
  if (!std::isfinite(s)) throw TooWide("no disc holds the wave at infinity");
  return s;
}

bool oscillates_far_out(const BallEquation& equation) {
  return far_discriminant(equation).rough().re < 0;
}

}  // namespace quasibound::proof
