#include "methods/roots/locate.hpp"

#include <fmt/core.h>

#include "methods/fraction/frobenius.hpp"
#include "methods/potential/barrier_top.hpp"
#include "methods/roots/continuation.hpp"
#include "methods/roots/polish.hpp"
#include "numerics/failure.hpp"

namespace quasibound {
namespace {

using Plane = Complex<double>;

/// The root within `leash` spacings of the level of the closed well.
Located narrow_level(Shooting& shooting, const Level& level, double leash) {
  BoxLevel box = box_level(shooting, level);
  if (shooting.problem().frequency_dependent) {
    // The barrier moves with the frequency, and has to be there at that of the level.
    shooting.landscape().survey(box.seed.energy.re);
    box = box_level(shooting, level);
  }
  const auto root =
      nearby_root(matching_condition(shooting, box.matching, box.seed.spacing), box.seed, leash);
  if (box.open_ends > 0 && square(sqrt((root ? *root : box.seed).energy).re) > box.ceiling &&
      box.ceiling > 0) {
    throw Failure(untrapped_note(level.overtone, level.overtone));
  }
  if (!root) {
    throw Failure(fmt::format("level {} of the well is too broad to be told from its neighbours",
                              level.overtone));
  }
  return {*root, box.matching, box.open_ends, box.note};
}

/// Whether the problem is a massive field outside a horizon, with its levels under the threshold.
bool binds_by_mass(const RadialProblem& problem) {
  return problem.left.kind == EndKind::horizon && problem.right.kind == EndKind::decaying &&
         problem.right.threshold && !problem.mass.is_zero();
}

Located followed_in_mass(Shooting& shooting, const Level& level, const std::string& obstacle) {
  constexpr double narrow_leash = 0.1;
  constexpr double lightening = 0.75;
  constexpr double lightest = 1e-3;
  const Decimal mass = shooting.problem().mass;
  const auto threshold_at = [&](double t) {
    return threshold_of(shooting.problem().right, mass.to_double() * t);
  };
  const auto set_share = [&](double t, double energy) {
    shooting.set_mass(t == 1 ? mass : Decimal(mass.to_double() * t), energy);
  };
  std::optional<Located> found;
  double start = 1;
  while (!found) {
    start *= lightening;
    if (start < lightest) throw Failure(obstacle);
    try {
      set_share(start, threshold_at(start));
      found = narrow_level(shooting, level, narrow_leash);
    } catch (const Failure&) {
      found.reset();
    }
  }

  // The principal number mu^2/eta of the hydrogen-like levels.
  const auto principal = [&](const Plane& energy, double t) {
    return threshold_at(t) / sqrt(threshold_at(t) - energy);
  };
  const double horizon = shooting.landscape().lower_end(0);
  const double eta = abs(sqrt(threshold_at(start) - found->seed.energy));
  const double reach = (found->matching.place.r - horizon) * eta;
  const RootPath path{
      .to_chart = principal,
      .from_chart = [&](const Plane& nu,
                        double t) { return threshold_at(t) - square(threshold_at(t) / nu); },
      .spacing = found->seed.spacing * threshold_at(start) / (2 * eta * eta * eta),
      .condition_at =
          [&](double t, const Seed& guess) {
            set_share(t, guess.energy.re > 0 ? guess.energy.re : threshold_at(t));
            found->matching.place.r = horizon + reach / abs(sqrt(threshold_at(t) - guess.energy));
            constexpr long quick_terms = 20'000;
            auto fraction =
                short_fraction(shooting.problem(), guess, Spectrum::trapped, 2, quick_terms);
            return fraction ? *fraction
                            : matching_condition(shooting, found->matching, guess.spacing);
          },
      // The horizon has a ladder of modes of its own, its surface gravity apart, near Re k = 0.
      .clearance =
          [&](const Plane& energy) {
            const auto [sigma, gravity] = shooting.horizon_number(Side::left, energy);
            return 2 * abs(sqrt(energy)) * gravity * std::max(1.0, abs(sigma.re) - 2);
          }};
  const auto root = follow_root(path, found->seed, start);
  if (!root) {
    throw Failure(fmt::format("{}, and the level was lost on the way from mu = {:.3g}", obstacle,
                              mass.to_double() * start));
  }
  found->seed = *root;
  return *found;
}

/// eps^2 Psi'' + (omega^2 - V) Psi = 0, for a static model, whose simpler equation has no weight.
Piece semiclassical(Piece piece, const Expression& eps) {
  piece.dr_dx = piece.dr_dx * eps;
  if (piece.simpler) {
    for (Expression* term : {&piece.simpler->second, &piece.simpler->first})
      *term = *term * eps * eps;
  }
  return piece;
}

Located ringdown_mode(Shooting& shooting, int overtone) {
  constexpr int highest_overtone = 12;  // beyond it, following a mode takes minutes
  if (overtone > highest_overtone) {
    throw Failure(fmt::format("ringdown modes are converged up to n = {} only", highest_overtone));
  }
  const BarrierTop top = barrier_top(shooting.problem(), shooting.landscape());
  if (!top.objection.empty()) throw Failure(top.objection);
  const Matching matching{{Side::left, true}, {Side::right, true}, top.crest.place};
  std::optional<Shooting> scaled;
  const auto condition_at = [&](double eps, const Seed& guess) {
    RadialProblem problem = shooting.problem();
    for (Piece& piece : problem.pieces) piece = semiclassical(piece, eps);
    return matching_condition(scaled.emplace(std::move(problem), 0), matching, guess.spacing);
  };

  const double height = top.crest.potential - top.foot;
  const double quantum = sqrt(-2 * top.curvature);
  double eps = std::min(1.0, 0.3 * height / quantum / square(overtone + 1.0));
  std::optional<Seed> root;
  for (int tries = 0; tries < 6; ++tries, eps /= 2) {
    constexpr double leash = 0.15;
    // A damped wave shrinks on its way in to the crest, and loses about so many bits an overtone.
    constexpr int bits_per_overtone = 12;
    const Seed guess{{top.crest.potential, -(overtone + 0.5) * eps * quantum},
                     eps * quantum,
                     Seed{}.bits + bits_per_overtone * overtone};
    root = nearby_root(condition_at(eps, guess), guess, leash);
    if (root) break;
  }
  if (root) {
    // The wavenumber at the foot of the barrier, in which high overtones are evenly spaced.
    root = follow_root(
        {[&](const Plane& energy, double t) {
           return (sqrt(energy - top.foot) - sqrt(height)) / t;
         },
         [&](const Plane& z, double t) { return square(z * t + sqrt(height)) + top.foot; },
         quantum / (2 * sqrt(height)), condition_at},
        *root, eps);
  }
  if (!root) {
    throw Failure(fmt::format("overtone {} could not be followed from the barrier top", overtone));
  }
  return {.seed = *root, .matching = matching, .open_ends = 2, .ringdown = true};
}

}  // namespace

Shooting shooting_for(const RadialProblem& problem) {
  return {problem, square(problem.mass.to_double())};
}

Located locate(Shooting& shooting, const Level& level) {
  if (level.spectrum == Spectrum::ringdown) return ringdown_mode(shooting, level.overtone);
  if (!binds_by_mass(shooting.problem()) || level.well) {
    constexpr double widest_leash = 0.45;
    return narrow_level(shooting, level, widest_leash);
  }
  try {
    constexpr double sure_leash = 0.2;
    return narrow_level(shooting, level, sure_leash);
  } catch (const Failure& failure) {
    return followed_in_mass(shooting, level, failure.what());
  }
}

}  // namespace quasibound
