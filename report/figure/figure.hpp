#pragma once

// What a figure shows, as plain data. figure/gnuplot.hpp draws it.

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace quasibound::report {

/// Text in a figure, in UTF-8. It is shown as it stands unless it comes from `typeset`.
struct Label {
  Label() = default;
  Label(std::string plain) : text(std::move(plain)) {}
  Label(const char* plain) : text(plain) {}

  std::string text;
  bool is_typeset = false;
};

/// A label with $italics$, _{subscripts} and ^{superscripts}: typeset("Re $ω$_{$n$}").
/// Not for text that a user gave.
inline Label typeset(std::string text) {
  Label label(std::move(text));
  label.is_typeset = true;
  return label;
}

struct Point {
  double x = 0;
  double y = 0;
};

struct Tick {
  double at = 0;
  Label label;
};

struct Axis {
  Label label{};
  bool logarithmic = false;
  std::optional<double> from{};
  std::optional<double> to{};
  /// In place of the automatic ones.
  std::vector<Tick> ticks{};
};

/// `automatic` gives the curves of a panel the colours that follow it, in turn.
enum class Colour { automatic, blue, red, green, orange, purple, cyan, black, grey };
enum class Stroke { none, solid, dashed };
enum class Marker { none, dot, circle, square, triangle, cross };

struct Curve {
  /// Without one the curve stays out of the legend.
  Label label{};
  /// A point that is not finite, or not positive on a logarithmic axis, leaves a gap.
  std::vector<Point> points{};
  Colour colour = Colour::automatic;
  Stroke stroke = Stroke::solid;
  Marker marker = Marker::none;
};

/// A value at a node of a grid. The grid need be neither even nor full.
struct MapCell {
  double x = 0;
  double y = 0;
  double value = 0;
};

struct HeatMap {
  Axis scale{};
  /// A value that is not finite, or not positive on a logarithmic scale, leaves its cell blank.
  std::vector<MapCell> cells{};
};

enum class Legend { top_right, top_left, bottom_right, bottom_left, above };

struct Panel {
  Label title{};
  Axis x{};
  Axis y{};
  std::vector<Curve> curves{};
  std::optional<HeatMap> map{};
  Legend legend = Legend::top_right;
};

/// Each panel is one column of a two-column journal wide, and two make a row.
struct Figure {
  std::vector<Panel> panels;
};

}  // namespace quasibound::report
