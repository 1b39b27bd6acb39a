#pragma once

// The options that several commands share. Those of the models come from their descriptions, so a
// new model needs nothing here.

#include <initializer_list>
#include <vector>

#include "cli/command.hpp"
#include "spectra/scan/grid.hpp"
#include "spectra/tables/table_layout.hpp"

namespace quasibound::cli {

/// MODEL.
Operand model_operand();

/// The options of every model, the physical masses and the settings, followed by `own`.
std::vector<Option> case_options(std::initializer_list<Option> own = {});

/// Those of them that were typed.
std::vector<TypedOption> typed_case_options(const Arguments& arguments);

/// The rows that MODEL and those options ask for. `resumed` says that a scan has read all of
/// the --input table before.
Grid grid_of(const Arguments& arguments, bool resumed = false);

Option columns_option();
/// Empty without --columns.
Words columns_of(const Arguments& arguments);

/// The one row that they ask for. Throws InputError if they ask for several.
Job single_job(const Arguments& arguments);

Option threads_option();
/// 0 stands for all cores.
int threads_of(const Arguments& arguments);

Option format_option();
/// --format, or else what the name of --output implies, or else `table`.
Format format_of(const Arguments& arguments);

/// Writes to --output, or to standard output without it.
void write_output(const Arguments& arguments, std::string_view text);

}  // namespace quasibound::cli
