#include "methods/roots/polish.hpp"

#include <fmt/core.h>

#include "methods/roots/noise_rule.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

constexpr int double_bits = 53;
/// A rough root that needs more is hidden by cancellation, and the search for it ends.
constexpr int most_search_bits = 700;
/// Cancellation, or a width that the condition does not resolve by itself, may cost so many bits.
constexpr int most_lost_bits = 10'000;
/// Beyond the bits that the measured noise asks for, as it is not quite in proportion.
constexpr int guard_bits = 8;
/// The estimated error that is allowed, in units of the last digit.
constexpr double allowed_units = 0.1;
/// The distance of two routes, and the estimate of the noise, may each be half of the true error.
constexpr double route_margin = 2;
/// Two routes may agree by chance, so this is added to the estimate in the error that is
/// stated. The worst of the reference spectra needs 0.13, and the sum stays below one unit.
constexpr double chance_units = 0.25;
/// A smaller width is too near the end of the range of double.
constexpr double narrowest_in_hardware = 1e-250;

/// The next accuracy after one that lacks so many bits. It fills a hardware type before it leaves
/// it, and no more than doubles, so that each root is a good start for the next.
int raised(int bits, double lacking) {
  constexpr double surplus = 1.1;  // longer series lose a little more
  double wanted = bits + guard_bits + (isfinite(lacking) ? surplus * std::max(lacking, 0.0) : bits);
  while (wanted > 2 * bits + 4 * guard_bits) wanted = wanted / 2 + guard_bits;
  for (const int full : {double_bits, precision_bits<DoubleDouble>()}) {
    if (bits < full && wanted > full && wanted < full + 2 * guard_bits) return full;
  }
  return std::max(static_cast<int>(wanted), bits < double_bits ? double_bits : 0);
}

/// One attempt at the digits, in one arithmetic.
template <class Real>
class Attempt {
 public:
  using Number = Complex<Real>;
  using Size = Magnitude<Real>;

  Attempt(const Condition& condition, const Seed& seed, bool real, int digits,
          const Accuracy& accuracy)
      : condition_(condition), seed_(seed), real_(real), digits_(digits), accuracy_(accuracy) {}

  /// Moves `root`, and returns the bits that it lacks: none if `estimate` is the result.
  std::optional<double> run(BigComplex& root, Estimate& estimate) {
    constexpr double radius = 0.4;            // in spacings: short of half way to a neighbour
    constexpr double iteration_share = 0.05;  // of the allowed error
    const double crowding = std::max(abs(seed_.value) / seed_.spacing, 1.0);
    // The slope is best where its noise equals its change, and the noise is some way above the
    // bits.
    constexpr int noise_bits = 14;
    offset_ = ldexp(Real(seed_.spacing * sqrt(crowding)),
                    (std::clamp(seed_.bits - Accuracy{}.bits, 0, accuracy_.bits / 2) + noise_bits -
                     accuracy_.bits) /
                        2);
    const auto is_sharp = [&](const NoisyRoot<Real>& trial) {
      return shortfall(trial.left, trial.at) < iteration_share;
    };
    found_ = NoiseRule<Real>::root_of(
        condition_, seed_, accuracy_,
        {convert_complex<Real>(root), offset_, radius * seed_.spacing, real_, is_sharp});
    estimate.work.evaluations += found_.evaluations;
    if (!converged()) return HUGE_VAL;
    root = convert_complex<BigFloat>(found_.at);
    if constexpr (!std::same_as<Real, BigFloat>) {
      if (!real_ && magnitude(found_.at.im) < narrowest_in_hardware)
        return precision_bits<DoubleDouble>() - accuracy_.bits;
    }

    // The unknown and the mass are rounded too, and a width changes over a tenth of a spacing.
    constexpr double steepest_width = 10;
    const Noise<Real> size = size_of(found_.at);
    Noise<Real> error = found_.noise + found_.left +
                        Noise<Real>{size.whole, size.im * (1 + steepest_width * crowding)} *
                            resolution<Real>(precision_bits<Real>() - 1);
    error.im = std::min(error.im, error.whole);
    if (shortfall(error, found_.at) > 1) return lacking_bits(error);
    checked = true;
    const std::optional<Number> step = check_step(estimate.work);
    if (!step) return HUGE_VAL;
    error = error + size_of(*step) * route_margin;
    if (!(shortfall(error, found_.at) <= 1)) return lacking_bits(error);

    const auto [omega, errors, units] = parts_of(error, found_.at);
    estimate.omega = convert_complex<BigFloat>(omega);
    estimate.re_error = to_big(route_margin * errors[0] + chance_units * units[0]);
    estimate.im_error = to_big(route_margin * errors[1] + chance_units * units[1]);
    return std::nullopt;
  }

  bool converged() const { return found_.outcome == SearchOutcome::converged; }
  bool checked = false;

 private:
  static BigFloat to_big(long double x) {
    BigFloat big;
    mpfr_set_ld(big.get(), x, MPFR_RNDU);
    return big;
  }

  /// For Re omega and Im omega.
  struct Parts {
    Number omega;
    std::array<Size, 2> errors;
    std::array<Size, 2> last_digits;
  };

  Parts parts_of(const Noise<Real>& error, const Number& root) const {
    const auto unit = [&](const Real& part) {
      return std::pow(Size(10), std::floor(std::log10(magnitude(part))) - digits_ + 1);
    };
    const Number omega = Frequency<Real>(root, seed_.unknown).omega;
    const Size im = real_ ? 0 : error.im;
    Parts parts{omega, {error.whole, im}, {unit(omega.re), unit(omega.im)}};
    if (seed_.unknown == Unknown::damping) parts.errors = {im, error.whole};
    if (seed_.unknown == Unknown::energy) {
      const Number slope = 0.5 / omega;
      parts.errors = {error.whole * magnitude(slope.re) + im * magnitude(slope.im),
                      error.whole * magnitude(slope.im) + im * magnitude(slope.re)};
    }
    return parts;
  }

  /// The error over what is allowed, in the worse part.
  Size shortfall(const Noise<Real>& error, const Number& root) const {
    const auto [omega, errors, units] = parts_of(error, root);
    Size worst = 0;
    for (int part = 0; part < 2; ++part) {
      if (errors.at(part) != 0) worst = std::max(errors.at(part) / units.at(part), worst);
    }
    return worst / allowed_units;
  }

  /// Infinite if a part is still below its error, and could be anything smaller.
  double lacking_bits(const Noise<Real>& error) const {
    constexpr double telling_bits = 2;  // that a part needs for its size to be known
    const auto [omega, errors, units] = parts_of(error, found_.at);
    double worst = -HUGE_VAL;
    for (const auto& [part, own] : {std::pair(omega.re, errors[0]), {omega.im, errors[1]}}) {
      if (own != 0) worst = std::max(worst, static_cast<double>(std::log2(own)) - log2_abs(part));
    }
    return worst > -telling_bits ? HUGE_VAL : worst + bits_for_digits(digits_ + 1);
  }

  /// None if the check finds another slope. One that is mostly noise is too steep, and would make
  /// any value look like a root, unless the offset itself is far more than the error allowed.
  std::optional<Number> check_step(Work& work) const {
    Accuracy accuracy = accuracy_;
    accuracy.route = Route::check;
    const auto value = [&](const Number& z) {
      ++work.evaluations;
      return condition_(Frequency<Real>(z, seed_.unknown), accuracy).value;
    };
    const Number at_root = value(found_.at);
    constexpr double conspicuous = 1e3;  // allowed errors: no noise hides a step of this size
    if (shortfall({magnitude(offset_), 0}, found_.at) < conspicuous) {
      constexpr int agreed_bits = 4;  // twice the noise that a search accepts in its slope
      const Number slope = (at_root - value(found_.at - offset_)) / offset_;
      if (!(log2_abs(slope - found_.slope) < log2_abs(slope) - agreed_bits)) return std::nullopt;
    }
    // A cut on the imaginary axis may move a root off it, which the whole step shows.
    const Number step = at_root / found_.slope;
    return real_ && seed_.unknown != Unknown::damping ? step.re : step;
  }

  const Condition& condition_;
  const Seed& seed_;
  bool real_;
  int digits_;
  Accuracy accuracy_;
  NoisyRoot<Real> found_{};
  Real offset_{};
};

}  // namespace

std::optional<Seed> nearby_root(const Condition& condition, const Seed& guess, double radius,
                                const Nearness& nearness) {
  constexpr double first_offset = 1e-3;  // in spacings: above the noise, and within the radius
  constexpr double finest_goal = 8;      // in roundings of the root, which is kept in double
  const double goal = std::max(nearness.tolerance * guess.spacing,
                               finest_goal * epsilon<double>() * abs(guess.value));
  for (Seed seed = guess; seed.bits <= most_search_bits;) {
    double lacking = HUGE_VAL;
    const auto search = [&]<class Real>(std::type_identity<Real>) {
      const auto is_sharp = [&](const NoisyRoot<Real>& trial) {
        return trial.left.whole < goal && (!nearness.confirmed || trial.borne_out);
      };
      const NoisyRoot<Real> found =
          NoiseRule<Real>::root_of(condition, guess, {.bits = seed.bits},
                                   {convert_complex<Real>(seed.value), first_offset * guess.spacing,
                                    radius * guess.spacing, false, is_sharp});
      if (found.outcome == SearchOutcome::converged) {
        lacking = static_cast<double>(std::log2(found.noise.whole / goal));
        seed.value = to_double(found.at);
      }
      return found.outcome;
    };
    const SearchOutcome outcome = with_precision(seed.bits, false, search);
    if (lacking <= 0) return seed;
    if (outcome == SearchOutcome::strayed || outcome == SearchOutcome::stalled) break;
    seed.bits = raised(seed.bits, isfinite(lacking) ? lacking : seed.bits / 2.0);
  }
  return std::nullopt;
}

Polished polish(const Condition& condition, const Seed& seed, bool real, const Settings& settings) {
  constexpr int most_disagreements = 4;  // each is met with more bits, which has ceased to help
  const int final_bits = bits_for_digits(settings.digits + 2) + 2 * guard_bits;
  Polished result{{seed.value.re, real ? 0 : seed.value.im},
                  {std::max(seed.bits, double_bits), Route::first,
                   settings.arithmetic == Arithmetic::mpfr, final_bits},
                  {}};
  int disagreements = 0;
  int strays = 0;
  for (int& bits = result.accuracy.bits; bits < final_bits + most_lost_bits;) {
    const std::optional<double> lacking =
        with_precision(bits, result.accuracy.mpfr_only, [&]<class Real>(std::type_identity<Real>) {
          Attempt<Real> attempt(condition, seed, real, settings.digits, result.accuracy);
          const std::optional<double> own = attempt.run(result.value, result.estimate);
          disagreements += attempt.checked ? 1 : 0;
          // A truncation may have cost the width more than its share.
          if (attempt.checked && own && isfinite(*own)) {
            result.accuracy.relative_bits += guard_bits + static_cast<int>(std::max(*own, 0.0));
          }
          strays += attempt.converged() ? 0 : 1;
          return own;
        });
    result.estimate.work.bits = bits;
    if (!lacking) return result;
    if (strays > most_disagreements)
      throw Failure("the root search strays from the level that was located");
    if (disagreements > most_disagreements) {
      throw Failure(
          fmt::format("two routes to the frequency do not agree to {} digits", settings.digits));
    }
    constexpr int most_bits_for_zero = 1000;  // a real root has no width that could be smaller
    if (real && !isfinite(*lacking) && bits > most_bits_for_zero) break;
    bits = raised(bits, *lacking);
  }
  throw Failure(fmt::format("{} is zero, or below 1e-{:.0f} of the level spacing",
                            real ? "omega^2" : "a part of omega",
                            result.estimate.work.bits * std::log10(2)));
}

}  // namespace quasibound
