/// # The ringdown of Kerr (beyond the paper's tables)
///
/// A merger leaves a spinning hole, which rings in the gravitational modes of Teukolsky's equation.
/// Each mode is named by the $n$ that it has at $a = 0$, and is followed from there.

#include <algorithm>

#include <fmt/core.h>

#include "reproduce/accuracy/errors.hpp"

namespace quasibound::report {

static Case quadrupole(int m, int n, double a = 0) {
  return {"kerr",
          {{"a", a}, {"l", 2}, {"m", m}, {"n", n}},
          {},
          {{"field", "gravitational"}, {"spectrum", "ringdown"}}};
}

void kerr_ringdown_chapter(Chapter& chapter) {
  /// The continued fraction and direct integration share only the angular eigenvalue.
  const Modes remnant = varied(quadrupole(2, 0, 0.7), "n", {0, 1, 2, 3});
  const Results fraction = chapter.solve(remnant);
  chapter.show(
      table({keys(remnant, "n"), numbers(R"($\mathrm{Re}\,\omega$ at $a = 0.7$)", re(fraction), 10),
             numbers(R"($\mathrm{Im}\,\omega$)", im(fraction), 10)}));
  chapter.check(
      std::ranges::equal(chapter.solve(remnant, {.method = Method::direct}), fraction, covers),
      "The two agree within their stated errors.");

  /// As $a \to 1$, the modes with $m = 2$ line up at $\omega = m/2 - i(k + 1/2)\kappa$, where the
  /// surface gravity $\kappa$ tends to zero. One overtone stays behind, so $k$ is not always $n$.
  const double a = 0.9999;
  const double kappa = 1 / (2 + 2 / std::sqrt(1 - a * a));
  const Modes ladder = varied(quadrupole(2, 0, a), "n", {0, 1, 2, 3, 4, 5, 6, 7});
  const Results last = chapter.solve(ladder);
  const Values rung = -im(last) / kappa - 0.5;
  chapter.show(
      table({keys(ladder, "n"), numbers(R"($\mathrm{Re}\,\omega$ at $a = 0.9999$)", re(last), 6),
             numbers(R"($-\mathrm{Im}\,\omega/\kappa - 1/2$)", rung, 4)}));
  const Values climbers = rung[std::valarray<std::size_t>{0, 1, 2, 3, 4, 6, 7}];
  chapter.check(worst(climbers - evenly(0, 6, 7)) < 0.05,
                "Overtones 0 to 4, 6 and 7 take the rungs 0 to 6, each within 0.05.");
  chapter.check(im(last)[5] < -0.5, "Overtone 5 keeps its damping.");

  std::vector<Decimal> spins;
  for (const double way : evenly(0, std::atanh(a), 100)) spins.emplace_back(std::tanh(way));
  const auto path = [&](const std::string& label, int m, int n) {
    const Results modes = chapter.solve(varied(quadrupole(m, n), "a", spins), {.digits = 4});
    return Line{label, re(modes), -im(modes)};
  };
  std::vector<Line> split;
  for (int m = -2; m <= 2; ++m) split.push_back(path(fmt::format("$m$ = {}", m), m, 0));
  std::vector<Line> overtones;
  for (int n = 3; n <= 7; ++n) overtones.push_back(path(fmt::format("$n$ = {}", n), 2, n));
  chapter.show(figure("kerr_ringdown",
                      {titled("$n$ = 0", plot("Re $ωM$", "−Im $ωM$", split)),
                       titled("$m$ = 2", plot("Re $ωM$", "−Im $ωM$", overtones))},
                      "The modes with $\\ell = 2$, from $a = 0$ to $0.9999$."));
}

}  // namespace quasibound::report
