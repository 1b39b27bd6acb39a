#include "reproduce/literate/display.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace quasibound::report {
namespace {

template <class Format>
Column column_of(std::string title, const Values& values, Format format) {
  Column column{std::move(title), {}};
  for (const double value : values) column.cells.push_back(std::isnan(value) ? "-" : format(value));
  return column;
}

}  // namespace

Values evenly(double first, double last, int count) {
  Values values(count);
  for (int k = 0; k < count; ++k) values[k] = first + (last - first) * k / (count - 1);
  return values;
}

Symbol symbol_of(const std::string& parameter) {
  static const std::map<std::string, Symbol> symbols{{"mu", {R"($\mu$)", "$μM$"}},
                                                     {"l", {R"($\ell$)", "$l$"}},
                                                     {"lambda", {R"($\Lambda$)", "Λ$M$^{2}"}},
                                                     {"charge", {"$Q$", "$Q$/$M$"}},
                                                     {"radius", {"$R$", "$R$/$M$"}}};
  const auto known = symbols.find(parameter);
  const std::string italic = '$' + parameter + '$';
  return known == symbols.end() ? Symbol{italic, italic} : known->second;
}

Column keys(const Modes& modes, const std::string& parameter) {
  Column column{symbol_of(parameter).tex, {}};
  for (const Case& mode : modes) column.cells.push_back(mode.parameters.at(parameter).text());
  return column;
}

Column numbers(std::string title, const Values& values, int digits) {
  return column_of(std::move(title), values, [&](double x) { return significant(x, digits); });
}

Column percents(std::string title, const Values& fractions) {
  return column_of(std::move(title), fractions, percent);
}

Table table(const std::vector<Column>& columns) {
  Table made;
  made.rows.resize(columns.at(0).cells.size());
  for (const Column& column : columns) {
    made.header.push_back(column.title);
    for (std::size_t k = 0; k < made.rows.size(); ++k) made.rows[k].push_back(column.cells.at(k));
  }
  return made;
}

Line level_line(double from, double to, double height) {
  return {"", {from, to}, {height, height}};
}

Panel plot(const std::string& x_label, const std::string& y_label, const std::vector<Line>& lines) {
  constexpr std::size_t most_marked_points = 25;
  constexpr std::array markers{Marker::dot, Marker::circle, Marker::cross, Marker::triangle};
  Panel panel{.x = {typeset(x_label)}, .y = {typeset(y_label)}, .legend = Legend::above};
  std::size_t marked = 0;
  for (const Line& line : lines) {
    Curve& curve = panel.curves.emplace_back(Curve{typeset(line.label)});
    if (!line.joined) curve.stroke = Stroke::none;
    if (line.label.empty()) curve.colour = Colour::black;
    if (!line.joined || (line.x.size() <= most_marked_points && !line.label.empty())) {
      curve.marker = markers.at(marked++ % markers.size());
    }
    for (std::size_t k = 0; k < line.x.size(); ++k) curve.points.push_back({line.x[k], line.y[k]});
  }
  return panel;
}

Panel log_plot(const std::string& x_label, const std::string& y_label, std::vector<Line> lines) {
  constexpr double least_plain = 1e-3;  // smaller ticks are too long to stand side by side
  for (Line& line : lines) line.y = abs(line.y);
  Panel panel = plot(x_label, y_label, lines);
  const Values& x = lines.at(0).x;
  panel.x.logarithmic = x.min() > 0 && x.max() < least_plain;
  panel.y.logarithmic = true;
  return panel;
}

Panel titled(const std::string& title, Panel panel) {
  panel.title = typeset(title);
  return panel;
}

Panel cropped(Panel panel, Point bottom_left, Point top_right) {
  panel.x.from = bottom_left.x;
  panel.y.from = bottom_left.y;
  panel.x.to = top_right.x;
  panel.y.to = top_right.y;
  return panel;
}

Illustration figure(std::string name, std::vector<Panel> panels, std::string caption) {
  return {std::move(name), {std::move(panels)}, std::move(caption)};
}

}  // namespace quasibound::report
