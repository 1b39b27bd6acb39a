#pragma once

// Tables and plots of columns of numbers, in one call each, so that a chapter need not say how
// they look.

#include <valarray>

#include "reproduce/literate/chapter.hpp"

namespace quasibound::report {

/// One number for each row. NaN stands for a row without one.
using Values = std::valarray<double>;

/// So many values at equal steps, with both ends.
Values evenly(double first, double last, int count);

template <class Function>
Values mapped(Values values, const Function& f) {
  for (double& value : values) value = f(value);
  return values;
}

/// How the paper writes a parameter, for a table and for a plot.
struct Symbol {
  std::string tex;
  std::string label;
};
Symbol symbol_of(const std::string& parameter);

struct Column {
  std::string title;
  std::vector<std::string> cells;
};

/// A parameter of these modes, as it was typed.
Column keys(const Modes& modes, const std::string& parameter);
/// NaN is shown as a dash.
Column numbers(std::string title, const Values& values, int digits = 2);
Column percents(std::string title, const Values& fractions);

Table table(const std::vector<Column>& columns);

/// Labels are typeset, with $italics$.
struct Line {
  std::string label;
  Values x;
  Values y;
  bool joined = true;
};

/// A horizontal line without a label. All such lines are black.
Line level_line(double from, double to, double height);

/// Each line gets a colour, and a marker too unless it has so many points that it is smooth.
Panel plot(const std::string& x_label, const std::string& y_label, const std::vector<Line>& lines);
/// Of |y| on a logarithmic axis. So is x, if it is positive and tiny.
Panel log_plot(const std::string& x_label, const std::string& y_label, std::vector<Line> lines);

Panel titled(const std::string& title, Panel panel);
Panel cropped(Panel panel, Point bottom_left, Point top_right);

/// It is also saved under its name.
Illustration figure(std::string name, std::vector<Panel> panels, std::string caption);

}  // namespace quasibound::report
