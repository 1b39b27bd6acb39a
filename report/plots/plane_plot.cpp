#include "report/plots/plane_plot.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "numerics/failure.hpp"
#include "spectra/solve/parallel.hpp"

namespace quasibound::report {
namespace {

/// With a margin, so that a mode on an edge is seen whole.
Axis plane_axis(const char* label, const Decimal& low, const Decimal& high) {
  const double margin = 0.03 * (high - low).to_double();
  return {typeset(label), false, low.to_double() - margin, high.to_double() + margin};
}

std::string varying_values(const Grid& grid, const Job& job) {
  Words parts;
  for (const JobColumn& column : grid.columns()) {
    if (std::ranges::count(grid.varying(), column.option.name) > 0)
      parts.push_back(column.option.name + " = " + option_text(job, column.option));
  }
  return joined(parts);
}

}  // namespace

ScanFigure plane_figure(const Grid& grid, const Rectangle& rectangle, int threads) {
  constexpr std::uint64_t colours = 8;
  if (grid.size() > colours)
    throw InputError(fmt::format("plot plane draws at most {} cases", colours));
  std::vector<ModeList> lists(grid.size());
  with_threads(threads, [&] {
    parallel_each(lists.size(), [&](std::size_t k) {
      const Job job = grid.job(k);
      lists[k] = find(job.mode, rectangle, job.settings);
    });
  });
  if (std::ranges::none_of(lists, &ModeList::complete)) throw Failure(lists.front().note);
  Panel panel{.x = plane_axis("Re $ω$", rectangle.re_low, rectangle.re_high),
              .y = plane_axis("Im $ω$", rectangle.im_low, rectangle.im_high),
              .legend = Legend::above};
  std::uint64_t failed = 0;
  for (std::size_t k = 0; k < lists.size(); ++k) {
    const auto colour = static_cast<Colour>(1 + k);
    Curve labelled{{}, {}, colour, Stroke::none, Marker::dot};
    Curve others{{}, {}, colour, Stroke::none, Marker::circle};
    failed += lists[k].complete ? 0 : 1;
    for (const FoundMode& mode : lists[k].modes) {
      const Result& result = mode.result;
      if (result.status == Status::failed) {
        ++failed;
        continue;
      }
      (mode.overtone ? labelled : others)
          .points.push_back({result.re.to_double(), result.im.to_double()});
    }
    (labelled.points.empty() ? others : labelled).label = varying_values(grid, grid.job(k));
    panel.curves.insert(panel.curves.end(), {labelled, others});
  }
  const auto corner = [](const Decimal& re, const Decimal& im) {
    return Point{re.to_double(), im.to_double()};
  };
  const auto& [left, right, bottom, top] = rectangle;
  panel.curves.insert(panel.curves.begin(),
                      {{},
                       {corner(left, bottom), corner(right, bottom), corner(right, top),
                        corner(left, top), corner(left, bottom)},
                       Colour::grey,
                       Stroke::dashed});
  return {{{panel}}, failed};
}

}  // namespace quasibound::report
