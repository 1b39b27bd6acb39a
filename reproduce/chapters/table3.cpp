/// # Table III: the star of uniform density
///
/// Axial waves are trapped between the centrifugal wall at the centre of a star of radius $2.26$
/// and the Regge-Wheeler barrier outside it. $V$ jumps upwards with the density at the surface. A
/// level may lie inside that jump, and then has two allowed stretches. We take $I$ and $I'$ over
/// the main one, and $K$ over both forbidden ones. The paper does not say what it does.
///
/// Each finding is computed a second time, by the Runge-Kutta and midpoint rules of
/// `reproduce/independent/plain_star.cpp`.

#include "reproduce/independent/plain_star.hpp"
#include "reproduce/paper/comparison.hpp"
#include "reproduce/paper/tables.hpp"

namespace quasibound::report {

void table3_chapter(Chapter& chapter) {
  const Modes modes = table3_cases();
  Comparison table(chapter, "table3", modes);
  const Cause pocket{Evidence::likely, "the level lies inside the jump of $V$"};
  table.compare("wkb", chapter.solve(modes, paper_wkb), plain_gamow,
                {{"2,5", Part::im, "1.52e-4", pocket}});

  /// BS Low is the rule of Bohr and Sommerfeld, $I = \pi(n + 1/2)$, with the same width.
  table.compare("bs_low", chapter.solve(modes, paper_bs_low), plain_bs_low,
                {{"2,5", Part::im, "1.40e-4", pocket}, {"3,8", Part::im, "1.83e-5", pocket}});

  /// BS High adds $-\frac{1}{24}\,\frac{d}{d\omega^2}\int V''\,dx / \sqrt{\omega^2 - V}$ to $I$.
  /// Once the well reaches across the surface, $V''$ holds the derivative of a delta function and
  /// the correction has no unique meaning. We integrate on either side and leave the jump out.
  const Cause across{Evidence::likely, "the well crosses the jump of $V$"};
  table.compare("bs_high", chapter.solve(modes, paper_bs_high), plain_bs_high,
                {{"2,5", Part::im, "1.52e-4", pocket},
                 {"2,6", Part::re, "0.3441", across},
                 {"2,6", Part::im, "6.14e-4", across},
                 {"2,7", Part::re, "0.3752", across},
                 {"2,7", Part::im, "1.81e-3", across},
                 {"3,0", Part::re, "0.1506"},
                 {"3,0", Part::im, "1.56e-13"},
                 {"3,8", Part::im, "1.93e-5", pocket},
                 {"3,9", Part::re, "0.5075", across},
                 {"3,9", Part::im, "8.93e-5", across},
                 {"3,10", Part::re, "0.5404", across},
                 {"3,10", Part::im, "2.84e-4", across},
                 {"3,11", Part::re, "0.5768", across},
                 {"3,11", Part::im, "9.82e-4", across}});

  /// The Numerical column is the true frequency, here from direct integration. All of $\ell = 2$
  /// matches, and most of $\ell = 3$ does not.
  const Cause off{Evidence::shown, "the printed value is no mode of this star"};
  table.compare("numerical", chapter.solve(modes, paper_numerical), plain_shooting,
                {{"3,0", Part::im, "1.52e-13", off},
                 {"3,1", Part::im, "7.76e-12", off},
                 {"3,2", Part::im, "1.62e-10", off},
                 {"3,3", Part::im, "2.08e-9", off},
                 {"3,4", Part::im, "1.93e-8", off},
                 {"3,5", Part::im, "1.42e-7", off},
                 {"3,6", Part::im, "8.79e-7", off},
                 {"3,7", Part::re, "0.4249", off},
                 {"3,7", Part::im, "4.72e-6", off},
                 {"3,8", Part::re, "0.4636", off},
                 {"3,8", Part::im, "2.25e-5", off},
                 {"3,9", Part::re, "0.5019", off},
                 {"3,9", Part::im, "9.64e-5", off},
                 {"3,10", Part::re, "0.5397", off},
                 {"3,10", Part::im, "3.63e-4", off},
                 {"3,11", Part::re, "0.5768", off}});

  /// BS Fitting rests on model potentials from another paper. It is quoted, and not counted.
  table.quote({"bs_fitting"});
  table.save();
}

}  // namespace quasibound::report
