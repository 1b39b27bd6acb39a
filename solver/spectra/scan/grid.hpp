#pragma once

// The rows of a scan: the product of the options' lists, made one at a time. The option typed last
// varies fastest, the settings faster still, and the method fastest of all.

#include <cstdint>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "spectra/request/values.hpp"
#include "spectra/tables/reading/case_table.hpp"

namespace quasibound {

/// An option that a table of results shows.
struct JobColumn {
  JobOption option;
  std::size_t width = 0;  ///< of its longest value, as far as the grid has looked
};

class Grid {
 public:
  /// Throws InputError for a request with an option, or a combination of them, at fault.
  Grid(std::string_view model, const std::vector<TypedOption>& options);
  /// The rows of the table vary slowest. A setting that is typed overrules its column. The first
  /// page of the table is checked, and chooses the columns; `survey` has all of it do so.
  Grid(std::shared_ptr<CaseTable> table, const std::vector<TypedOption>& options,
       bool survey = false);

  /// Reads a table to its end.
  std::uint64_t size() const { return rows_per_case_ * (table_ ? table_->count_rows() : 1); }
  /// None while the end of a table has not been seen.
  std::optional<std::uint64_t> known_size() const;
  /// Whether every row had a say in the columns and their widths.
  bool is_surveyed() const { return surveyed_; }
  /// Makes the rows from this one on available, and returns where they end: at the end of a page of
  /// the table, or of the grid. No cursor may be at work meanwhile.
  std::uint64_t turn_to(std::uint64_t row) const;
  std::uint64_t rows_per_case() const { return rows_per_case_; }
  /// The completed job of a row.
  Job job(std::uint64_t row) const;
  /// The options that take more than one value, the slowest first.
  Words varying() const;

  /// The models' options, then the physical masses if given, and the settings that vary.
  const std::vector<JobColumn>& columns() const { return columns_; }
  /// Widens the columns n and spectrum for whatever label `find` may give a mode.
  void make_room_for_labels();
  const std::vector<const Model*>& models() const { return models_; }
  int most_digits() const { return most_digits_; }
  /// The values of --eos.
  const std::set<std::string>& eos_paths() const { return eos_paths_; }

  /// Walks over the rows, changing only what differs from the row before.
  class Cursor {
   public:
    explicit Cursor(const Grid& grid);
    const Job& seek(std::uint64_t row);
    const Job& job() const { return job_; }
    /// Throws InputError if the options of the current row do not go together.
    void check() const;
    /// Whether the row is from a page of the table that has not been checked.
    bool is_unchecked() const { return !grid_->surveyed_ && table_row_ >= CaseTable::page_rows; }
    /// For such a row. Throws InputError with its line if it is at fault, or needs another column.
    void check_late_row() const;

   private:
    void start_case(std::uint64_t table_row);

    const Grid* grid_;
    std::uint64_t table_row_ = 0;
    const Model* model_ = nullptr;
    std::vector<std::uint64_t> places_;
    Settings asked_;
    Job job_;
  };

 private:
  struct Axis {
    JobOption option;
    ValueList numbers{};
    Words words{};

    std::uint64_t size() const { return option.number ? numbers.size() : words.size(); }
  };

  void add_axes(const std::vector<TypedOption>& options);
  void add_axis(const TypedOption& typed);
  void check_combination() const;
  void choose_columns();
  void drop_unasked_columns();
  void inspect(Cursor& cursor, std::uint64_t row);
  void inspect_ends();
  void inspect_table(std::uint64_t end);
  void list_models(std::uint64_t end);
  bool has_idle_column() const;
  bool shows(std::string_view name) const;

  std::shared_ptr<CaseTable> table_;
  bool surveyed_ = true;
  std::uint64_t rows_per_case_ = 1;
  std::vector<const Model*> models_;
  std::vector<Axis> axes_;
  std::vector<JobColumn> columns_;
  /// The options whose columns are written on request, while no row has departed from the default.
  Words unasked_;
  int most_digits_ = 0;
  std::set<std::string> eos_paths_;
};

}  // namespace quasibound
