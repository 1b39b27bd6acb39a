#pragma once

// A table with one case in each row, and its columns named as the options.

#include <optional>

#include "spectra/request/job.hpp"
#include "spectra/tables/text_table.hpp"

namespace quasibound {

class CaseTable {
 public:
  /// `model` serves the rows that name none. Throws InputError.
  CaseTable(std::string_view bytes, std::string_view name, std::string_view model = {});

  const TextTable& table() const { return table_; }
  std::optional<std::size_t> column(std::string_view name) const;
  /// In the order in which they appear.
  const std::vector<const Model*>& models() const { return models_; }
  const Model& model(std::size_t row) const;

  /// The options that a row fills in, without defaults. `formulas` are any that the rows share.
  /// Throws InputError for a cell of the wrong kind; the model's ranges are left to the caller.
  Job job(std::size_t row, const std::map<std::string, Formula, std::less<>>& formulas = {}) const;

  /// The titles and columns that are passed over, and the empty cells. `used` are those that
  /// formulas read.
  Words notices(const Words& used) const;

 private:
  void fill(Job& job, const Model& model, std::size_t row, std::size_t column) const;

  TextTable table_;
  const Model* fallback_ = nullptr;
  std::optional<std::size_t> model_column_;
  std::vector<const Model*> models_;
  std::map<const Model*, std::vector<JobOption>> options_;
};

}  // namespace quasibound
