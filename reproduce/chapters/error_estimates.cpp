/// # Approximations that know their error (beyond the paper's tables)
///
/// Every approximate row states errors that are made without a converged solver. They hold a few
/// margins that were chosen on other modes. Here they are tried on a random sample of every model,
/// whose seed had no part in that choice. The *excess* is the stated error over the true one.
/// Some typed formulas are also compared with the converged mode by the solver itself, and their
/// rows are not `ok` if they miss it by more than three errors.

#include <fmt/core.h>

#include "reproduce/accuracy/errors.hpp"
#include "reproduce/accuracy/random_modes.hpp"
#include "reproduce/paper/tables.hpp"
#include "spectra/request/names.hpp"

namespace quasibound::report {

void error_estimates_chapter(Chapter& chapter) {
  const Modes sample = random_modes(20261224, 500);
  const Results truth = chapter.solve(sample, {.digits = 18});
  Table summary{
      {"Method", "Modes", "With a level", "`ok`", "Covered", "Median excess in Re", "in Im"}};
  const auto assess = [&](const Settings& settings, int count, double most_excess) {
    Results results = chapter.solve({sample.begin(), sample.begin() + count}, settings);
    const auto [levels, ok, covered, in_re, in_im] = coverage(results, truth);
    const std::string name = '`' + name_of(settings.method) + '`';
    summary.rows.push_back({name, std::to_string(count), std::to_string(levels), std::to_string(ok),
                            significant(100.0 * covered / ok, 3) + '%', significant(in_re, 2),
                            significant(in_im, 2)});
    chapter.check(
        covered >= 0.95 * ok && 2 * ok > levels && in_re <= most_excess && in_im <= most_excess,
        fmt::format("{}: most rows with a level are `ok`. The errors cover 95% of those, and "
                    "are at most {} times too wide in the median.",
                    name, most_excess));
    return results;
  };
  assess({.method = Method::wkb, .digits = 12}, 200, 30);
  assess({.method = Method::bohr_sommerfeld, .digits = 12}, 200, 30);
  assess({.method = Method::peak_transmission, .digits = 12}, 100, 30);
  const Results phase = assess({.method = Method::phase_integral, .digits = 16}, 500, 10);
  chapter.show(summary);

  /// The true errors of the widths by the phase integral fall quickly with $\ell$.
  Modes multipoles = varied({}, "l", {0, 1, 2, 3, 4});
  Values medians(multipoles.size());
  Values largest(multipoles.size());
  for (std::size_t l = 0; l < multipoles.size(); ++l) {
    std::vector<double> errors;
    for (std::size_t k = 0; k < sample.size(); ++k) {
      const auto own = sample[k].parameters.find("l");
      if (own == sample[k].parameters.end() || own->second != multipoles[l].parameters.at("l"))
        continue;
      if (phase[k].status == Status::ok && truth[k].status == Status::ok)
        errors.push_back(width_error(phase[k], truth[k]));
    }
    medians[l] = median({errors.data(), errors.size()});
    largest[l] = worst({errors.data(), errors.size()});
  }
  chapter.show(
      table({keys(multipoles, "l"), numbers("Median", medians), numbers("Worst", largest)}));

  /// ## Choosing the approximant
  ///
  /// `--pade auto` forms the diagonal approximants up to $[30/30]$, and takes the one nearest to
  /// their trimmed Cesàro mean. On every second row of Table I its errors in the level are these.
  const Modes modes =
      varied(table1_cases()[0], "mu", {0.04, 0.08, 0.12, 0.16, 0.2, 0.24, 0.28, 0.32, 0.36, 0.4});
  const Results exact = chapter.solve(modes, {.digits = 16});
  const Results paper = chapter.solve(modes, paper_wkb);
  const Values fixed = level_errors(paper, exact);
  const Values chosen = level_errors(
      chapter.solve(modes, {.method = Method::wkb, .digits = 12, .pade = std::nullopt}), exact);
  chapter.show(table({{"Approximant", {"[8/8]", "auto"}},
                      numbers("Median", {median(fixed), median(chosen)}),
                      numbers("Worst", {worst(fixed), worst(chosen)})}));
  chapter.check(median(chosen) < median(fixed) && worst(chosen) < worst(fixed),
                "`auto` beats $[8/8]$ in the median and in the worst row.");
  const Coverage found = coverage(paper, exact);
  chapter.check(found.ok > 0 && found.covered == found.ok,
                fmt::format("The errors of $[8/8]$ cover all its {} `ok` rows.", found.ok));

  /// No approximant can do much better. The series is that of a closed well, and its approximants
  /// scatter about the level by roughly the width.
}

}  // namespace quasibound::report
