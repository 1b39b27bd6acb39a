/// # Figure 2: binding energy and decay rate
///
/// The figure plots Table I. For a light field the level is that of hydrogen,
/// $\mu - \omega \to \mu^3/8$, and the width falls as $\mu^{10}$.

#include "reproduce/accuracy/errors.hpp"
#include "reproduce/paper/tables.hpp"

namespace quasibound::report {

void figure2_chapter(Chapter& chapter) {
  const Modes modes = table1_cases();
  const Values mu = parameter(modes, "mu");
  const Results exact = chapter.solve(modes, {.digits = 12});
  const Results wkb = chapter.solve(modes, paper_wkb);
  const Values binding = mu - re(exact);
  const Values rate = -im(exact);
  chapter.show(
      figure("figure2",
             {log_plot("$μM$", "($μ$ − Re $ω$) $M$",
                       {{"WKB", mu, mu - re(wkb)}, {"accurate", mu, binding}}),
              log_plot("$μM$", "−Im $ωM$", {{"WKB", mu, -im(wkb)}, {"accurate", mu, rate}})},
             "**Figure 2.** The lowest $\\ell = 1$ level of Schwarzschild."));

  chapter.check(std::abs(binding[0] / (std::pow(mu[0], 3) / 8) - 1) < 0.001,
                "At $\\mu = 0.02$ the binding energy is hydrogen's to 0.1%.");
  chapter.check(std::abs(std::log2(rate[1] / rate[0]) - 10) < 0.15,
                "The decay rate starts as $\\mu^{10}$.");
  const double factor = std::exp(worst(log(im(wkb) / im(exact))));
  chapter.check(factor < 5,
                "Over fifteen decades the Gamow rate stays within a factor of 5: at worst " +
                    significant(factor, 2) + ".");
}

}  // namespace quasibound::report
