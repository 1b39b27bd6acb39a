/// # The barrier top (beyond the paper's tables)
///
/// At a maximum of $V$ the same series, with $\sqrt{V_2}$ imaginary, gives the quasinormal modes
/// (section III of the paper). They are set here against converged values for a massless scalar on
/// Schwarzschild.

#include <algorithm>

#include <fmt/core.h>

#include "reproduce/accuracy/errors.hpp"

namespace quasibound::report {

void ringdown_chapter(Chapter& chapter) {
  Modes modes;
  for (const auto& [l, n] : {std::pair{0, 0}, {1, 0}, {2, 0}, {2, 2}}) {
    modes.push_back({"schwarzschild", {{"l", l}, {"n", n}}, {}, {{"spectrum", "ringdown"}}});
  }
  const Results exact = chapter.solve(modes, {.digits = 16});
  const auto diagonal = [&](int k) {
    return chapter.solve(modes, {.method = Method::wkb, .digits = 16, .pade = PadeOrder{k, k}});
  };
  const auto errors = [&](int k) -> Values {
    const Results local = diagonal(k);
    return sqrt((pow(re(local) - re(exact), 2.0) + pow(im(local) - im(exact), 2.0)) /
                (pow(re(exact), 2.0) + pow(im(exact), 2.0)));
  };
  std::map<int, Values> error;
  for (int k = 1; k <= 12; ++k) error.emplace(k, errors(k));
  chapter.show(table(
      {keys(modes, "l"), keys(modes, "n"), numbers(R"($\mathrm{Re}\,\omega$)", re(exact), 12),
       numbers(R"($\mathrm{Im}\,\omega$)", im(exact), 12), numbers("Error of [3/3]", error[3]),
       numbers("[6/6]", error[6]), numbers("[12/12]", error[12])}));
  chapter.check(worst(error[12] / error[3]) < 0.1,
                "From $[3/3]$ to $[12/12]$ every error falls tenfold or more.");
  chapter.check(std::ranges::equal(diagonal(8), exact, covers),
                "The stated errors of $[8/8]$ cover the converged values.");

  const Values degree = evenly(1, 12, 12);
  std::vector<Line> lines;
  for (std::size_t row = 0; row < modes.size(); ++row) {
    const auto of_row = [&](double k) { return error[static_cast<int>(std::lround(k))][row]; };
    const auto& at = modes[row].parameters;
    lines.push_back({fmt::format("$l$ = {}, $n$ = {}", at.at("l").text(), at.at("n").text()),
                     degree, mapped(degree, of_row)});
  }
  chapter.show(figure("ringdown",
                      {log_plot("degree $k$ of [$k$/$k$]", "relative error of $ω$", lines)},
                      "The diagonal approximants at the barrier top."));
}

}  // namespace quasibound::report
