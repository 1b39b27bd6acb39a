#include "reproduce/accuracy/width_table.hpp"

#include <fmt/core.h>

#include "reproduce/paper/tables.hpp"

namespace quasibound::report {

WidthTable::WidthTable(Chapter& chapter, Modes cases)
    : modes(std::move(cases)), exact(chapter.solve(modes)), chapter_(&chapter) {
  const auto errors = [&](const Settings& settings) {
    return width_errors(chapter.solve(modes, settings), exact);
  };
  gamow = errors(paper_wkb);
  peak_3 = errors({.method = Method::peak_transmission, .order = 3});
  peak_6 = errors({.method = Method::peak_transmission, .order = 6});
  phase_1 = errors({.method = Method::phase_integral, .order = 1});
  phase_2 = errors({.method = Method::phase_integral, .order = 2});
  resummed = errors({.method = Method::phase_integral});
}

void WidthTable::show(const std::string& name, Where where) const {
  chapter_->show(table({keys(modes, name), numbers(R"($\mathrm{Im}\,\omega$)", im(exact), 5),
                        percents("Gamow", gamow), percents("Peak, order 3", peak_3),
                        percents("6", peak_6), percents("Phase, 1 term", phase_1),
                        percents("2", phase_2), percents("resummed", resummed)}),
                 where);
}

void WidthTable::check_resummed(double share, Where where) const {
  chapter_->check(worst(resummed) < share,
                  fmt::format("The phase integral is within {}: {} at worst, and {} in the median.",
                              percent(share), percent(worst(resummed)), percent(median(resummed))),
                  where);
}

}  // namespace quasibound::report
