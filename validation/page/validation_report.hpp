#pragma once

#include "quasibound/validate.hpp"
#include "report/document/document.hpp"
#include "spectra/tables/table_layout.hpp"

namespace quasibound::report {

/// The scores as a table, a row at a time.
class ScoreTable {
 public:
  /// The first claims set the width of the column of cases.
  ScoreTable(Format format, std::span<const Claim> first_claims);

  std::uint64_t rows() const { return rows_; }
  /// With the header before the first row, and the footer after the last.
  std::string next_row(const Score& score, bool last);

 private:
  bool for_people_;
  TableLayout layout_;
  std::uint64_t rows_ = 0;
};

Document validation_report(const Validation& validation, const std::string& file);

}  // namespace quasibound::report
