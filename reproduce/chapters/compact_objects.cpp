/// # Stars and gravastars (beyond the paper's tables)
///
/// Around a body without a horizon a massive scalar has true bound states: $\mathrm{Im}\,\omega$
/// is exactly zero.

#include <algorithm>

#include "reproduce/accuracy/family.hpp"

namespace quasibound::report {

void compact_objects_chapter(Chapter& chapter) {
  const Case star{"star", {{"radius", 5}, {"mu", 0.3}, {"l", 1}}, {}, {{"field", "scalar"}}};
  const Family bound(chapter, star, "n", {0, 1, 2, 3, 4});
  bound.show("star_bound", "Bound states of a star of radius 5, for $\\mu = 0.3$ and $\\ell = 1$.");
  chapter.check(worst(im(bound.exact)) == 0, "No bound state has a width.");
  bound.check_wkb();
  bound.check_phase(1e-6, 0);

  /// The gravastar with a thin shell has $f = 1 - 2r^2/R^3$ inside. The minimum of $V$ sits on the
  /// shell, so the local series does not exist. Nor does the series of the phase integral hold
  /// anywhere in so narrow a well. That method integrates the wave equation across the well, and
  /// takes the series only for the waves that arrive from either side.
  const Family thin(chapter, {"gravastar", {{"l", 4}}}, "radius",
                    {2.001, 2.002, 2.005, 2.01, 2.02, 2.04});
  thin.show("gravastar_thin", "The lowest scalar mode of the thin shell, for $\\ell = 4$.");
  chapter.check(std::ranges::count(thin.wkb, Status::failed, &Result::status) == 6,
                "`wkb` refuses the thin shell.");
  thin.check_phase(1e-7, 0.001);

  /// The regular gravastar has a shell of finite thickness, here 0.2, in which the density falls as
  /// a cubic. $V$ is analytic on each of three pieces only. Its minimum lies in the shell, so the
  /// local series sees that piece alone.
  const Family thick(chapter, {"gravastar", {{"radius", 2.1}, {"thickness", 0.2}}}, "l",
                     {3, 5, 8, 12, 20});
  thick.show("gravastar_regular", "The lowest scalar mode of the regular gravastar of radius 2.1.");
  thick.check_wkb();
  thick.check_phase(1e-7, 0.001);
}

}  // namespace quasibound::report
