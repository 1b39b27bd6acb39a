#include "report/plots/radial_plots.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "methods/converged/by_family.hpp"
#include "methods/converged/wave_function.hpp"
#include "numerics/failure.hpp"
#include "spectra/request/request.hpp"

namespace quasibound::report {
namespace {

struct Window {
  std::vector<Place> places;
  bool logarithmic = false;
};

/// Evenly spaced places that cover the extrema and the turning points of these energies.
Window window_for(Landscape& landscape, int pieces, const std::vector<double>& energies,
                  int samples) {
  std::vector<double> features;
  for (const Landmark& mark : landscape.landmarks()) {
    if (mark.kind != LandmarkKind::end) features.push_back(mark.place.r);
  }
  for (const double energy : energies) {
    for (const TurningPoint& point : landscape.turning_points(energy))
      features.push_back(point.place.r);
  }
  const double lower = landscape.lower_end(0);
  const double upper = landscape.upper_end(pieces - 1);
  if (features.empty()) features.push_back(isfinite(lower) ? lower + 1 : 0);
  const auto [first, last] = std::ranges::minmax(features);
  const double margin =
      std::max(last - first, first == last ? std::max(1.0, abs(first)) * 4 : 0) * 0.6;
  double from = std::max(first - margin, lower + (first - lower) / 8);
  double to = std::min(last + margin, upper - (upper - last) / 8);
  if (!isfinite(lower)) from = first - margin;
  if (!isfinite(upper)) to = last + margin;
  Window window{{}, from > 0 && to > 20 * from};
  for (int k = 0; k < samples; ++k) {
    const double share = k / (samples - 1.0);
    Place place{
        0, window.logarithmic ? from * std::pow(to / from, share) : from + (to - from) * share};
    while (place.r > landscape.upper_end(place.piece)) ++place.piece;
    window.places.push_back(place);
  }
  return window;
}

std::string coordinate_of(const Case& mode) { return mode.model == "potential" ? "x" : "r"; }

/// The place on the axis of a plot: the model's own r.
std::function<double(double)> radius_of(const RadialProblem& problem) {
  if (!problem.radius) return std::identity{};
  return [radius = Evaluator<double>(std::vector{*problem.radius})](double s) mutable {
    return radius.at(s);
  };
}

void add_level(Panel& panel, Landscape& landscape, double energy, const Window& window) {
  Curve level{.label = panel.curves.size() == 1 ? typeset("(Re $ω$)^{2}") : Label(),
              .colour = Colour::blue};
  Curve turning{.colour = Colour::red, .stroke = Stroke::none, .marker = Marker::dot};
  const std::vector<TurningPoint> points = landscape.turning_points(energy);
  if (points.empty())
    level.points = {{window.places.front().r, energy}, {window.places.back().r, energy}};
  for (std::size_t k = 0; k < points.size(); ++k) {
    turning.points.push_back({points[k].place.r, energy});
    if (k > 0 && points[k].rising) {
      level.points.insert(
          level.points.end(),
          {{points[k - 1].place.r, energy}, {points[k].place.r, energy}, {NAN, NAN}});
    }
  }
  panel.curves.insert(panel.curves.end(), {level, turning});
}

}  // namespace

Figure potential_figure(const Grid& grid) {
  constexpr std::uint64_t most_levels = 600;
  for (const std::string& name : grid.varying()) {
    if (name != "n" && name != "method")
      throw InputError("plot potential takes one value of --" + name);
  }
  if (grid.size() > most_levels)
    throw InputError(fmt::format("plot potential draws at most {} levels", most_levels));
  const Case mode = grid.job(0).mode;
  const RadialProblem problem = find_model(mode.model).build(mode);
  std::vector<double> energies;
  for (std::uint64_t row = 0; row < grid.size(); ++row) {
    const Result result = solve(grid.job(row).mode, grid.job(row).settings);
    if (result.status == Status::failed) continue;
    const std::complex<double> omega = result.omega();
    energies.push_back(omega.real() == 0 ? -square(omega.imag()) : square(omega.real()));
  }
  Landscape landscape(problem,
                      energies.empty() ? square(problem.mass.to_double()) : energies.front());
  const Window window =
      window_for(landscape, static_cast<int>(problem.pieces.size()), energies, 600);
  const Label height = typeset(problem.conjugate ? "Re $V$" : "$V$");
  Curve potential{.label = height, .colour = Colour::black};
  for (const Place& place : window.places)
    potential.points.push_back({place.r, landscape.potential(place)});
  Panel panel{.title = mode.formulas.empty()
                           ? mode.model
                           : mode.formulas.at(mode.model == "metric" ? "f" : "V").text(),
              .x = {typeset('$' + coordinate_of(mode) + '$'), window.logarithmic,
                    window.places.front().r, window.places.back().r},
              .y = {height},
              .curves = {potential}};
  for (const double energy : energies) add_level(panel, landscape, energy, window);
  const auto radius = radius_of(problem);
  panel.x.from = radius(*panel.x.from);
  panel.x.to = radius(*panel.x.to);
  for (Curve& curve : panel.curves) {
    for (Point& point : curve.points) point.x = radius(point.x);
  }
  if (energies.empty() || landscape.wells().empty()) return {{panel}};

  // The well may be far shallower than the barrier is high, so it gets a panel of its own.
  Panel well = panel;
  const double bottom = landscape.landmarks()[landscape.well(level_of(mode).well).bottom].potential;
  const auto [lowest, highest] = std::ranges::minmax(energies);
  const double depth = highest - std::min(bottom, lowest);
  well.title = "the well";
  well.y.from = highest - 1.1 * depth;
  well.y.to = highest + 0.6 * depth;
  for (Curve& curve : well.curves) curve.label = {};
  for (const int crest : landscape.crests()) {
    const double top = 1.25 * landscape.landmarks()[crest].potential;
    if (problem.left.kind == EndKind::regular_centre)
      panel.y.to = std::max(top, panel.y.to.value_or(highest * 1.25));
  }
  const auto [low, high] = std::ranges::minmax(potential.points, {}, &Point::y);
  const bool shallow = 4 * depth < panel.y.to.value_or(high.y) - low.y;
  return {shallow ? std::vector{panel, well} : std::vector{panel}};
}

RadialWave radial_wave(const Case& mode) {
  const RadialProblem problem = find_model(mode.model).build(mode);
  Shooting shooting(problem);
  const Level level = level_of(mode);
  const Located located = is_named_by_family(problem, level)
                              ? family_located(shooting, level.overtone)
                              : locate(shooting, level);
  const Window window = window_for(shooting.landscape(), static_cast<int>(problem.pieces.size()),
                                   {located.seed.frequency().energy.re}, 400 + 40 * level.overtone);
  RadialWave wave{coordinate_of(mode), window.logarithmic};
  const auto radius = radius_of(problem);
  for (const Place& place : window.places) wave.places.push_back(radius(place.r));
  for (const Complex<double>& value : wave_function(shooting, located, window.places))
    wave.values.emplace_back(value.re, value.im);
  return wave;
}

Figure wave_figure(const RadialWave& wave) {
  const Axis across{typeset('$' + wave.coordinate + '$'), wave.logarithmic, wave.places.front(),
                    wave.places.back()};
  Panel parts{
      .x = across,
      .y = {typeset("$Ψ$")},
      .curves = {{typeset("Re $Ψ$")}, {.label = typeset("Im $Ψ$"), .stroke = Stroke::dashed}},
      .legend = Legend::above};
  Panel size{.x = across, .y = {typeset("|$Ψ$|"), true}, .curves = {{.colour = Colour::black}}};
  for (std::size_t k = 0; k < wave.places.size(); ++k) {
    parts.curves[0].points.push_back({wave.places[k], wave.values[k].real()});
    parts.curves[1].points.push_back({wave.places[k], wave.values[k].imag()});
    size.curves[0].points.push_back({wave.places[k], std::abs(wave.values[k])});
  }
  return {{parts, size}};
}

}  // namespace quasibound::report
