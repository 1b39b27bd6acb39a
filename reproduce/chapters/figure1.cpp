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
  const double r0 = landscape.landmarks()[landscape.well().bottom].place.r;
  chapter.check(std::abs(((mu * mu * r0 - 6) * r0 + 15) * r0 + 8) < 1e-9,
                "The minimum, found without a hint, is a root of $\\mu^2 r^3 - 6r^2 + 15r + 8$.");

  /// The local approximation is the parabola at the minimum, $V_0 + V_2 (x - x_0)^2/2$.
  Evaluator<double> field(landscape.field_tape(0));
  field.bind(SymbolBinder<double>(problem).at_energy(0));
  field.expand_along(r0, 1);
  field.extend(3);
  const auto x = [](double r) { return r + 2 * std::log(r / 2 - 1); };
  Curve potential{typeset("$V$"), {}, Colour::black};
  Curve parabola{"local approximation", {}, Colour::red, Stroke::dashed};
  for (int k = 0; k <= 400; ++k) {
    const double r = 2 + std::exp(-1.5 + 0.016 * k);
    potential.points.push_back({x(r), landscape.potential({0, r})});
    if (abs(x(r) - x(r0)) < 18) {
      parabola.points.push_back({x(r), sum_at(field.series(0), x(r) - x(r0))});
    }
  }

  /// Each level is drawn between its turning points.
  Curve levels{"bound states", {}, Colour::blue};
  int inside = 0;
  for (const Result& level : solve_all(varied(mode, "n", {0, 1, 2}))) {
    const double energy = square(level.omega().real());
    const std::vector<TurningPoint> ends = landscape.turning_points(energy);
    if (ends.size() != 3) continue;
    ++inside;
    levels.points.insert(levels.points.end(),
                         {{x(ends[1].place.r), energy}, {x(ends[2].place.r), energy}, {NAN, NAN}});
  }
  chapter.check(inside == 3, "The three lowest levels each have three turning points.");

  const Panel panel{.x = {typeset("$x$"), false, -4, 120},
                    .y = {typeset("$V$"), false, 0.33, 0.40},
                    .curves = {potential, parabola, levels},
                    .legend = Legend::top_right};
  chapter.show(Illustration{
      "figure1",
      {{panel}},
      "**Figure 1.** The potential, the parabola at its minimum, and the three lowest levels."});
}

}  // namespace quasibound::report
