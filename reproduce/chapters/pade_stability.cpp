/// # Padé stability
///
/// The paper advises comparing $[8/8]$ with its neighbours. Here each of its sixty rows is set
/// against the eight approximants with degrees from 7 to 9. A row is called unstable if their
/// mean distance is over 0.3% of the binding energy, or of the frequency for the star.

#include "report/plots/pade_table.hpp"
#include "reproduce/accuracy/errors.hpp"
#include "reproduce/paper/tables.hpp"

namespace quasibound::report {

void pade_stability_chapter(Chapter& chapter) {
  std::vector<Panel> panels;
  const auto unstable_rows = [&](const std::string& title, const Modes& modes, const char* name) {
    const Values x = parameter(modes, name);
    Values mean(x.size());
    Values largest(x.size());
    std::valarray<bool> unstable(x.size());
    for (std::size_t k = 0; k < x.size(); ++k) {
      const PadeTable neighbours = pade_table({modes[k], paper_wkb}, 1);
      mean[k] = neighbours.mean;
      largest[k] = neighbours.largest;
      unstable[k] = !neighbours.stable();
    }
    panels.push_back(titled(title, log_plot(symbol_of(name).label, "distance from [8/8]",
                                            {{"mean", x, mean},
                                             {"unstable", x[unstable], mean[unstable], false},
                                             {"largest", x, largest, false}})));
    return unstable;
  };
  const Modes star = table3_cases();
  const auto masses = unstable_rows("Table I", table1_cases(), "mu");
  const auto spins = unstable_rows("Table II", table2_cases(), "a");
  const auto quadrupole =
      unstable_rows("Table III, $l$ = 2", {star.begin(), star.begin() + 8}, "n");
  const auto octupole = unstable_rows("Table III, $l$ = 3", {star.begin() + 8, star.end()}, "n");
  chapter.show(
      figure("pade_stability", panels, "The distance of the eight neighbours from $[8/8]$."));
  chapter.check(masses[13] && masses[17] && spins[11],
                "The three rows that stand off the trend, $\\mu = 0.28$, $\\mu = 0.36$ and $a = "
                "0.2$, are unstable.");
  chapter.check(
      !masses[0] && !masses[4] && !quadrupole[0] && !octupole[0],
      "The light fields $\\mu = 0.02$ and $0.1$ and the star's lowest levels are stable.");

  /// Stability is no proof, since the series at the minimum knows nothing of the star's surface.
  const double error = level_error(chapter.solve(star[7], paper_wkb), chapter.solve(star[7]));
  chapter.check(!quadrupole[7] && std::abs(error) > 0.01 && std::abs(error) < 0.03,
                "The star's highest level of $\\ell = 2$ is stable, and yet it is off by " +
                    percent(error) + ".");
}

}  // namespace quasibound::report
