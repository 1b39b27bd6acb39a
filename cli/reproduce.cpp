#include <algorithm>

#include <fmt/core.h>

#include "cli/case_options.hpp"
#include "report/folders.hpp"
#include "reproduce/literate/report.hpp"
#include "spectra/solve/parallel.hpp"
#include "spectra/tables/escape.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound::cli {
namespace {

std::vector<report::ChapterEntry> chosen_chapters(const Arguments& arguments) {
  const auto names = arguments.value("chapter");
  if (!names) return report::contents();
  std::vector<report::ChapterEntry> chosen;
  for (const std::string_view name : split(*names, ',')) {
    chosen.push_back(report::find_chapter(name));
  }
  return chosen;
}

int run_reproduce(const Arguments& arguments) {
  const std::vector<report::ChapterEntry> entries = chosen_chapters(arguments);
  const int threads = threads_of(arguments);
  const std::filesystem::path folder = arguments.value("out").value_or("out");
  report::make_folder(folder);

  std::vector<report::WovenChapter> chapters(entries.size());
  with_threads(threads, [&] {
    parallel_each(entries.size(), [&](std::size_t k) { chapters[k] = report::weave(entries[k]); });
  });
  std::string summary;
  bool all_hold = true;
  for (std::size_t k = 0; k < entries.size(); ++k) {
    const std::vector<std::string> failures = chapters[k].failures();
    summary += fmt::format("{}  {}\n", failures.empty() ? "holds" : "FAILS", entries[k].name);
    for (const std::string& claim : failures) summary += fmt::format("         {}\n", claim);
    all_hold = all_hold && failures.empty();
  }
  OutputFile().write(summary + report::verdict_on(chapters) + "\n");

  with_threads(threads, [&] { report::write_document(report::report_of(chapters), folder); });
  tell(fmt::format("the report is {}", plain_text((folder / "report.html").native())));
  return all_hold ? exit_success : exit_failure;
}

}  // namespace

Command reproduce_command() {
  return {.name = "reproduce",
          .summary = "Recomputes the paper's tables and figures, and writes a report on them.",
          .example = "quasibound reproduce --out out",
          .options = {{"out", "DIR", "the folder to write into (default: out)"},
                      {"chapter", "NAMES", "only these: " + joined(names_of(report::contents()))},
                      threads_option()},
          .run = run_reproduce};
}

}  // namespace quasibound::cli
