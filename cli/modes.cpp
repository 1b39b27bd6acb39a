#include "cli/case_options.hpp"
#include "cli/scan_command.hpp"

namespace quasibound::cli {

Command modes_command() {
  Operand model = model_operand();
  model.required = false;
  return {.name = "modes",
          .summary = "Computes frequencies, one row for each case and method.",
          .example = "quasibound modes kerr --a 0.9 --mu 0.1:0.4:0.1 --l 1 --m 1",
          .operands = {model},
          .options = scan_options(),
          .run = [](const Arguments& arguments) { return run_scan(arguments); }};
}

}  // namespace quasibound::cli
