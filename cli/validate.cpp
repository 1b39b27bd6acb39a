#include "quasibound/validate.hpp"

#include <fmt/core.h>

#include "cli/case_options.hpp"
#include "cli/progress.hpp"
#include "report/folders.hpp"
#include "spectra/tables/files.hpp"
#include "validation/claims.hpp"
#include "validation/page/validation_report.hpp"
#include "validation/scorer.hpp"
#include "validation/slips.hpp"

namespace quasibound::cli {
namespace {

TableHints hints_of(const Arguments& arguments) {
  TableHints hints{columns_of(arguments)};
  for (auto [name, text] : typed_case_options(arguments)) {
    if (name == "set") {
      const std::size_t mark = text.find('=');
      if (mark == std::string::npos)
        throw InputError("--set takes NAME=VALUE, not " + in_quotes(text));
      name = trimmed(text.substr(0, mark));
      text.erase(0, mark + 1);
    }
    const auto common = std::ranges::find(common_options(), name, &JobOption::name);
    if (common != common_options().end() && common->is_setting()) {
      tell(fmt::format("--{} has no effect: rows are scored against converged frequencies", name));
    } else if (!hints.constants.emplace(name, text).second) {
      throw InputError(fmt::format("--{} is given twice", name));
    }
  }
  return hints;
}

ScoringRules rules_of(const Arguments& arguments) {
  ScoringRules rules{.nearest = arguments.has("nearest"), .threads = threads_of(arguments)};
  if (const auto typed = arguments.value("tolerance"))
    rules.tolerance = parse_value({"tolerance", "", {}, Bound{0, false}}, *typed).to_double();
  return rules;
}

int run_validate(const Arguments& arguments) {
  Scorer scorer(rules_of(arguments));
  const Format format = format_of(arguments);
  const std::string file = *arguments.value("FILE");
  const auto folder = arguments.value("out");
  const std::string output = arguments.value("output").value_or("-");
  check_distinct(file, output);
  for (const char* name : {"scores.csv", "report.md"}) {
    if (folder) check_distinct(file, std::filesystem::path(*folder) / name);
  }
  ClaimReader reader(TableInput::file(file), arguments.value("model").value_or(""),
                     hints_of(arguments), tell);
  std::vector<Claim> page = reader.next_page();
  if (folder) report::make_folder(*folder);

  report::ScoreTable table(format, page);
  WholeFile scores(output);
  Validation whole;
  Progress progress(0, reader.known_rows());
  for (; !page.empty(); page = reader.next_page()) {
    scorer.score(page, [&](Score score) {
      if (score.slip.starts_with(unstated_ringdown)) {
        throw InputError(score.claim.origin +
                         ": this is a ringdown mode, and the default spectrum is trapped; give "
                         "--spectrum ringdown, or add a column 'spectrum'");
      }
      progress.make_way_for_output();
      scores.write(table.next_row(score, table.rows() + 1 == reader.known_rows()));
      progress.advance(1);
      if (folder) whole.scores.push_back(std::move(score));
    });
  }
  progress.clear();
  whole.summary = reader.readings() + scorer.summary();
  if (format == Format::table) scores.write('\n' + whole.summary);
  scores.finish();
  if (format != Format::table || output != "-") tell(trimmed(whole.summary));
  if (folder) report::write_document(report::validation_report(whole, file), *folder);
  return scorer.passed() ? exit_success : exit_failure;
}

}  // namespace

Command validate_command() {
  return {
      .name = "validate",
      .summary = "Scores a table of frequencies against converged ones, and names the usual slips.",
      .example = "quasibound validate mine.csv --tolerance 1e-6",
      .operands = {{"FILE", "a table with the columns model, the parameters, re and im"}},
      .options = case_options(
          {{"tolerance", "T", "exit with status 1 if a part is off by more than this share"},
           {"model", "NAME", "the model of rows that name none"},
           {"out", "DIR", "write a report with a plot into this folder"},
           columns_option(),
           {"nearest", "", "score each row against the nearest mode, with or without a label"},
           format_option(),
           {"output", "FILE", "write the scores to this file"},
           threads_option()}),
      .run = run_validate};
}

}  // namespace quasibound::cli
