#include "cli/scatter.hpp"

#include <algorithm>

#include "cli/case_options.hpp"
#include "cli/progress.hpp"
#include "spectra/request/scattering.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound::cli {
namespace {

int run_scatter(const Arguments& arguments) {
  constexpr std::uint64_t page_rows = 256;
  const ScatterScan scan = scatter_scan_of(arguments);
  const TableLayout layout = scan.layout(format_of(arguments));
  const int threads = threads_of(arguments);
  WholeFile file(arguments.value("output").value_or("-"));
  file.write(layout.header());
  Progress progress(0, scan.size());
  bool failed = false;
  for (std::uint64_t row = 0; row < scan.size();) {
    const auto results = scan.solve(row, std::min(page_rows, scan.size() - row), threads);
    std::string text;
    for (const Scattering& result : results) {
      scan.append_row(layout, row++, result, text);
      failed |= result.status == Status::failed;
    }
    progress.make_way_for_output();
    file.write(text);
    progress.advance(results.size());
  }
  file.write(layout.footer());
  file.finish();
  return failed ? exit_failure : exit_success;
}

std::vector<Option> scatter_options() {
  std::vector<Option> options =
      case_options({omega_option(),
                    threads_option(),
                    format_option(),
                    {"output", "FILE", "write to this file, which is replaced once it is whole"}});
  std::erase_if(options, [](const Option& option) { return is_idle_in_scattering(option.name); });
  for (Option& option : options) {
    if (option.name == "method")
      option.help = "auto or direct, which converge, or wkb, the series at the barrier top";
    if (option.name == "order") option.help = "of that series (default 6)";
    if (option.name == "digits") option.help = "significant digits (default 10)";
  }
  return options;
}

}  // namespace

Option omega_option() { return {"omega", "VALUES", "the frequency, for a transmission"}; }

ScatterScan scatter_scan_of(const Arguments& arguments) {
  std::vector<TypedOption> typed = typed_case_options(arguments);
  if (const auto omega = arguments.value("omega")) typed.push_back({"omega", *omega});
  return {*arguments.value("MODEL"), typed};
}

Command scatter_command() {
  return {.name = "scatter",
          .summary = "Computes grey-body and amplification factors at real frequencies.",
          .example = "quasibound scatter kerr --a 0.99 --l 1 --m 1 --omega 0.1:0.5:0.1",
          .operands = {model_operand()},
          .options = scatter_options(),
          .run = run_scatter};
}

}  // namespace quasibound::cli
