/// # Padé stability
///
/// The paper advises comparing $[8/8]$ with its neighbours. Here each of its sixty rows is set
/// against the eight approximants with degrees from 7 to 9. A row is called unstable if their
/// mean distance is over 0.3% of the binding energy, or of the frequency for the star.

#include <algorithm>

#include "report/plots/pade_table.hpp"
#include "reproduce/literate/chapter.hpp"
#include "reproduce/paper/tables.hpp"

namespace quasibound::report {

void pade_stability_chapter(Chapter& chapter) {
  struct Printed {
    std::string title;
    std::string parameter;
    std::vector<Case> modes;
  };
  const std::vector<Case> star = table3_cases();
  Figure figure;
  Table unstable{{"Table", "Row", "Mean distance", "Largest"}};
  Words named;
  for (const auto& [title, parameter, modes] :
       {Printed{"I", "mu", table1_cases()}, Printed{"II", "a", table2_cases()},
        Printed{"III, l = 2", "n", {star.begin(), star.begin() + 8}},
        Printed{"III, l = 3", "n", {star.begin() + 8, star.end()}}}) {
    Panel panel{.title = "Table " + title,
                .x = {parameter},
                .y = {"distance from [8/8]", true},
                .curves = {{"neighbours", {}, Colour::grey, Stroke::none, Marker::dot},
                           {"mean", {}, Colour::blue},
                           {"unstable", {}, Colour::red, Stroke::none, Marker::circle}},
                .legend = Legend::bottom_right};
    for (const Case& mode : modes) {
      const PadeTable table = pade_table({mode, paper_wkb}, 1);
      const Decimal& value = mode.parameters.at(parameter);
      for (const PadeCell& cell : table.cells)
        panel.curves[0].points.push_back({value.to_double(), cell.distance});
      panel.curves[1].points.push_back({value.to_double(), table.mean});
      if (table.stable()) continue;
      panel.curves[2].points.push_back({value.to_double(), table.mean});
      named.push_back(parameter + " = " + value.text());
      unstable.rows.push_back({title, named.back(), percent(table.mean), percent(table.largest)});
    }
    figure.panels.push_back(panel);
  }
  chapter.show(
      Illustration{"pade_stability", figure, "The distance of the eight neighbours from $[8/8]$."});
  chapter.show(unstable);

  const auto is_named = [&](const char* row) { return std::ranges::count(named, row) == 1; };
  chapter.check(is_named("mu = 0.28") && is_named("mu = 0.36") && is_named("a = 0.2"),
                "The three rows that stand off the trend, $\\mu = 0.28$, $\\mu = 0.36$ and $a = "
                "0.2$, are unstable.");
  chapter.check(!is_named("mu = 0.02") && !is_named("mu = 0.1") && !is_named("n = 0"),
                "Light fields and the star's lowest levels are stable.");

  /// Stability is no proof. The high levels of the star are stable and 2% off, since the series at
  /// the minimum knows nothing of the surface.
}

}  // namespace quasibound::report
