#pragma once

// The step from a row of cells to a case and its frequency. A column is read in one way, or the
// row is refused.

#include <optional>

#include "spectra/request/job.hpp"
#include "spectra/tables/reading/rows.hpp"
#include "spectra/tables/reading/text_source.hpp"

namespace quasibound {

/// What the command says about a table.
struct TableOptions {
  /// Of the rows that name none.
  std::string model{};
  /// The names of the columns in order, in place of the header.
  Words columns{};
  /// Options for all rows.
  std::vector<TypedOption> typed{};
  /// The frequencies are wanted, and the settings are not.
  bool for_scoring = false;
  /// An unfinished scan has rows from this table, which are compared with it. They settle what
  /// would else be refused as doubtful: a column `mass`, an unknown column, a number in a title.
  bool is_settled = false;
  Notify notify = [](const std::string&) {};

  bool gives(std::string_view name) const;
};

struct RowMeaning {
  /// Without defaults, and of the typed options only with the formulas.
  Job job;
  std::optional<Decimal> re{};
  std::optional<Decimal> im{};
  /// The table has a column for a part of the frequency, and the row no number in it.
  bool incomplete = false;
  /// `omega` holds a real number.
  bool real_omega = false;
  /// What each column was read as; empty if it was passed over. Only on request.
  Words read_as{};
};

/// Throws InputError if the row names none, or another than the command.
const Model& model_of(const TableRow& row, const TableOptions& options, const TableInput& input);

/// Throws InputError for a cell of the wrong kind; the model's ranges are left to the caller.
RowMeaning meaning_of(const TableRow& row, const TableOptions& options, const TableInput& input,
                      bool explain = false);

/// An error at a cell.
InputError cell_fault(const TableRow& row, std::size_t column, const TableInput& input,
                      std::string_view reason);

}  // namespace quasibound
