/// # Charged and de Sitter black holes (beyond the paper's tables)
///
/// A charge, $f = 1 - 2/r + Q^2/r^2$, raises the barrier, and a neutral field lives longer.

#include <algorithm>

#include "reproduce/accuracy/family.hpp"

namespace quasibound::report {

void black_holes_chapter(Chapter& chapter) {
  const Family charged(chapter, {"reissner-nordstrom", {{"mu", 0.3}, {"l", 1}}}, "charge",
                       {0, 0.2, 0.4, 0.6, 0.8, 0.9, 0.99});
  charged.show("reissner_nordstrom", "Reissner-Nordström, with $\\mu = 0.3$ and $\\ell = 1$.");
  chapter.check(std::ranges::is_sorted(charged.exact, {}, &Result::im),
                "The width falls with the charge.");
  charged.check_wkb();
  charged.check_phase(1e-5, 0.001);

  /// With $f = 1 - 2/r - \Lambda r^2/3$ the potential falls to zero at the cosmological horizon
  /// too. The well leaks both ways, and the two widths add (section V of the paper).
  const Family expanding(chapter, {"de-sitter", {{"mu", 0.25}, {"l", 1}}}, "lambda",
                         {1e-8, 3e-8, 6e-8, 1e-7, 1.5e-7, 2e-7, 2.5e-7, 3e-7});
  expanding.show("de_sitter", "De Sitter, with $\\mu = 0.25$ and $\\ell = 1$.");
  expanding.check_wkb();
  expanding.check_phase(1e-5, 0.001);

  /// The converged solver divides the width by the fluxes of the mode through the two horizons. The
  /// phase integral divides it by the transmissions of the two barriers, so each tests the other.
  const Values inwards = im_left(expanding.exact);
  const Values outwards = im_right(expanding.exact);
  const Values in_error = im_left(expanding.phase) / inwards - 1.0;
  const Values out_error = im_right(expanding.phase) / outwards - 1.0;
  chapter.show(
      table({keys(expanding.modes, "lambda"), numbers("Into the hole", inwards, 4),
             percents("Error of the phase integral", in_error), numbers("Outwards", outwards, 4),
             percents("Error of the phase integral", out_error)}));
  chapter.check(worst(in_error) < 0.003 && worst(out_error) < 0.003,
                "The two agree on both parts to 0.3%.");
  chapter.check(worst(outwards / im(expanding.exact)) > 0.1,
                "At the largest $\\Lambda$ over a tenth leaves outwards.");
}

}  // namespace quasibound::report
