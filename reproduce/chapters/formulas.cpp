/// # Metrics and potentials as formulas (beyond the paper's tables)
///
/// The method needs nothing but a smooth well. Bardeen's regular black hole has a metric that is
/// not rational, and so no continued fraction.

#include "reproduce/accuracy/family.hpp"

namespace quasibound::report {

void formulas_chapter(Chapter& chapter) {
  const Case bardeen{"metric", {{"mu", 0.3}, {"l", 1}}, {{"f", "1-2*r^2/(r^2+g^2)^(3/2)"}}};
  const Family regular(chapter, bardeen, "g", {0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7});
  regular.show("bardeen", "Bardeen's black hole, with $\\mu = 0.3$ and $\\ell = 1$.");
  chapter.check(
      covers(regular.exact[0],
             chapter.solve({"schwarzschild", bardeen.parameters}, {.digits = 16})),
      "At $g = 0$ the formula gives all fourteen digits of the built-in Schwarzschild model.");
  regular.check_wkb();
  regular.check_phase(1e-5, 0.001);

  /// From C++ a potential may be a generic lambda. This one leaks through two barriers.
  const Case well{"potential", {}, {{"V", [](auto x) { return x * x * exp(-x * x / 20); }}}};
  const Family levels(chapter, well, "n", {0, 1, 2, 3, 4});
  levels.show("potential", "The levels of $V = x^2 e^{-x^2/20}$.");
  levels.check_wkb();
  levels.check_phase(1e-5, 0.001);
}

}  // namespace quasibound::report
