#include "report/figure/script.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/core.h>
#include <gnuplot-iostream.h>

#include "report/figure/quoting.hpp"
#include "report/figure/rows.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound::report {
namespace {

constexpr std::string_view end_of_script = "# end\n";

/// One column of Physical Review.
constexpr double panel_width_inches = 3.4;
constexpr double panel_height_inches = 2.65;
constexpr int terminal_columns = 96;
constexpr int terminal_rows = 28;

// In the order of the enumerations. The colours stay apart under the common colour blindnesses.
constexpr std::array colour_codes{"#1f4fb4", "#d1232a", "#00886a", "#e69f00",
                                  "#8e44ad", "#56b4e9", "#000000", "#8c8c8c"};
constexpr std::array dash_patterns{"solid", "solid", "(9,6)"};
constexpr std::array point_types{0, 7, 6, 4, 8, 2};
constexpr std::array legend_places{"inside top right", "inside top left", "inside bottom right",
                                   "inside bottom left", "outside top center horizontal"};
/// Five stops of viridis, whose lightness rises evenly.
constexpr const char* heat_palette =
    "(0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 '#fde725')";

template <class Table, class Enum>
auto entry_for(const Table& table, Enum value) {
  return table.at(static_cast<std::size_t>(value));
}

class ScriptWriter {
 public:
  ScriptWriter(const std::filesystem::path& script, Picture picture)
      : out_(">" + script.string()), picture_(picture) {}

  void figure(const Figure& figure) {
    const int panels = std::max(static_cast<int>(figure.panels.size()), 1);
    const int columns = in_terminal() ? 1 : std::min(2, panels);
    const int rows = (panels + columns - 1) / columns;
    out_ << "set encoding utf8\nset terminal " << terminal(columns, rows) << '\n';
    if (panels > 1) out_ << fmt::format("set multiplot layout {},{}\n", rows, columns);
    for (const Panel& each : figure.panels) panel(each);
    if (panels > 1) out_ << "unset multiplot\n";
    out_ << end_of_script;
  }

 private:
  bool in_terminal() const { return picture_ == Picture::terminal; }
  std::string quoted(const Label& label) const { return gnuplot_string(label, picture_); }

  std::string terminal(int columns, int rows) const {
    const double width = columns * panel_width_inches;
    const double height = rows * panel_height_inches;
    if (in_terminal()) {
      return fmt::format("dumb size {},{} nofeed enhanced", terminal_columns, rows * terminal_rows);
    }
    if (picture_ == Picture::svg) {
      constexpr double units_per_inch = 130;
      return fmt::format(
          "svg size {:.0f},{:.0f} enhanced font 'Times New Roman,Times,Liberation Serif,serif,15' "
          "background 'white' linewidth 1.1",
          width * units_per_inch, height * units_per_inch);
    }
    if (picture_ == Picture::pdf) {
      return fmt::format("pdfcairo size {}in,{}in enhanced font 'Times,11.5' linewidth 1.1", width,
                         height);
    }
    constexpr double dots_per_inch = 300;
    return fmt::format(
        "pngcairo size {:.0f},{:.0f} enhanced font 'Times,11.5' fontscale 2.1 linewidth 2.4",
        width * dots_per_inch, height * dots_per_inch);
  }

  /// The terminals' markers differ in size.
  double marker_size() const {
    if (picture_ == Picture::png) return 1.9;
    return picture_ == Picture::pdf ? 0.4 : 0.65;
  }

  void axis(const char* name, const Axis& axis, const char* ticks) {
    const auto limit = [](const std::optional<double>& value) {
      return value && std::isfinite(*value) ? fmt::format("{:.17e}", *value) : "*";
    };
    out_ << fmt::format("set {}label {}\n", name, quoted(axis.label));
    out_ << fmt::format("set {}range [{}:{}]\n", name, limit(axis.from), limit(axis.to));
    if (axis.logarithmic) out_ << fmt::format("set logscale {}\n", name);
    const char* powers = in_terminal() ? "%.0e" : "10^{%T}";
    out_ << fmt::format("set format {} '{}'\n", name,
                        axis.logarithmic ? powers : (in_terminal() ? "%g" : "%h"));
    out_ << fmt::format("set {}tics {}\n", name, ticks);
    if (axis.ticks.empty()) return;
    std::string list;
    for (const Tick& tick : axis.ticks) {
      list += fmt::format("{}{} {:.17e}", list.empty() ? "" : ", ", quoted(tick.label), tick.at);
    }
    out_ << fmt::format("set {}tics ({})\n", name, list);
  }

  std::string curve_clause(const Curve& curve, std::size_t index) const {
    const std::size_t colour = curve.colour == Colour::automatic
                                   ? index % colour_codes.size()
                                   : static_cast<std::size_t>(curve.colour) - 1;
    const char* style = curve.stroke == Stroke::none ? "points" : "linespoints";
    if (curve.marker == Marker::none) style = "lines";
    std::string clause = fmt::format("using 1:2 title {} with {}", quoted(curve.label), style);
    if (in_terminal()) return clause;  // where gnuplot gives each curve a character of its own
    clause += fmt::format(" linecolor '{}' linewidth 1.4", colour_codes.at(colour));
    if (curve.stroke != Stroke::none) {
      clause += fmt::format(" dashtype {}", entry_for(dash_patterns, curve.stroke));
    }
    if (curve.marker != Marker::none) {
      const double size = marker_size() * (curve.marker == Marker::dot ? 0.75 : 1);
      clause +=
          fmt::format(" pointtype {} pointsize {}", entry_for(point_types, curve.marker), size);
    }
    return clause;
  }

  std::string map_clause(const HeatMap& map, const Rows& rows) {
    out_ << "set autoscale xfix\nset autoscale yfix\n";
    if (!in_terminal()) {
      axis("cb", map.scale, "");
      out_ << "set palette defined " << heat_palette << '\n';
      return "using 1:2:3:4:5:6:7 notitle with boxxyerror fillstyle solid fillcolor palette";
    }
    const auto [low, high] = std::ranges::minmax(rows, {}, [](auto& row) { return row.back(); });
    const auto even = [&](double value) { return map.scale.logarithmic ? std::log(value) : value; };
    const double span = high == low ? 1 : even(high.back()) - even(low.back());
    Label key = map.scale.label;
    key.text += fmt::format(": 1 is {:.6g}, 9 is {:.6g}", low.back(), high.back());
    out_ << "set key outside bottom center\n";
    return fmt::format(
        "using 1:2:(sprintf('%d', 1.5 + 8*({}($7) - ({:.17e}))/{:.17e})) title {} with labels",
        map.scale.logarithmic ? "log" : "", even(low.back()), span > 0 ? span : 1, quoted(key));
  }

  /// Returns its name. gnuplot 6 takes no inline data in a multiplot.
  std::string data_block(const Rows& rows) {
    std::string name = fmt::format("$rows{}", ++blocks_);
    out_ << name << " << e\n";
    out_.send1d(rows);  // which ends them with the e
    return name;
  }

  void panel(const Panel& panel) {
    out_ << "reset\nunset label\nset title " << quoted(panel.title)
         << (in_terminal() ? "\n" : " offset 0,-0.6\n");
    out_ << fmt::format("set key {} Left reverse samplen 2 spacing {}\n",
                        entry_for(legend_places, panel.legend), in_terminal() ? 1 : 1.15);
    const char* ticks = panel.map ? "out nomirror scale 0.5" : "in scale 0.8,0.4";
    axis("x", panel.x, ticks);
    axis("y", panel.y, ticks);

    std::string clauses;
    const auto add = [&](const std::string& clause, const Rows& rows) {
      clauses += (clauses.empty() ? "" : ", \\\n     ") + data_block(rows) + ' ' + clause;
    };
    if (const Rows rows = map_rows(panel); !rows.empty()) add(map_clause(*panel.map, rows), rows);
    for (std::size_t index = 0; index < panel.curves.size(); ++index) {
      const Rows rows = curve_rows(panel, panel.curves[index]);
      if (!rows.empty()) add(curve_clause(panel.curves[index], index), rows);
    }
    if (clauses.empty()) {
      out_ << "unset tics\nset label 'nothing to show' at graph 0.5,0.5 center\n"
              "plot [1:2][1:2] NaN notitle\n";
      return;
    }
    out_ << "plot " << clauses << '\n';
  }

  gnuplotio::Gnuplot out_;
  Picture picture_;
  int blocks_ = 0;
};

}  // namespace

void write_script(const Figure& figure, Picture picture, const std::filesystem::path& script) {
  ScriptWriter(script, picture).figure(figure);
  // The stream reports no error, and gnuplot would draw whatever part of the data it finds.
  if (!read_file(script).ends_with(end_of_script))
    throw WriteError(fmt::format("cannot write all of '{}'; is the disk full?", script.native()));
}

}  // namespace quasibound::report
