/// # The three tables, proved
///
/// The converged columns of Tables I to III are computed again in ball arithmetic. Each row is then
/// a theorem: exactly one mode lies within the stated errors of its frequency. The manual's page on
/// proofs gives the lemmas. That the mode is overtone number $n$ is not a part of the theorem.
///
/// A printed cell is *confirmed* if the whole enclosure lies within one unit of its last digit, and
/// *refuted* if all of it lies farther away.

#include <algorithm>

#include "reproduce/paper/proved_column.hpp"
#include "reproduce/paper/tables.hpp"

namespace quasibound::report {

void proofs_chapter(Chapter& chapter) {
  const Settings proof{.method = Method::proved, .digits = table_digits};

  /// Table I gives Schwarzschild's lowest level with $\ell = 1$. The narrowest decays at a rate of
  /// $10^{-18}$.
  const ProvedColumn one(chapter, "table1", "frobenius", chapter.solve(table1_cases(), proof));
  chapter.show(one.table);
  chapter.check(
      one.confirmed == 41 && one.refuted == Words{"0.02, Im"},
      "Of the 42 cells, 41 are confirmed. The width at $\\mu = 0.02$ is that of a fraction "
      "which was cut too soon, and is refuted in its last digit.");

  /// Table II gives the level with $\mu = 0.3$ and $\ell = m = 1$ on Kerr.
  const Results kerr = chapter.solve(table2_cases(), proof);
  const ProvedColumn two(chapter, "table2", "frobenius", kerr);
  chapter.show(two.table);
  chapter.check(two.confirmed == 38, "All 38 cells are confirmed.");
  chapter.check(kerr.back().im > kerr.back().im_error,
                "At $a = 0.9$ the whole enclosure lies above the real axis: the mode grows.");

  /// Table III gives the axial modes of the star, with $|\mathrm{Im}\,\omega|$.
  const ProvedColumn three(chapter, "table3", "numerical", chapter.solve(table3_cases(), proof));
  chapter.show(three.table);
  const auto at_three = [](const std::string& cell) { return cell.starts_with("3,"); };
  chapter.check(
      three.confirmed == 24 && std::ranges::count_if(three.refuted, at_three) == 16,
      "All cells of $\\ell = 2$ are confirmed, and 16 of the 24 of $\\ell = 3$ are refuted.");
}

}  // namespace quasibound::report
