/// # Approximations that know their error (beyond the paper's tables)
///
/// Every approximate row states errors that are made without a converged solver. Their few weights
/// are calibrated on the reference spectra, and this chapter holds them to a sample of the same
/// spectra. The manual's page on approximations has the figures for modes outside the calibration.

#include <algorithm>

#include "reproduce/accuracy/errors.hpp"
#include "reproduce/paper/tables.hpp"
#include "spectra/request/names.hpp"
#include "validation/stored_spectra.hpp"

namespace quasibound::report {

void error_estimates_chapter(Chapter& chapter) {
  Table table{{"Method", "Rows with a level", "`ok`", "Covered", "Median excess in Re", "in Im"}};
  for (const auto& [method, stride] : {std::pair{Method::wkb, 2},
                                       {Method::bohr_sommerfeld, 2},
                                       {Method::peak_transmission, 4},
                                       {Method::phase_integral, 6}}) {
    std::vector<Case> modes;
    for (std::size_t k = 1; k < stored_spectra().size(); k += stride)
      modes.push_back(stored_spectra()[k].mode);
    const std::vector<Result> results = solve_all(modes, {.method = method, .digits = 12});
    double levels = 0;
    double ok = 0;
    double covered = 0;
    std::vector<double> re_excess;
    std::vector<double> im_excess;
    for (std::size_t k = 0; k < modes.size(); ++k) {
      const Result& result = results[k];
      const Result exact = *stored_mode(modes[k]);
      levels += result.status == Status::failed ? 0 : 1;
      if (result.status != Status::ok) continue;
      ++ok;
      covered += covers(result, exact) ? 1 : 0;
      re_excess.push_back(result.re_error.to_double() / (result.re - exact.re).to_double());
      if (!exact.im.is_zero())
        im_excess.push_back(result.im_error.to_double() / (result.im - exact.im).to_double());
    }
    table.rows.push_back({name_of(method), significant(levels, 1), percent(ok / levels),
                          significant(100 * covered / ok, 3) + '%',
                          significant(median(re_excess), 2), significant(median(im_excess), 2)});
    chapter.check(covered >= 0.95 * ok && std::max(median(re_excess), median(im_excess)) <= 30,
                  '`' + name_of(method) +
                      "`: the errors cover 95% of the `ok` rows, and are at most 30 times too wide "
                      "in the median.");
    if (method == Method::peak_transmission) continue;  // it is right to doubt most of its rows
    chapter.check(ok >= 0.8 * levels,
                  '`' + name_of(method) + "`: 80% of the rows with a level are `ok`.");
  }
  chapter.show(table);

  /// ## Choosing the approximant
  ///
  /// `--pade auto` forms the diagonal approximants up to $[30/30]$, and takes the one nearest to
  /// their trimmed Cesàro mean. On Table I its errors in the level are these.
  const std::vector<Case> modes = table1_cases();
  const std::vector<Result> exact = solve_all(modes, {.digits = 16});
  const std::vector<Result> fixed = solve_all(modes, {.method = Method::wkb, .digits = 16});
  const std::vector<Result> chosen =
      solve_all(modes, {.method = Method::wkb, .digits = 16, .pade = std::nullopt});
  std::vector<double> fixed_errors;
  std::vector<double> chosen_errors;
  bool flagged = true;
  for (std::size_t k = 0; k < modes.size(); ++k) {
    fixed_errors.push_back(level_error(fixed[k], exact[k]));
    chosen_errors.push_back(level_error(chosen[k], exact[k]));
    flagged = flagged && (fixed[k].status == Status::doubtful || covers(fixed[k], exact[k]));
  }
  chapter.show(Table{
      {"Approximant", "Median", "Worst"},
      {{"[8/8]", significant(median(fixed_errors), 2), significant(worst(fixed_errors), 2)},
       {"auto", significant(median(chosen_errors), 2), significant(worst(chosen_errors), 2)}}});
  chapter.check(
      median(chosen_errors) < median(fixed_errors) && worst(chosen_errors) < worst(fixed_errors),
      "`auto` beats $[8/8]$ in the median and in the worst row.");
  chapter.check(flagged,
                "Every row of Table I, the outliers too, is doubtful or covered by its errors.");

  /// No approximant can do much better. The series is that of a closed well, and its approximants
  /// scatter about the level by roughly the width.
}

}  // namespace quasibound::report
