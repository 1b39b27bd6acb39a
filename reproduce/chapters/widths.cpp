/// # Widths side by side (beyond the paper's tables)
///
/// Section VIII of the paper tries two ways to a better width, and finds neither stable. Both are
/// built here. *Peak transmission* takes the tunnelling probability from the local series at the
/// barrier top. The *phase integral* corrects the actions on closed contours, and solves
///
/// $$I(\omega) + \frac{i}{4}\ln(1 + T) = \pi\left(n + \tfrac12\right), \qquad
/// T = \operatorname{sign}(\sigma)\left(1 - e^{-4\pi|\sigma|}\right)e^{-2K},$$
///
/// where $\sigma$ is the wavenumber at the horizon over twice the surface gravity, $I$ is the
/// action of the well and $K$ that of the barrier. The tables give the error of each width. A dash
/// is a failed row.

#include "reproduce/accuracy/width_table.hpp"
#include "reproduce/paper/tables.hpp"

namespace quasibound::report {

void widths_chapter(Chapter& chapter) {
  /// ## Schwarzschild, Table I
  const WidthTable hole(chapter, table1_cases());
  hole.show("mu");
  hole.check_resummed(0.001);
  const Values mu = parameter(hole.modes, "mu");
  chapter.show(figure("widths",
                      {log_plot("$μM$", "relative error of Im $ω$",
                                {{"Gamow", mu, hole.gamow},
                                 {"peak, 6", mu, hole.peak_6},
                                 {"phase, 2", mu, hole.phase_2},
                                 {"resummed", mu, hole.resummed}})},
                      "The errors of the widths of Table I."));

  /// ## Kerr, Table II
  ///
  /// The factor with $\sigma$ gives the last row its superradiant sign.
  const WidthTable kerr(chapter, table2_cases());
  kerr.show("a");
  kerr.check_resummed(0.001);

  /// ## The star, Table III
  ///
  /// The rows have $\ell = 2$ and then $\ell = 3$. The series does not hold near the surface, which
  /// lies close to a turning point. The wave equation is integrated numerically from there to where
  /// it holds again, across most or all of the barrier. So these columns owe their accuracy to that
  /// integration more than to the series.
  const WidthTable star(chapter, table3_cases());
  star.show("n");
  star.check_resummed(0.001);
  const double levels = worst(level_errors(chapter.solve(star.modes, paper_bs_low), star.exact));
  chapter.check(
      levels < 0.025,
      "The rule of Bohr and Sommerfeld has every level to 2.5%: at worst " + percent(levels) + ".");

  /// ## Schwarzschild with $\ell = 0$
  ///
  /// Here the barrier is thin, and the series diverges after a few terms. Above $\mu = 0.23$ the
  /// level lies over the top of the barrier.
  const WidthTable monopole(
      chapter, varied({"schwarzschild", {{"l", 0}}}, "mu",
                      {0.02, 0.04, 0.06, 0.08, 0.1, 0.12, 0.14, 0.16, 0.18, 0.2, 0.22}));
  monopole.show("mu");
  monopole.check_resummed(0.02);

  /// ## Kerr with $\ell = 0$
  ///
  /// The same for $a = 0.99$.
  const WidthTable spinning_monopole(chapter, varied({"kerr", {{"a", 0.99}, {"l", 0}, {"m", 0}}},
                                                     "mu", {0.02, 0.07, 0.12, 0.17, 0.22}));
  spinning_monopole.show("mu");
  spinning_monopole.check_resummed(0.02);

  /// ## Where each one fails
  ///
  /// - **Gamow** is never better than a few percent except by accident. It overrates the width of a
  ///   light field without limit, and has the wrong sign for a growing mode.
  /// - **Peak transmission** is of use only close under the top of the barrier. Further down the
  /// top
  ///   says nothing of the long tail that the wave has to cross: the root is lost, or the width is
  ///   off by orders of magnitude.
  /// - **The phase integral** needs at least two terms, and is weakest for $\ell = 0$.
  const Values highest{hole.peak_3[19], hole.peak_3[20], star.peak_3[7], star.peak_3[19]};
  chapter.check(worst(highest) < 0.3,
                "For the two heaviest fields of Table I and the star's two highest levels, "
                "peak transmission of order 3 is within 30%: at worst " +
                    percent(worst(highest)) + ".");
  chapter.check(hole.peak_6[0] > 1000,
                "For the lightest field, order 6 is over 1000 times too large.");
}

}  // namespace quasibound::report
