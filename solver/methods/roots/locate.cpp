#include "methods/roots/locate.hpp"

#include "methods/roots/level_count.hpp"
#include "methods/roots/mode_count.hpp"
#include "methods/roots/polish.hpp"

namespace quasibound {
namespace {

/// Of its spacing: how near an axis a counted root has to be to be tried for lying on it.
constexpr double near_axis_share = 1e-3;
/// Of its size: a root that is still so near the imaginary axis in wide arithmetic is its own
/// mirror image.
constexpr double on_axis_share = 1e-13;

bool lies_on_imaginary_axis(Shooting& shooting, const CountedMode& counted, Seed& seed) {
  if (shooting.problem().frequency_dependent || shooting.problem().conjugate ||
      abs(seed.value.re) > near_axis_share * seed.spacing)
    return false;
  if (counted.multiplicity > 1) return true;
  const double tolerance = on_axis_share * abs(seed.value) / 10;
  const auto sharp = nearby_root(matching_condition(shooting, counted.matching, seed), seed, 1,
                                 {.tolerance = tolerance / seed.spacing});
  if (!sharp) throw Failure("a root near the imaginary axis could not be converged");
  seed.value = sharp->value;
  return abs(seed.value.re) < on_axis_share * abs(seed.value);
}

}  // namespace

Located located(Shooting& shooting, const CountedMode& counted) {
  Located mode{.seed = counted.seed,
               .matching = counted.matching,
               .ringdown = true,
               .multiplicity = counted.multiplicity};
  if (mode.multiplicity == 2) mode.note = "a double root";
  Seed& seed = mode.seed;
  const bool imaginary = lies_on_imaginary_axis(shooting, counted, seed);
  const Point omega = seed.value;
  for (BoundaryCondition* end : {&mode.matching.left, &mode.matching.right}) {
    // Above the real axis every wave decays, and one that is not bound is the outgoing one.
    if (!end->radiates && !imaginary && omega.im > 0)
      end->radiates = square(omega.re) > closed_below(shooting, end->side);
    if (imaginary && omega.im > 0) end->radiates = closed_below(shooting, end->side) == -HUGE_VAL;
    mode.open_ends += end->radiates ? 1 : 0;
  }
  if (imaginary && mode.open_ends > 0) {
    seed = {-omega.im, seed.spacing, Unknown::damping, seed.bits};
  } else if (mode.open_ends == 0 || is_narrow(omega)) {
    seed = seed.in_energy();
  }
  return mode;
}

Located locate(Shooting& shooting, const Level& level, const Shortcut& shortcut, KeptCount* count) {
  KeptCount own;
  KeptCount& kept = count ? *count : own;
  return level.spectrum == Spectrum::ringdown ? ringdown_mode(shooting, level.overtone, kept)
                                              : trapped_level(shooting, level, shortcut, kept);
}

}  // namespace quasibound
