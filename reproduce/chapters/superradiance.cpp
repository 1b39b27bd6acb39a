/// # Superradiance (beyond the paper's tables)
///
/// A level of Kerr grows when $\omega < m\Omega_H$, with $\Omega_H = a/(2r_+)$. The rate rises as
/// $\mu^{4\ell+5}$ or faster, and drops to zero at that threshold, so it has one maximum in $\mu$.

#include <cmath>

#include <fmt/core.h>

#include "numerics/algorithms/roots.hpp"
#include "reproduce/accuracy/errors.hpp"

namespace quasibound::report {

static std::complex<double> kerr_level(double a, double mu, int l) {
  return solve({"kerr", {{"a", a}, {"mu", mu}, {"l", l}, {"m", l}}}, {.digits = 11}).omega();
}

void superradiance_chapter(Chapter& chapter) {
  Figure figure;
  Table maxima{{"$\\ell = m$", "$a$", "$\\mu$ at the maximum", R"($\mathrm{Im}\,\omega$)",
                "$\\mu$ at the threshold"}};
  bool signs_hold = true;
  double fastest = 0;
  for (const int l : {1, 2, 3}) {
    Panel panel{.title = fmt::format("l = m = {}", l),
                .x = {typeset("$μM$")},
                .y = {typeset("Im $ωM$"), true},
                .legend = Legend::top_left};
    Curve peaks{.colour = Colour::black, .stroke = Stroke::none, .marker = Marker::dot};
    for (const double a : {0.7, 0.8, 0.9, 0.95, 0.99}) {
      /// The threshold is where $\omega = m\Omega_H$, and the maximum where the slope vanishes.
      const double horizon = l * a / (2 * (1 + std::sqrt(1 - a * a)));
      const auto root = [](const auto& f, double from, double to) {
        return bracketed_root<double>(f, {from, f(from)}, {to, f(to)}, 1e-6);
      };
      const auto rate = [&](double mu) { return kerr_level(a, mu, l).imag(); };
      const double last = root([&](double mu) { return kerr_level(a, mu, l).real() - horizon; },
                               horizon, 1.1 * horizon);
      const double best =
          root([&](double mu) { return rate(mu + 1e-5) - rate(mu - 1e-5); }, 0.8 * last, last);
      signs_hold = signs_hold && rate(last - 1e-5) > 0 && rate(last + 1e-5) < 0;
      fastest = std::max(fastest, peaks.points.emplace_back(Point{best, rate(best)}).y);
      maxima.rows.push_back({std::to_string(l), significant(a, 2), significant(best, 4),
                             significant(rate(best), 5), significant(last, 5)});
      Curve& curve = panel.curves.emplace_back(Curve{l == 1 ? fmt::format("a = {}", a) : ""});
      for (int k = 0; k < 30; ++k) {
        const double mu = last * (1 - 0.6 * square(1 - k / 30.0));
        curve.points.push_back({mu, rate(mu)});
      }
    }
    panel.curves.push_back(peaks);
    figure.panels.push_back(panel);
  }
  figure.panels[0].x.from = 0;
  chapter.show(Illustration{"superradiance", figure,
                            "Growth rates of the lowest level, with the maxima marked."});
  chapter.show(maxima);
  chapter.check(
      signs_hold,
      "In all 15 curves the rate changes sign within $10^{-5}$ of $\\omega = m\\Omega_H$.");
  chapter.check(std::abs(fastest / 1.5e-7 - 1) < 0.01,
                "The fastest, at $a = 0.99$, is the $1.5 \\times 10^{-7}$ of Dolan (Phys. Rev. D "
                "76, 084001).");
}

}  // namespace quasibound::report
