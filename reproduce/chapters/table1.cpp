/// # Table I: Schwarzschild
///
/// The table gives the lowest level of a scalar field of mass $\mu$ with $\ell = 1$, in two ways.
/// The first expands $\omega^2$ about the minimum of $V$ to order 16, takes the Padé approximant
/// $[8/8]$, and adds the Gamow width
///
/// $$\mathrm{Im}\,\omega = -\frac{e^{-2K}}{8\,\omega\,I'}, \qquad
/// K = \int \sqrt{V - \omega^2}\,dx, \qquad I' = \frac12\int\frac{dx}{\sqrt{\omega^2 - V}},$$
///
/// with $K$ over the barrier and $I'$ over the well.

#include "reproduce/independent/plain_fraction.hpp"
#include "reproduce/paper/comparison.hpp"
#include "reproduce/paper/tables.hpp"

namespace quasibound::report {

void table1_chapter(Chapter& chapter) {
  const Modes modes = table1_cases();
  Comparison table(chapter, "table1", modes);
  table.compare("wkb", chapter.solve(modes, paper_wkb));

  /// The second is the root of the continued fraction, cut at $N = 4000$ by the caption.
  const Cause longer_fraction{Evidence::shown, "the printed value is that of $N = 8000$"};
  table.compare("frobenius", chapter.solve(modes, paper_frobenius), plain_fraction,
                {{"0.02", Part::im, "-8.74469e-19", longer_fraction}});

  /// The lightest field has the widest cloud, and needs the longest fraction. Its width is
  /// @long@ at $N = 8000$, and converges to @converged@.
  const Result longer = chapter.solve(modes[0], {.method = Method::frobenius, .terms = 8000});
  chapter.let("long", significant(longer.im.to_double(), 7));
  chapter.let("converged", significant(chapter.solve(modes[0]).im.to_double(), 7));
  chapter.check(within_last_digit(longer.im, "-8.74469e-19"),
                "With $N = 8000$ the printed cell is matched.");
  table.save();
}

}  // namespace quasibound::report
