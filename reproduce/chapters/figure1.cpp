/// # Figure 1: the well and its levels
///
/// A scalar field of mass $\mu$ on a Schwarzschild black hole obeys
/// $\Psi'' + (\omega^2 - V)\Psi = 0$ in the tortoise coordinate $x = r + 2\ln(r/2 - 1)$, with
///
/// $$V = \left(1 - \frac{2}{r}\right)\left(\mu^2 + \frac{\ell(\ell+1)}{r^2} +
/// \frac{2}{r^3}\right).$$
///
/// The paper's figure is a sketch. Here it is computed, for $\mu = 0.6$ and $\ell = 2$.

#include "methods/potential/landscape.hpp"
#include "reproduce/accuracy/errors.hpp"
#include "spectra/request/request.hpp"

namespace quasibound::report {

void figure1_chapter(Chapter& chapter) {
  const double mu = 0.6;
  const Case mode = completed({"schwarzschild", {{"mu", mu}, {"l", 2}}});
  const RadialProblem problem = find_model(mode.model).build(mode);
  Landscape landscape(problem, mu * mu);
  const auto x = [](double r) { return r + 2 * std::log(r / 2 - 1); };
  const auto v = [&](double r) { return landscape.potential({0, r}); };
  const double r0 = landscape.landmarks()[landscape.well().bottom].place.r;
  chapter.check(std::abs(((mu * mu * r0 - 6) * r0 + 15) * r0 + 8) < 1e-9,
                "The minimum, found without a hint, is a root of $\\mu^2 r^3 - 6r^2 + 15r + 8$.");

  /// The local approximation is the parabola at the minimum, $V_0 + V_2 (x - x_0)^2/2$.
  const double h = 0.01;
  const double v2 = square(1 - 2 / r0) * (v(r0 + h) - 2 * v(r0) + v(r0 - h)) / (h * h);
  const Values near = evenly(-18, 18, 100);
  const Line parabola{"parabola", x(r0) + near, v(r0) + v2 * near * near / 2};

  /// Each level is drawn between its turning points.
  const Values r = 2.0 + exp(evenly(-1.5, 4.9, 400));
  std::vector<Line> lines{{"$V$", mapped(r, x), mapped(r, v)}, parabola};
  for (const Result& level : chapter.solve(varied(mode, "n", {0, 1, 2}))) {
    const double energy = square(level.omega().real());
    const std::vector<TurningPoint> ends = landscape.turning_points(energy);
    chapter.check(ends.size() == 3, "The level at $\\omega^2 = " + significant(energy, 5) +
                                        "$ has three turning points.");
    lines.push_back(level_line(x(ends.at(1).place.r), x(ends.at(2).place.r), energy));
  }
  chapter.show(figure(
      "figure1", {cropped(plot("$x$", "$V$", lines), {-4, 0.33}, {120, 0.40})},
      "**Figure 1.** The potential, the parabola at its minimum, and the three lowest levels."));
}

}  // namespace quasibound::report
