#include "methods/proof/rouche.hpp"

#include <algorithm>
#include <optional>

namespace quasibound::proof {
namespace {

struct Sample {
  Ball z;  ///< exact
  Ball value;
};

Ball secant_slope(const Sample& x, const Sample& y) { return (y.value - x.value) / (y.z - x.z); }

/// Within `radius` of `centre`, F is analytic and its second divided differences are bounded.
struct Curvature {
  Ball centre;
  Lower radius;
  Upper bound;
};

/// Cauchy's estimate on the first disc that F can be enclosed on, from a radius of 2^size down. F
/// changes by its own size over 2^scale.
Curvature curvature_around(const AnalyticFunction& function, const Ball& centre, double& size,
                           double scale, int spare_bits) {
  constexpr int widest_shrinking = 128;
  // 1/(1 - 1/4)^3, for points in the inner quarter of the disc.
  constexpr double cauchy_factor = 2.375;
  for (int shrinking = 4;; size -= shrinking, shrinking *= 2) {
    try {
      const Upper radius = Upper::power_of_two(size);
      const Upper variation =
          function(centre.widened(radius), static_cast<int>(scale - size) + spare_bits).radius();
      const Lower exact = radius.itself();
      return {centre, exact * 0.25, variation * cauchy_factor / (exact * exact)};
    } catch (const TooWide&) {
      if (shrinking > widest_shrinking) throw;
    }
  }
}

/// Lemma 6. None if its inequalities do not hold.
std::optional<IsolatedZero> by_rouche(const Curvature& curvature, const Sample& partner,
                                      const Sample& best) {
  const Ball slope = secant_slope(partner, best);
  const Ball crossing = best.z - best.value / slope;
  const auto lies_inside = [&](const Ball& z, const Upper& margin) {
    return upper(z - curvature.centre) + margin < curvature.radius;
  };
  if (!crossing.is_finite() || !lies_inside(partner.z, 0) || !lies_inside(best.z, 0)) return {};
  const Upper near = upper(best.value / slope);
  const Upper far = upper(crossing - partner.z);
  const Upper bending = curvature.bound / lower(slope);
  const auto holds_one_zero = [&](const Upper& radius) {
    return lies_inside(crossing, radius) &&
           bending * (near + radius) * (far + radius) < radius.itself();
  };
  const Upper narrow =
      bending * near * far * 4 + far * Upper::power_of_two(-WorkingPrecision::bits());
  const Upper wide = Upper::power_of_two(std::min(-bending.log2(), curvature.radius.log2()) - 2);
  if (!holds_one_zero(narrow) || !holds_one_zero(wide)) return {};
  IsolatedZero found{Enclosure(crossing, narrow), wide.itself() - crossing.radius()};
  if (!(found.zero.radius < found.alone)) return {};
  return found;
}

/// The distance at which errors of 2^noise in F spoil the slope as much as its curvature does.
double balanced_offset(const Curvature& curvature, double noise) {
  return std::min((noise - curvature.bound.log2()) / 2, curvature.radius.log2() - 3);
}

class SecantSearch {
 public:
  SecantSearch(const AnalyticFunction& function, const ZeroRequest& request)
      : function_(function),
        request_(request),
        target_(request.target),
        widest_offset_(request.scale - 30) {}

  IsolatedZero run() {
    // The bounds of a disc overstate the curvature by so many bits, as a rule.
    constexpr double usual_slack = 24;
    // The printed digits, however many it takes, have to fit between the two radii.
    constexpr double room = 12;
    constexpr int most_tries = 6;
    restart(request_.candidate, request_.error);
    converge(usual_slack);
    double size = std::clamp(request_.alone + 16, request_.scale - 16, request_.scale - 8);
    const auto bounded_here = [&] {
      return curvature_around(function_, crossing(), size, request_.scale, spare_bits_);
    };
    Curvature curvature = bounded_here();
    for (int tries = 0; tries < most_tries; ++tries) {
      // A disc may have had to shrink so far that it misses the zero.
      if (!(upper(crossing() - curvature.centre) < curvature.radius)) curvature = bounded_here();
      const auto found = by_rouche(curvature, partner_, best_);
      if (found &&
          found->zero.radius.log2() <= std::min(request_.target, found->alone.log2() - room))
        return *found;
      // The length over which F is proved to be nearly straight.
      const double linear = std::min(size, slope_size() - curvature.bound.log2());
      target_ = std::min(target_ - 2, linear - 3 * room);
      widest_offset_ = std::min(widest_offset_, linear - room);
      if (tries > 0) restart(crossing(), target_);
      converge(request_.scale - linear + 6);
    }
    throw Failure("the inequality of Rouche's theorem does not hold");
  }

 private:
  static constexpr int most_spare_bits = 1000;

  double slope_size() const { return upper(secant_slope(partner_, best_)).log2(); }
  Ball crossing() const { return (best_.z - best_.value / secant_slope(partner_, best_)).middle(); }

  void spend_more(double bits) {
    spare_bits_ += static_cast<int>(std::min<double>(bits, most_spare_bits));
    if (spare_bits_ > most_spare_bits) throw Failure("the enclosures stay too wide");
  }

  /// F at z, so that it places the zero within 2^accuracy.
  Sample sample(const Ball& z, double accuracy) {
    for (int failures = 0;; ++failures) {
      try {
        return {z, function_(z, static_cast<int>(request_.scale - accuracy) + spare_bits_)};
      } catch (const TooWide&) {
        if (failures == 2) throw;
        spend_more(spare_bits_ + 32);
      }
    }
  }

  /// A point that is off by 2^error serves two steps, which square that.
  double accuracy_for(double error) const {
    return std::max(2 * std::min(error, request_.scale - 16) - request_.scale, target_ - 4);
  }

  /// A new pair of points, of which z is off by 2^error.
  void restart(const Ball& z, double error) {
    const double offset = std::max(error, widest_offset_);
    for (;; spend_more(spare_bits_ + 32)) {
      best_ = sample(z, std::min(accuracy_for(error), offset - 12));
      const double slope_accuracy = std::max(offset - request_.scale, target_ - error - 6);
      partner_ =
          sample((z + power_of_two(offset)).middle(), offset + std::min(slope_accuracy, -12.0));
      const Ball slope = secant_slope(partner_, best_);
      if (slope.radius() * 64 < lower(slope)) return;
    }
  }

  /// Steps on until one more step would meet the target, were F bent by 2^slack more than it is.
  void converge(double slack) {
    constexpr int most_steps = 40;
    for (int steps = 0; steps < most_steps; ++steps) {
      const Ball next = crossing();
      if (!(upper(next - request_.candidate).log2() <= request_.reach))
        throw Failure("no mode lies within the errors of the converged one");
      const double noise = best_.value.radius().log2() - slope_size();
      const double near = std::max(upper(next - best_.z).log2(), noise);
      const double far = upper(next - partner_.z).log2();
      const double predicted = near + far - request_.scale;
      const bool last = near < target_ || predicted + slack < target_;
      if (last && noise < target_ - 2) return;
      const double shortfall = noise - accuracy_for(near);
      if (shortfall > 0 && near < noise + 2) {
        spend_more(std::min(noise - target_, 64.0) + 6);
        restart(next, noise);
        continue;
      }
      partner_ = std::exchange(best_, sample(next, accuracy_for(std::max(predicted, noise))));
    }
    throw Failure("the search for the zero does not converge");
  }

  const AnalyticFunction& function_;
  const ZeroRequest& request_;
  double target_;
  double widest_offset_;
  int spare_bits_ = 16;
  Sample partner_;
  Sample best_;
};

}  // namespace

IsolatedZero isolated_at(const AnalyticFunction& function, const Ball& guess, int bits,
                         double& radius) {
  // Errors of 2^-48 leave the slope 24 bits, which is more than any bound needs.
  constexpr int slope_bits = 48;
  const Curvature curvature = curvature_around(function, guess, radius, 0, 28);
  const Sample best{guess, function(guess, bits)};
  const double least_noise = curvature.bound.log2() + 2 * radius - slope_bits;
  const double offset =
      balanced_offset(curvature, std::max(best.value.radius().log2(), least_noise));
  const Ball beside = (guess + power_of_two(offset)).middle();
  const auto found =
      by_rouche(curvature, {beside, function(beside, slope_bits - static_cast<int>(radius))}, best);
  if (!found) throw TooWide("the angular eigenvalue cannot be enclosed");
  return *found;
}

IsolatedZero isolated_near(const AnalyticFunction& function, const ZeroRequest& request) {
  return SecantSearch(function, request).run();
}

}  // namespace quasibound::proof
