#include "methods/converged/by_family.hpp"

#include "methods/converged/direct.hpp"
#include "methods/fraction/family_mode.hpp"
#include "methods/roots/tiles.hpp"

namespace quasibound {
namespace {

Located located_at(Shooting& shooting, const FamilyRoot& root) {
  if (shooting.problem().frequency_dependent)
    shooting.set_mass(shooting.problem().mass, square(root.seed.value.re));
  return {.seed = {root.seed.value, root.seed.spacing},
          .matching = {{Side::left, true}, {Side::right, true}, central_place(shooting)},
          .open_ends = 2,
          .note = root.note,
          .ringdown = true};
}

}  // namespace

Located family_located(Shooting& shooting, int overtone) {
  const RadialProblem& problem = shooting.problem();
  const FamilyRoot root = family_root(*problem.family, problem.mass.to_double(), overtone);
  if (root.special) throw Failure(root.note);
  return located_at(shooting, root);
}

Estimate converged_by_family(const RadialProblem& problem, int overtone, const Settings& settings) {
  const FamilyRoot root = family_root(*problem.family, problem.mass.to_double(), overtone);
  if (root.special)
    return {
        .omega = convert_complex<BigFloat>(root.seed.value), .doubtful = true, .note = root.note};
  // The length of the fraction grows as the square of the digits, and that of the integration does
  // not. From this many terms at the bits of the search, times that square, it is the quicker one.
  constexpr double long_fraction = 3e5;
  if (settings.method == Method::automatic &&
      static_cast<double>(root.plan.terms) * square(settings.digits) > long_fraction &&
      settings.digits > 30) {
    try {
      Shooting shooting(problem);
      Estimate estimate = direct(shooting, located_at(shooting, root), settings);
      append_note(estimate.note, root.note);
      return estimate;
    } catch (const Failure&) {
      // No ray serves a mode so near the imaginary axis.
    }
  }
  return family_mode(problem, root, settings);
}

}  // namespace quasibound
