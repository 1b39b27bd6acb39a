/// # WKB against Frobenius
///
/// The paper makes two claims for its approximation. The level is accurate, to about 0.1% on Kerr,
/// and the frequency is a good start for the continued fraction. Both are tested on the forty rows
/// of Tables I and II.

#include "methods/fraction/frobenius.hpp"
#include "reproduce/accuracy/errors.hpp"
#include "reproduce/paper/tables.hpp"
#include "spectra/request/request.hpp"
#include "spectra/solve/rounding.hpp"

namespace quasibound::report {

/// The fraction is started from the WKB frequency alone. Hydrogen's levels are $2\eta^3/\mu^2$
/// apart in $\omega^2$, with $\eta^2 = \mu^2 - \omega^2$, which bounds the search.
static Result seeded_fraction(const Case& mode, const Result& wkb) {
  const Complex<double> omega(wkb.omega().real(), wkb.omega().imag());
  const double mu = mode.parameters.at("mu").to_double();
  const double eta = abs(sqrt(mu * mu - omega * omega));
  const Seed seed{omega * omega, 2 * eta * eta * eta / (mu * mu), Unknown::energy};
  const RadialProblem problem = find_model(mode.model).build(completed(mode));
  return rounded(frobenius(problem, seed, Spectrum::trapped, {.digits = 8}), 8);
}

void wkb_frobenius_chapter(Chapter& chapter) {
  Figure figure;
  int found = 0;
  for (const auto& [name, modes] : {std::pair{"mu", table1_cases()}, {"a", table2_cases()}}) {
    const std::vector<Result> wkb = solve_all(modes, paper_wkb);
    const std::vector<Result> exact = solve_all(modes, {.digits = 16});
    std::vector<double> levels;
    std::vector<double> widths;
    Panel panel{.x = {typeset(name[0] == 'a' ? "$a$" : "$μ$")},
                .y = {"relative error of WKB", true},
                .curves = {{typeset("Im $ω$"), {}, Colour::red, Stroke::solid, Marker::dot},
                           {typeset("Re $ω$"), {}, Colour::blue, Stroke::solid, Marker::circle}},
                .legend = Legend::above};
    for (std::size_t k = 0; k < modes.size(); ++k) {
      const double x = modes[k].parameters.at(name).to_double();
      panel.curves[0].points.push_back(
          {x, widths.emplace_back(abs(width_error(wkb[k], exact[k])))});
      panel.curves[1].points.push_back(
          {x, levels.emplace_back(abs(level_error(wkb[k], exact[k])))});
      found += covers(seeded_fraction(modes[k], wkb[k]), exact[k]) ? 1 : 0;
    }
    figure.panels.push_back(panel);
    const bool kerr = name[0] == 'a';
    chapter.check(worst(levels) < (kerr ? 0.001 : 0.003),
                  std::string(kerr ? "Table II" : "Table I") + ": the level is within " +
                      (kerr ? "0.1%" : "0.3%") + ", at worst " + percent(worst(levels)) +
                      ". The width is off by " + percent(median(widths)) + " in the median and " +
                      percent(worst(widths)) + " at worst.");
  }
  chapter.check(found == 40,
                "From the WKB seed the fraction reaches the right mode in all 40 rows.");
  chapter.show(
      Illustration{"wkb_frobenius", figure, "The errors of the WKB columns of Tables I and II."});

  /// A seed proves nothing about the overtone that it leads to, and there is none without a well.
  /// So `--method frobenius` starts from a level that is found by counting nodes.
}

}  // namespace quasibound::report
