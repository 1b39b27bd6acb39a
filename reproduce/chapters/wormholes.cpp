/// # Wormholes (beyond the paper's tables)
///
/// The black bounce has the areal radius $R = \sqrt{r^2 + b^2}$ and $f = 1 - 2/R$. For $2 < b < 3$
/// each side has a photon sphere, and waves are trapped between the two barriers.

#include "reproduce/accuracy/family.hpp"

namespace quasibound::report {

void wormholes_chapter(Chapter& chapter) {
  const Family trapped(chapter, {"wormhole", {{"throat", 2.05}, {"l", 5}}}, "n",
                       {0, 1, 2, 3, 4, 5, 6, 7});
  trapped.show("wormhole", "Trapped modes of a massless scalar, for $b = 2.05$ and $\\ell = 5$.");
  trapped.check_wkb();
  trapped.check_phase(1e-7, 0.001);

  /// A massive field has a well on either side, and no horizon to fall into. Its levels are bound,
  /// and come in pairs that are even and odd in $r$. The local series sees one well, and so one
  /// level for each pair.
  const Case massive{"wormhole", {{"throat", 2.5}, {"mu", 0.3}, {"l", 1}}};
  const Results pair = chapter.solve(varied(massive, "n", {0, 1}), {.digits = 12});
  const Result local = chapter.solve(varied(massive, "well", {0})[0], {.method = Method::wkb});
  chapter.show(Table{{"Even", "Odd", "WKB, one well"},
                     {{pair[0].re.text(), pair[1].re.text(), local.re.text()}}});
  chapter.check(worst(im(pair)) == 0 && pair[0].re < pair[1].re && covers(local, pair[0]),
                "The pair has no width, the even level is the lower, and WKB's error covers it.");
}

}  // namespace quasibound::report
