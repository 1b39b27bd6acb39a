#include "methods/converged/converged.hpp"

#include <fmt/core.h>

#include "methods/converged/by_family.hpp"
#include "methods/converged/direct.hpp"
#include "methods/fraction/frobenius.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

Estimate quickest(Shooting& shooting, const Located& mode, Spectrum spectrum,
                  const Settings& settings) {
  // Direct integration takes about as long as a fraction of so many terms for each digit.
  constexpr long terms_per_digit = 300;
  const RadialProblem& problem = shooting.problem();
  // Up to here direct integration runs in hardware types, and nothing is quicker, except on the
  // rows of Kerr that the fast path has left, which lose many digits near the horizon.
  constexpr int hardware_digits = 24;
  if ((settings.digits > hardware_digits || problem.frequency_dependent) &&
      mode.seed.unknown != Unknown::damping &&
      short_fraction(problem, mode.seed, spectrum, settings.digits,
                     terms_per_digit * (settings.digits + 10))) {
    try {
      return frobenius(problem, mode.seed, spectrum, settings);
    } catch (const Failure&) {
      return direct(shooting, mode, settings);
    }
  }
  return direct(shooting, mode, settings);
}

Estimate truncated(Shooting& shooting, const Located& mode, const Level& level, Settings settings) {
  Estimate estimate;
  try {
    estimate = frobenius(shooting.problem(), mode.seed, level.spectrum, settings);
  } catch (const Failure& failure) {
    throw Failure(fmt::format("with {} terms, {}", *settings.terms, failure.what()));
  }
  const int terms = *std::exchange(settings.terms, std::nullopt);
  const Estimate limit = is_named_by_family(shooting.problem(), level)
                             ? converged_by_family(shooting.problem(), level.overtone, settings)
                             : quickest(shooting, mode, level.spectrum, settings);
  const WorkingPrecision precision(bits_for_digits(settings.digits + 10));
  estimate.re_error = abs(estimate.omega.re - limit.omega.re) + limit.re_error;
  estimate.im_error = abs(estimate.omega.im - limit.omega.im) + limit.im_error;
  const double digits = -std::max(log2_abs(estimate.re_error / limit.omega.re),
                                  log2_abs(estimate.im_error / limit.omega.im)) *
                        std::log10(2);
  if (digits < settings.digits) {
    estimate.doubtful = true;
    estimate.note = fmt::format("{} terms give only {:.0f} digits of the converged frequency",
                                terms, std::max(0.0, std::floor(digits)));
  }
  return estimate;
}

}  // namespace

Estimate converged(const RadialProblem& problem, const Level& level, const Settings& settings) {
  const bool by_family = is_named_by_family(problem, level);
  if (by_family && settings.method != Method::direct && !settings.terms)
    return converged_by_family(problem, level.overtone, settings);
  Shooting shooting(problem);
  const auto shortcut = [&](const Seed& guess) {
    constexpr int rough_digits = 2;
    constexpr long quick_terms = 20'000;
    return short_fraction(shooting.problem(), guess, level.spectrum, rough_digits, quick_terms);
  };
  const Located mode =
      by_family ? family_located(shooting, level.overtone) : locate(shooting, level, shortcut);
  Estimate estimate;
  if (settings.method == Method::direct) {
    estimate = direct(shooting, mode, settings);
  } else if (settings.method == Method::automatic) {
    estimate = quickest(shooting, mode, level.spectrum, settings);
  } else if (settings.terms) {
    estimate = truncated(shooting, mode, level, settings);
  } else {
    estimate = frobenius(problem, mode.seed, level.spectrum, settings);
  }
  estimate.doubtful |= mode.doubtful;
  append_note(estimate.note, mode.note);
  return estimate;
}

}  // namespace quasibound
