#include "cli/case_options.hpp"
#include "report/folders.hpp"
#include "spectra/request/request.hpp"
#include "spectra/solve/parallel.hpp"
#include "spectra/tables/files.hpp"
#include "validation/reference/reference_file.hpp"

namespace quasibound::cli {
namespace {

int run_reference(const Arguments& arguments) {
  const auto only = arguments.value("model");
  if (only) find_model(*only);
  const int threads = threads_of(arguments);
  const std::filesystem::path folder = arguments.value("out").value_or("out/spectra");
  report::make_folder(folder);
  Words left_out;
  for (const report::SpectrumPlan& plan : report::reference_plans()) {
    if (only && *only != plan.model) continue;
    const std::filesystem::path file = folder / (plan.model + ".csv");
    with_threads(threads, [&] { write_file(file, report::spectrum_file(plan, left_out)); });
    tell("wrote " + file.native());
  }
  for (const std::string& mode : left_out) tell("left out " + mode);
  return left_out.empty() ? exit_success : exit_failure;
}

}  // namespace

Command reference_command() {
  return {.name = "reference",
          .summary = "Regenerates the reference spectra, each mode by two routes to 30 digits.",
          .example = "quasibound reference --model potential --out spectra",
          .options = {{"out", "DIR", "the folder to write into (default: out/spectra)"},
                      {"model", "NAME", "only the file of this model"},
                      threads_option()},
          .run = run_reference};
}

}  // namespace quasibound::cli
