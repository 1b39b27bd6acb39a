/// # Table II: Kerr
///
/// Here $\mu = 0.3$ and $\ell = m = 1$, and the spin $a$ varies. The potential holds $\omega$, both
/// directly and through the spheroidal eigenvalue, so $\omega^2 = [8/8](\omega)$ is an equation.
/// It is solved for real $\omega$, with the minimum of $V$ found anew at each trial.

#include "reproduce/paper/comparison.hpp"
#include "reproduce/paper/tables.hpp"

namespace quasibound::report {

void table2_chapter(Chapter& chapter) {
  const Modes modes = table2_cases();
  const Results wkb = chapter.solve(modes, paper_wkb);
  const Results fraction = chapter.solve(modes, paper_frobenius);
  Comparison table(chapter, "table2", modes);
  table.compare("wkb", wkb);
  table.compare("frobenius", fraction);

  /// In the last row $\omega < m a / (2 r_+)$: the horizon gives energy to the wave. The Gamow
  /// factor is a probability, and cannot show that.
  chapter.check(
      fraction.back().im > 0 && wkb.back().im < 0 && wkb.back().status == Status::doubtful,
      "At $a = 0.9$ the mode grows, Gamow's formula has it decay, and that row is marked "
      "doubtful.");
  table.save();
}

}  // namespace quasibound::report
