#include "cli/case_options.hpp"
#include "report/figure/gnuplot.hpp"
#include "report/plots/pade_table.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound::cli {
namespace {

int run_pade(const Arguments& typed) {
  Arguments arguments = typed;
  if (arguments.value("method").value_or("wkb") != "wkb")
    throw InputError("pade belongs to --method wkb");
  if (!arguments.has("method")) arguments.given.push_back({"method", "wkb"});
  const Job job = single_job(arguments);
  const Format format = format_of(arguments);
  const auto map = arguments.value("map");
  const auto picture = map && *map != "-" ? report::picture_for(*map) : report::Picture::terminal;
  const Decimal reach = parse_value({"reach", "", {}, Bound{1}, Bound{10}, true},
                                    arguments.value("reach").value_or(map ? "4" : "1"));

  const report::PadeTable table = report::pade_table(job, static_cast<int>(reach.to_double()));
  write_output(arguments, report::pade_text(table, format) +
                              (format == Format::table ? "\n" + table.verdict() + "\n" : ""));
  if (format != Format::table) tell(table.verdict());
  if (map) write_file(*map, report::draw(report::pade_map(table), picture));
  return exit_success;
}

}  // namespace

Command pade_command() {
  return {
      .name = "pade",
      .summary = "Shows the Pade approximants around the chosen one, their spread and a verdict.",
      .example = "quasibound pade schwarzschild --mu 0.36 --l 1",
      .operands = {model_operand()},
      .options = case_options(
          {{"reach", "N", "how far the degrees go from the chosen ones (default 1; 4 with --map)"},
           {"map", "FILE", "draw the table as a heat map: .svg, .png, .pdf, or - for the terminal"},
           format_option(),
           {"output", "FILE", "write the table to this file"}}),
      .run = run_pade};
}

}  // namespace quasibound::cli
