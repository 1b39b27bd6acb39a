/// # Superradiance (beyond the paper's tables)
///
/// A level of Kerr grows when $\omega < m\Omega_H$, with $\Omega_H = a/(2r_+)$. The rate rises as
/// $\mu^{4\ell+5}$ or faster, and drops to zero at that threshold, so it has one maximum in $\mu$.

#include <fmt/core.h>

#include "numerics/algorithms/roots.hpp"
#include "reproduce/accuracy/errors.hpp"

namespace quasibound::report {

static std::complex<double> kerr_level(const Chapter& chapter, double a, int l, double mu) {
  return chapter.solve({"kerr", {{"a", a}, {"mu", mu}, {"l", l}, {"m", l}}}, {.digits = 11})
      .omega();
}

template <class Function>
static double root(const Function& f, double from, double to) {
  return bracketed_root<double>(f, {from, f(from)}, {to, f(to)}, 1e-6);
}

void superradiance_chapter(Chapter& chapter) {
  const Values spins{0.7, 0.8, 0.9, 0.95, 0.99};
  std::vector<Panel> panels;
  for (const int l : {1, 2, 3}) {
    /// The threshold is where $\omega = m\Omega_H$, and the maximum where the slope vanishes.
    Values threshold(spins.size());
    Values best(spins.size());
    Values fastest(spins.size());
    std::vector<Line> curves;
    bool signs_hold = true;
    for (std::size_t k = 0; k < spins.size(); ++k) {
      const double a = spins[k];
      const double horizon = l * a / (2 * (1 + std::sqrt(1 - a * a)));
      const auto level = [&](double mu) { return kerr_level(chapter, a, l, mu).real(); };
      const auto rate = [&](double mu) { return kerr_level(chapter, a, l, mu).imag(); };
      const double last =
          root([&](double mu) { return level(mu) - horizon; }, horizon, 1.1 * horizon);
      signs_hold = signs_hold && rate(last - 1e-5) > 0 && rate(last + 1e-5) < 0;
      threshold[k] = last;
      best[k] =
          root([&](double mu) { return rate(mu + 1e-5) - rate(mu - 1e-5); }, 0.8 * last, last);
      fastest[k] = rate(best[k]);
      const Values mu = last * (1.0 - 0.6 * pow(evenly(1, 1.0 / 30, 30), 2.0));
      curves.push_back({fmt::format("{}", a), mu, mapped(mu, rate)});
    }
    curves.push_back({"", best, fastest, false});
    panels.push_back(titled(fmt::format("$l$ = $m$ = {}", l), log_plot("$μM$", "Im $ωM$", curves)));
    chapter.show(table({numbers(fmt::format("$a$, for $\\ell = m = {}$", l), spins),
                        numbers("$\\mu$ at the maximum", best, 4),
                        numbers(R"($\mathrm{Im}\,\omega$)", fastest, 5),
                        numbers("$\\mu$ at the threshold", threshold, 5)}));
    chapter.check(signs_hold, "Each rate changes sign within $10^{-5}$ of $\\omega = m\\Omega_H$.");
    if (l > 1) continue;
    chapter.check(std::abs(fastest.max() / 1.5e-7 - 1) < 0.01,
                  "The fastest is the $1.5 \\times 10^{-7}$ of Dolan (Phys. Rev. D 76, 084001).");
  }
  chapter.show(
      figure("superradiance", panels,
             "Growth rates of the lowest level for five spins $a$, with the maxima marked."));
}

}  // namespace quasibound::report
