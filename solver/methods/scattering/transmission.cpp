#include "methods/scattering/transmission.hpp"

#include <fmt/core.h>

#include "methods/roots/tiles.hpp"
#include "methods/shooting/matching.hpp"

namespace quasibound {
namespace {

/// Why no wave of this frequency travels through an end; empty if one does.
std::string closed_because(Shooting& shooting, Side side, const Decimal& omega) {
  const RadialProblem& problem = shooting.problem();
  const End& end = end_of(problem, side);
  const char* name = side == Side::left ? "inner" : "outer";
  if (end.reflects()) return fmt::format("the {} end reflects every wave", name);
  if (!end.at_infinity()) return "";
  if (!end.threshold) {
    const std::vector<Landmark>& marks = shooting.landscape().landmarks();
    const bool falls = (side == Side::left ? marks.front() : marks.back()).potential < 0;
    return falls ? "" : fmt::format("V grows without bound at the {} end", name);
  }
  const Decimal energy = omega * omega;
  const int bits = bits_for_digits(static_cast<double>(energy.digits().size()) + 30);
  const WorkingPrecision precision(2 * bits);
  const BigFloat limit = threshold_of(end, BigFloat(problem.mass));
  if (BigFloat(energy) - limit > ldexp(abs(limit), -bits)) return "";
  return fmt::format("omega^2 is not above {:.10g}, the limit of V at the {} end", to_double(limit),
                     name);
}

/// Whether omega = m Omega + q Phi exactly, as it is for omega = 0.5, a = 0.8 and m = 2.
bool is_superradiant_threshold(const RadialProblem& problem, const Decimal& omega) {
  if (!problem.left.at_horizon() || !problem.frequency_dependent) return false;
  // Beyond what any typed numbers can cancel to by chance.
  constexpr int all_bits = 20'000;
  constexpr int lost_bits = 40;
  for (const int bits : {127, all_bits}) {
    const WorkingPrecision precision(bits);
    Evaluator<BigComplex> wavenumber(
        {substitute(problem.left.wavenumber, {{symbols::mass, problem.mass}})}, {symbols::omega});
    const BigComplex frequency = BigFloat(omega);
    wavenumber.bind({&frequency, 1});
    if (log2_abs(wavenumber.value(0).re / frequency.re) > lost_bits - bits) return false;
  }
  return true;
}

template <class Real>
Solution<Real> conjugated(Solution<Real> psi) {
  psi.value = conj(psi.value);
  psi.slope = conj(psi.slope);
  return psi;
}

class Scatterer {
 public:
  Scatterer(const RadialProblem& problem, const Decimal& omega, const Settings& settings)
      : omega_(omega), own_(problem) {
    if (problem.conjugate) other_.emplace(problem.conjugate());
    // Ten digits may cost a few seconds.
    constexpr double ten_digit_work = 6e9;

    for (Shooting* shooting : {&own_, other_ ? &*other_ : nullptr}) {
      if (!shooting) continue;
      shooting->set_mass(problem.mass, square(omega.to_double()));
      shooting->budget().set_left(ten_digit_work * relative_work(settings));
    }
    // Each flux is then the small part of a solution that has grown on its way.
    place_ = central_place(own_);
  }

  Shooting& shooting() { return own_; }

  struct Value {
    BigComplex share;
    /// log2 of the relative noise.
    double noise = HUGE_VAL;
  };

  Value at(const Accuracy& accuracy) {
    return with_precision(
        accuracy.bits, accuracy.mpfr_only,
        [&]<class Real>(std::type_identity<Real>) { return this->in<Real>(accuracy); });
  }

 private:
  template <class Real>
  std::array<Solution<Real>, 2> leaving(Shooting& shooting, const Accuracy& accuracy) {
    const Trial<Real> trial =
        shooting.trial<Real>({convert<Real>(omega_), Unknown::omega}, accuracy);
    const auto through = [&](Side side) {
      const Path path =
          shooting.plan({side, true}, place_, {omega_.to_double(), Unknown::omega}, accuracy);
      return shooting.shoot(path, place_, trial).psi;
    };
    return {through(Side::left), through(Side::right)};
  }

  template <class Real>
  Value in(const Accuracy& accuracy) {
    // A smaller flux is too near the end of the range of double.
    constexpr double least_in_hardware = 1e-250;
    const auto [left, right] = leaving<Real>(own_, accuracy);
    auto [left_star, right_star] =
        other_ ? leaving<Real>(*other_, accuracy) : std::array{left, right};
    left_star = conjugated(left_star);
    right_star = conjugated(right_star);
    const std::array parts{wronskian(left, left_star), wronskian(right, right_star),
                           wronskian(left, right), wronskian(left_star, right_star)};
    Magnitude<Real> noise = 0;
    for (int k = 0; k < 4; ++k) {
      const auto& [value, own] = parts.at(k);
      const Magnitude<Real> size = std::hypot(magnitude(value.re), magnitude(value.im));
      if (!std::same_as<Real, BigFloat> && !(size > least_in_hardware)) return {};
      noise += (k < 2 && !other_ ? own.im : own.whole) / size;
    }
    const WorkingPrecision precision(precision_bits<Real>() + 16);
    const auto part = [&](int k) { return convert_complex<BigFloat>(parts.at(k).value); };
    return {part(0) * part(1) / (part(2) * part(3)), static_cast<double>(std::log2(noise))};
  }

  Decimal omega_;
  Shooting own_;
  std::optional<Shooting> other_;
  Place place_;
};

}  // namespace

Share converged_transmission(const RadialProblem& problem, const Decimal& omega,
                             const Settings& settings) {
  Scatterer scatterer(problem, omega, settings);
  if (const auto why = closed_because(scatterer.shooting(), Side::right, omega); !why.empty())
    throw Failure("no wave comes in: " + why);
  if (auto why = closed_because(scatterer.shooting(), Side::left, omega); !why.empty())
    return {.note = std::move(why)};
  if (is_superradiant_threshold(problem, omega))
    return {.note = "omega is exactly at the threshold of superradiance"};

  // The error has to be under a tenth of the last digit, wherever in its decade T lies.
  const int goal = bits_for_digits(settings.digits + 1);
  constexpr int guard_bits = 10;
  constexpr int most_disagreements = 3;
  constexpr int most_lost_bits = 4000;
  Accuracy accuracy{.bits = std::max(goal + guard_bits, precision_bits<double>()),
                    .mpfr_only = settings.arithmetic == Arithmetic::mpfr,
                    .relative_bits = goal + guard_bits};
  Share result;
  for (int disagreements = 0;
       disagreements < most_disagreements && accuracy.bits < goal + most_lost_bits;) {
    const auto [share, noise] = scatterer.at(accuracy);
    result.work = {result.work.evaluations + 1, scatterer.shooting().budget().longest_series(),
                   accuracy.bits};
    double error = noise;
    if (noise < -goal) {
      Accuracy other = accuracy;
      other.route = Route::check;
      const BigComplex check = scatterer.at(other).share;
      ++result.work.evaluations;
      const WorkingPrecision precision(accuracy.bits + 16);
      result.value = share.re;
      result.error = abs(share.re) * ldexp(BigFloat(1), static_cast<int>(std::ceil(noise))) +
                     2 * abs(check - share.re) + 2 * abs(share.im);
      error = log2_abs(result.error / result.value);
      if (error < -goal) {
        // Two routes may agree by chance.
        result.error += ldexp(abs(result.value), -goal);
        return result;
      }
      ++disagreements;
    }
    // A value that is all noise cannot tell how many bits it lacks.
    accuracy.bits += error < -2 ? goal + guard_bits + static_cast<int>(error) : accuracy.bits - 2;
  }
  throw Failure(
      fmt::format("two routes to the transmission do not agree to {} digits", settings.digits));
}

}  // namespace quasibound
