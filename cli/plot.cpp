#include <fmt/core.h>

#include "cli/case_options.hpp"
#include "cli/find.hpp"
#include "cli/scatter.hpp"
#include "report/figure/gnuplot.hpp"
#include "report/plots/plane_plot.hpp"
#include "report/plots/radial_plots.hpp"
#include "report/plots/scan_plots.hpp"
#include "report/plots/transmission_plot.hpp"
#include "spectra/scan/row_format.hpp"

namespace quasibound::cli {
namespace {

const Words& plot_kinds() {
  static const Words kinds{"potential", "wave", "spectrum", "convergence", "plane", "transmission"};
  return kinds;
}

std::string wave_table(const report::RadialWave& wave, Format format) {
  std::vector<Words> rows;
  for (std::size_t k = 0; k < wave.places.size(); ++k) {
    rows.push_back({fmt::format("{}", wave.places[k]), fmt::format("{:.6e}", wave.values[k].real()),
                    fmt::format("{:.6e}", wave.values[k].imag())});
  }
  return table_text(format, {{wave.coordinate}, {"re_psi"}, {"im_psi"}}, rows, {conventions()});
}

report::ScanFigure figure_of(const std::string& kind, const Arguments& arguments) {
  if (kind == "potential") return {report::potential_figure(grid_of(arguments))};
  if (kind == "wave") return {report::wave_figure(report::radial_wave(single_job(arguments).mode))};
  if (kind == "spectrum") return report::spectrum_figure(grid_of(arguments), threads_of(arguments));
  if (kind == "plane")
    return report::plane_figure(grid_of(arguments), rectangle_of(arguments), threads_of(arguments));
  if (kind == "transmission")
    return report::transmission_figure(scatter_scan_of(arguments), threads_of(arguments));
  return report::convergence_figure(single_job(arguments), threads_of(arguments));
}

int run_plot(const Arguments& arguments) {
  const std::string& kind =
      plot_kinds()[index_of_word(*arguments.value("KIND"), plot_kinds(), "the kind of plot")];
  if (kind != "plane" && (arguments.has("re") || arguments.has("im")))
    throw InputError("--re and --im are the rectangle of plot plane");
  const char* source = kind == "transmission" ? "scatter" : kind == "plane" ? "find" : "modes";
  if (arguments.has("omega") && kind != "transmission")
    throw InputError("--omega belongs to plot transmission");
  if (arguments.has("format") || format_of(arguments) != Format::table) {
    if (kind != "wave")
      throw InputError(
          fmt::format("only plot wave can be written as a table; {} gives the numbers", source));
    write_output(arguments,
                 wave_table(report::radial_wave(single_job(arguments).mode), format_of(arguments)));
    return exit_success;
  }
  const std::string output = arguments.value("output").value_or("-");
  const auto picture = output == "-" ? report::Picture::terminal : report::picture_for(output);
  const auto [figure, failed] = figure_of(kind, arguments);
  write_output(arguments, report::draw(figure, picture));
  if (failed > 0)
    tell(fmt::format("{} of the rows failed and are left out; {} gives the reasons", failed,
                     source));
  return failed == 0 ? exit_success : exit_failure;
}

}  // namespace

Command plot_command() {
  return {
      .name = "plot",
      .summary =
          "Draws a potential, a wave, a spectrum, convergence, the complex plane or a "
          "transmission.",
      .example = "quasibound plot potential schwarzschild --mu 0.3 --l 1 --n 0:2 --output well.svg",
      .operands = {{"KIND", "one of " + joined(plot_kinds())}, model_operand()},
      .options = case_options(
          {{"output", "FILE",
            "a .svg, .png or .pdf file (default: the terminal); for wave also .csv, .json or .tex"},
           {"format", "WORD", "write the wave as a table: " + joined(format_names())},
           re_option(),
           im_option(),
           omega_option(),
           threads_option()}),
      .run = run_plot};
}

}  // namespace quasibound::cli
