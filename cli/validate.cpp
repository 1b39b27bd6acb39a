#include "quasibound/validate.hpp"

#include "cli/case_options.hpp"
#include "report/folders.hpp"
#include "spectra/tables/files.hpp"
#include "validation/page/validation_report.hpp"

namespace quasibound::cli {
namespace {

int run_validate(const Arguments& arguments) {
  std::optional<double> tolerance;
  if (const auto typed = arguments.value("tolerance")) {
    tolerance = parse_value({"tolerance", "", {}, Bound{0, false}}, *typed).to_double();
  }
  const Format format = format_of(arguments);
  const int threads = threads_of(arguments);
  const std::string file = *arguments.value("FILE");
  const ClaimTable table = read_claims(file, arguments.value("model").value_or(""));
  for (const std::string& notice : table.notices) tell(notice);
  const auto folder = arguments.value("out");
  if (folder) report::make_folder(*folder);

  const Validation validation = validate(table.claims, tolerance, threads);
  OutputFile().write(report::score_table(validation, format));
  if (format == Format::table) {
    OutputFile().write('\n' + validation.summary);
  } else {
    tell(trimmed(validation.summary));
  }
  if (folder) report::write_document(report::validation_report(validation, file), *folder);
  return validation.passed ? exit_success : exit_failure;
}

}  // namespace

Command validate_command() {
  return {
      .name = "validate",
      .summary = "Scores a table of frequencies against converged ones, and names the usual slips.",
      .example = "quasibound validate mine.csv --tolerance 1e-6",
      .operands = {{"FILE", "a table with the columns model, the parameters, re and im"}},
      .options = {{"tolerance", "T", "exit with status 1 if a part is off by more than this share"},
                  {"model", "NAME", "the model of rows that name none"},
                  {"out", "DIR", "write a report with a plot into this folder"},
                  {"format", "WORD", joined(format_names())},
                  threads_option()},
      .run = run_validate};
}

}  // namespace quasibound::cli
