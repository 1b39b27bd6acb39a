#include <fmt/core.h>

#include "cli/case_options.hpp"
#include "cli/progress.hpp"
#include "methods/proof/proved.hpp"
#include "report/folders.hpp"
#include "spectra/request/request.hpp"
#include "spectra/solve/parallel.hpp"
#include "spectra/tables/files.hpp"
#include "validation/reference/journal.hpp"
#include "validation/reference/reference_file.hpp"

namespace quasibound::cli {
namespace {

std::vector<report::SpectrumPlan> chosen_plans(const std::optional<std::string>& only) {
  std::vector<report::SpectrumPlan> plans = report::reference_plans();
  if (!only) return plans;
  const Model& model = find_model(*only);
  std::erase_if(plans, [&](const auto& plan) { return plan.model != model.name; });
  if (plans.empty()) throw InputError("there is no reference spectrum of " + model.name);
  return plans;
}

int run_reference(const Arguments& arguments) {
  const auto only = arguments.value("model");
  const std::vector<report::SpectrumPlan> plans = chosen_plans(only);
  const int threads = threads_of(arguments);
  const std::filesystem::path folder = arguments.value("out").value_or("out/spectra");
  const std::filesystem::path unfinished = folder / (only.value_or("spectra") + ".partial");
  if (std::filesystem::exists(unfinished) && !arguments.has("resume")) {
    throw InputError(unfinished.native() +
                     " holds an unfinished run; go on with --resume, or delete it");
  }
  require_proofs();
  report::make_folder(folder);
  report::Journal journal(unfinished);
  std::size_t cases = 0;
  for (const report::SpectrumPlan& plan : plans) cases += report::planned_jobs(plan).size();
  Progress progress(0, cases);
  std::mutex guard;
  Words left_out;
  for (const report::SpectrumPlan& plan : plans) {
    std::size_t without_mode = 0;
    const auto confirm = [&](const Case& mode) {
      report::ConfirmedMode found = journal.mode(mode);
      const std::lock_guard lock(guard);
      without_mode += found.check == report::no_mode_check ? 1 : 0;
      progress.advance(1);
      return found;
    };
    const std::filesystem::path file = folder / (plan.model + ".csv");
    with_threads(threads,
                 [&] { write_file(file, report::spectrum_file(plan, confirm, left_out)); });
    progress.clear();
    tell(fmt::format("wrote {}; {} of its cases have no mode", file.native(), without_mode));
  }
  for (const std::string& mode : left_out) tell("left out " + mode);
  if (!left_out.empty()) return exit_failure;
  std::filesystem::remove(unfinished);
  return exit_success;
}

}  // namespace

Command reference_command() {
  return {
      .name = "reference",
      .summary = "Regenerates the reference spectra, with a proof of each mode that allows one.",
      .example = "quasibound reference --model potential --out spectra",
      .options = {{"out", "DIR", "the folder to write into (default: out/spectra)"},
                  {"model", "NAME", "only the file of this model"},
                  {"resume", "", "go on with a run that was interrupted"},
                  threads_option()},
      .run = run_reference};
}

}  // namespace quasibound::cli
