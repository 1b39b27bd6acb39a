#pragma once

// The rows of a scan: the product of the options' lists, made one at a time. The option typed last
// varies fastest, the settings faster still, and the method fastest of all.

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "spectra/request/values.hpp"
#include "spectra/tables/case_table.hpp"

namespace quasibound {

/// An option as it was typed: {"mu", "0.1:0.3:0.1"}, {"method", "wkb,auto"} or {"set", "g=0,1"}.
struct TypedOption {
  std::string name;
  std::string text;
};

/// An option that a table of results shows.
struct JobColumn {
  JobOption option;
  std::size_t width = 0;  ///< of its longest value, as far as the grid has looked
};

class Grid {
 public:
  /// Throws InputError for a request with an option, or a combination of them, at fault.
  Grid(std::string_view model, const std::vector<TypedOption>& options);
  /// The rows of the table vary slowest. A setting that is typed overrules its column.
  Grid(std::shared_ptr<const CaseTable> table, const std::vector<TypedOption>& options);

  /// What was passed over in the table.
  Words notices() const;

  std::uint64_t size() const { return size_; }
  /// The completed job of a row.
  Job job(std::uint64_t row) const;
  /// The options that take more than one value, the slowest first.
  Words varying() const;

  /// The models' options, then the physical masses if given, and the settings that vary.
  const std::vector<JobColumn>& columns() const { return columns_; }
  const std::vector<const Model*>& models() const { return models_; }
  int most_digits() const { return most_digits_; }

  /// Walks over the rows, changing only what differs from the row before.
  class Cursor {
   public:
    explicit Cursor(const Grid& grid);
    const Job& seek(std::uint64_t row);
    const Job& job() const { return job_; }
    /// Throws InputError if the options of the current row do not go together.
    void check() const;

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
  void inspect(Cursor& cursor, std::uint64_t row);
  void inspect_ends();
  void inspect_table();

  std::shared_ptr<const CaseTable> table_;
  std::uint64_t rows_per_case_ = 1;
  std::vector<const Model*> models_;
  std::vector<Axis> axes_;
  std::vector<JobColumn> columns_;
  std::uint64_t size_ = 1;
  int most_digits_ = 0;
};

}  // namespace quasibound
