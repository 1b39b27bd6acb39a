/// # WKB against Frobenius
///
/// The paper makes two claims for its approximation. The level is accurate, to about 0.1% on Kerr,
/// and the frequency is a good start for the continued fraction. Both are tested on the forty rows
/// of Tables I and II.

#include <fmt/core.h>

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

/// One table, whose levels are claimed to lie within `share` of the converged ones.
static Panel errors_of(Chapter& chapter, const std::string& title, const Modes& modes,
                       const std::string& name, double share) {
  const Results wkb = chapter.solve(modes, paper_wkb);
  const Results exact = chapter.solve(modes, {.digits = 16});
  const Values levels = level_errors(wkb, exact);
  const Values widths = width_errors(wkb, exact);
  chapter.check(
      worst(levels) < share,
      fmt::format("{}: the level is within {}, at worst {}. The width is off by {} in the "
                  "median and by {} at worst.",
                  title, percent(share), percent(worst(levels)), percent(median(widths)),
                  percent(worst(widths))));
  bool reached = true;
  for (std::size_t k = 0; k < modes.size(); ++k) {
    reached = reached && covers(seeded_fraction(modes[k], wkb[k]), exact[k]);
  }
  chapter.check(reached, title + ": from the WKB seed the fraction reaches the mode in every row.");
  const Values x = parameter(modes, name);
  return log_plot(symbol_of(name).label, "relative error of WKB",
                  {{"Re $ω$", x, levels}, {"Im $ω$", x, widths}});
}

void wkb_frobenius_chapter(Chapter& chapter) {
  chapter.show(figure("wkb_frobenius",
                      {errors_of(chapter, "Table I", table1_cases(), "mu", 0.003),
                       errors_of(chapter, "Table II", table2_cases(), "a", 0.001)},
                      "The errors of the WKB columns of Tables I and II."));

  /// A seed proves nothing about the overtone that it leads to, and there is none without a well.
  /// So `--method frobenius` starts from a level that is found by counting nodes.
}

}  // namespace quasibound::report
