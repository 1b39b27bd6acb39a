#include "reproduce/accuracy/family.hpp"

#include <fmt/core.h>

namespace quasibound::report {

Family::Family(Chapter& chapter, const Case& mode, std::string name,
               const std::vector<Decimal>& values)
    : modes(varied(mode, name, values)),
      exact(chapter.solve(modes, {.digits = 14})),
      wkb(chapter.solve(modes, {.method = Method::wkb, .digits = 12})),
      phase(chapter.solve(modes, {.method = Method::phase_integral, .digits = 14})),
      chapter_(&chapter),
      parameter_(std::move(name)) {}

void Family::show(const std::string& name, const std::string& caption, Where where) const {
  const Values x = parameter(modes, parameter_);
  const std::string x_label = symbol_of(parameter_).label;
  std::vector<Column> columns{keys(modes, parameter_),
                              numbers(R"($\mathrm{Re}\,\omega$)", re(exact), 10),
                              numbers("Error of WKB", level_errors(wkb, exact)),
                              numbers("of the phase integral", level_errors(phase, exact))};
  std::vector<Panel> panels{log_plot(
      x_label, "relative error of Re $ω$",
      {{"phase integral", x, level_errors(phase, exact)}, {"WKB", x, level_errors(wkb, exact)}})};
  if (leaks()) {
    columns.insert(columns.end(), {numbers(R"($\mathrm{Im}\,\omega$)", im(exact), 7),
                                   percents("Error of Gamow", width_errors(wkb, exact)),
                                   percents("of the phase integral", width_errors(phase, exact))});
    panels.push_back(log_plot(x_label, "|Im $ω$|",
                              {{"phase integral", x, im(phase), false},
                               {"WKB", x, im(wkb), false},
                               {"converged", x, im(exact)}}));
    panels.back().curves.back().marker = Marker::none;
  }
  chapter_->show(table(columns), where);
  chapter_->show(figure(name, panels, caption), where);
}

void Family::check_wkb(Where where) const {
  const Coverage found = coverage(wkb, exact);
  chapter_->check(found.ok > 0 && found.covered == found.ok,
                  fmt::format("`wkb` calls {} of the {} rows `ok`, and their stated errors hold.",
                              found.ok, modes.size()),
                  where);
}

void Family::check_phase(double level, double width, Where where) const {
  const double worst_level = worst(level_errors(phase, exact));
  const double worst_width = worst(width_errors(phase, exact));
  std::string claim = fmt::format("The phase integral has every level to {} (at worst {})",
                                  significant(level, 1), significant(worst_level, 2));
  if (leaks()) {
    claim +=
        fmt::format(", and every width to {} (at worst {})", percent(width), percent(worst_width));
  }
  chapter_->check(worst_level <= level && worst_width <= width, claim + '.', where);
}

}  // namespace quasibound::report
