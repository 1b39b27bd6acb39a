#include "reproduce/accuracy/errors.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace quasibound::report {

bool covers(const Result& approximate, const Result& exact) {
  return abs(approximate.re - exact.re) <= approximate.re_error + exact.re_error &&
         abs(approximate.im - exact.im) <= approximate.im_error + exact.im_error;
}

double worst(std::span<const double> values) {
  double largest = 0;
  for (const double value : values)
    largest = std::isnan(value) ? HUGE_VAL : std::max(largest, std::abs(value));
  return largest;
}

double median(std::vector<double> values) {
  for (double& value : values) value = std::isnan(value) ? HUGE_VAL : std::abs(value);
  std::ranges::sort(values);
  return values.empty() ? NAN : values[values.size() / 2];
}

std::string percent_cell(double fraction) { return std::isnan(fraction) ? "-" : percent(fraction); }

std::vector<Case> varied(const Case& mode, const std::string& name,
                         const std::vector<Decimal>& values) {
  std::vector<Case> modes(values.size(), mode);
  for (std::size_t k = 0; k < values.size(); ++k) modes[k].parameters[name] = values[k];
  return modes;
}

Family::Family(std::string parameter_name, std::vector<Case> cases)
    : parameter(std::move(parameter_name)),
      modes(std::move(cases)),
      exact(solve_all(modes, {.digits = 12})),
      wkb(solve_all(modes, {.method = Method::wkb, .digits = 12})),
      phase(solve_all(modes, {.method = Method::phase_integral, .digits = 12})) {}

void Family::show(Chapter& chapter, const std::string& figure, const std::string& caption,
                  double tolerance, Chapter::Where where) const {
  constexpr double narrow = 1e-5;
  Table table{{escaped(parameter), R"($\mathrm{Re}\,\omega$)", R"($\mathrm{Im}\,\omega$)",
               "WKB error in Re", "Gamow error in Im", "Phase integral in Re", "in Im"}};
  const std::vector<Curve> curves{
      {"converged", {}, Colour::red, Stroke::solid, Marker::dot},
      {"WKB", {}, Colour::blue, Stroke::none, Marker::circle},
      {"phase integral", {}, Colour::green, Stroke::none, Marker::cross}};
  const auto value = [&](std::size_t k) { return modes[k].parameters.at(parameter); };
  const Axis across{parameter, value(0) > 0 && value(modes.size() - 1) > value(0) * 50};
  Panel widths{
      .x = across, .y = {typeset("|Im $ω$|"), true}, .curves = curves, .legend = Legend::above};
  Panel levels{.x = across,
               .y = {typeset("relative error of Re $ω$"), true},
               .curves = {curves[1], curves[2]},
               .legend = Legend::above};
  bool converged = true;
  bool covered = true;
  bool leaks = false;
  std::vector<double> narrow_errors;
  for (std::size_t k = 0; k < modes.size(); ++k) {
    const auto im = [](const Result& result) { return result.im.to_double(); };
    const auto small = [](double error) { return std::isnan(error) ? "-" : significant(error, 2); };
    table.rows.push_back(
        {value(k).text(), significant(exact[k].re.to_double(), 10), significant(im(exact[k]), 7),
         small(level_error(wkb[k], exact[k])), percent_cell(width_error(wkb[k], exact[k])),
         small(level_error(phase[k], exact[k])), percent_cell(width_error(phase[k], exact[k]))});
    const double x = value(k).to_double();
    int curve = 0;
    for (const Result* result : {&exact[k], &wkb[k], &phase[k]}) {
      if (curve > 0)
        levels.curves[curve - 1].points.push_back({x, std::abs(level_error(*result, exact[k]))});
      widths.curves[curve++].points.push_back({x, std::abs(im(*result))});
    }
    converged = converged && exact[k].status == Status::ok;
    covered = covered && (wkb[k].status != Status::ok || covers(wkb[k], exact[k]));
    leaks = leaks || im(exact[k]) != 0;
    if (im(exact[k]) != 0 && std::abs(im(exact[k])) < narrow)
      narrow_errors.push_back(width_error(phase[k], exact[k]));
  }
  chapter.show(table, where);
  chapter.show(
      Illustration{figure, {leaks ? std::vector{widths, levels} : std::vector{levels}}, caption},
      where);
  chapter.check(
      converged && covered,
      "Every mode converges, and lies within the stated errors of each `ok` row of `wkb`.", where);
  if (narrow_errors.empty() || std::isinf(tolerance)) return;
  chapter.check(
      worst(narrow_errors) < tolerance,
      fmt::format(
          "The phase integral is within {} of the {} widths below $10^{{-5}}$; the worst is {}.",
          percent(tolerance), narrow_errors.size(), percent_cell(worst(narrow_errors))),
      where);
}

}  // namespace quasibound::report
